package org.fermiontwa.models;

import java.io.Serializable;

/**
 * A position or a displacement, in units of the bond length.
 *
 * @param x the first coordinate
 * @param y the second
 * @param z the third
 */
public record Point(double x, double y, double z) implements Serializable {
    /** The unit vector along x. */
    public static final Point X = new Point(1, 0, 0);

    /** The unit vector along y. */
    public static final Point Y = new Point(0, 1, 0);

    /** The unit vector along z. */
    public static final Point Z = new Point(0, 0, 1);

    static final Point ORIGIN = new Point(0, 0, 0);

    /** Checks that the coordinates are finite. */
    public Point {
        if (!Double.isFinite(x + y + z)) {
            throw new IllegalArgumentException("A point is (" + x + ", " + y + ", " + z + "); give finite coordinates");
        }
    }

    /** this + other. */
    public Point plus(Point other) {
        return new Point(x + other.x, y + other.y, z + other.z);
    }

    /** this − other. */
    public Point minus(Point other) {
        return new Point(x - other.x, y - other.y, z - other.z);
    }

    /** factor · this. */
    public Point times(double factor) {
        return new Point(factor * x, factor * y, factor * z);
    }

    /** The scalar product. */
    public double dot(Point other) {
        return x * other.x + y * other.y + z * other.z;
    }

    /** The Euclidean length. */
    public double length() {
        return Math.sqrt(dot(this));
    }

    /** The z component of the vector product. */
    double cross(Point other) {
        return x * other.y - y * other.x;
    }
}
