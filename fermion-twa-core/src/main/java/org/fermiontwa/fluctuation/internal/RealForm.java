package org.fermiontwa.fluctuation.internal;

import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.state.internal.NoiseDirections;
import org.hipparchus.complex.Complex;

/**
 * A point in half the numbers of its {@link Layout}. Re G is symmetric and Im G antisymmetric, so the one real matrix
 * M = Re G + Im G holds both. For a field h = a + ib, the motion dG/dt = −i[h, G] is then
 *
 * <pre>
 * dM/dt = [a, M]ᵀ + [b, M]
 * </pre>
 *
 * The coordinates are each block's M by lines, and then (re, im) of each β. Immutable.
 */
final class RealForm {
    /** Lines of a longer matrix get an odd pitch, because a column would otherwise fall into few sets of the cache. */
    private static final int LONGEST_UNPADDED = 15;

    private final Layout layout;
    private final int[] offsets;

    /** A variable, as the sum of two coordinates with weights. */
    record Reader(int first, Complex firstWeight, int second, Complex secondWeight) {}

    RealForm(Layout layout) {
        this.layout = layout;
        offsets = new int[layout.blocks() + 1];
        for (int block = 0; block < layout.blocks(); block++) {
            offsets[block + 1] = offsets[block] + layout.size(block) * pitch(block);
        }
    }

    /** The number of coordinates, even of a layout that is too large to have them. */
    static double size(Layout layout) {
        double size = 2.0 * layout.bosons();
        for (int block = 0; block < layout.blocks(); block++) {
            size += (double) layout.size(block) * padded(layout.size(block));
        }
        return size;
    }

    private static int padded(int length) {
        return length > LONGEST_UNPADDED ? length | 1 : length;
    }

    Layout layout() {
        return layout;
    }

    int size() {
        return boson(layout.bosons());
    }

    /** The distance between the lines of a block. */
    int pitch(int block) {
        return padded(layout.size(block));
    }

    int entry(int block, int p, int q) {
        return offsets[block] + p * pitch(block) + q;
    }

    /** The coordinate of Re β, which that of Im β follows. */
    int boson(int mode) {
        return offsets[layout.blocks()] + 2 * mode;
    }

    Reader reader(long variable) {
        if (Variable.isBoson(variable)) {
            int ladder = Variable.first(variable);
            int at = boson(Ladder.mode(ladder));
            return new Reader(at, Complex.ONE, at + 1, new Complex(0, Integer.signum(ladder)));
        }
        Layout.Entry entry = layout.entries(variable).get(0);
        double half = entry.sign() / 2.0;
        return new Reader(
                entry(entry.block(), entry.row(), entry.column()),
                new Complex(half, half),
                entry(entry.block(), entry.column(), entry.row()),
                new Complex(half, -half));
    }

    /** Adds {@code sign} times a point to its coordinates. */
    void add(NoiseDirections.Point point, int sign, double[] coordinates) {
        point.addTo(new NoiseDirections.Sink() {
            @Override
            public void addPair(int block, int p, int q, double re, double im) {
                coordinates[entry(block, p, q)] += sign * (re + im);
                coordinates[entry(block, q, p)] += sign * (re - im);
            }

            @Override
            public void addBoson(int mode, double re, double im) {
                coordinates[boson(mode)] += sign * re;
                coordinates[boson(mode) + 1] += sign * im;
            }
        });
    }

    /** The coordinates of a point that is given in its layout's order. */
    double[] pack(double[] point) {
        double[] coordinates = new double[size()];
        for (int block = 0; block < layout.blocks(); block++) {
            for (int p = 0; p < layout.size(block); p++) {
                for (int q = 0; q < layout.size(block); q++) {
                    coordinates[entry(block, p, q)] =
                            point[layout.real(block, p, q)] + point[layout.imaginary(block, p, q)];
                }
            }
        }
        System.arraycopy(point, layout.boson(0), coordinates, boson(0), 2 * layout.bosons());
        return coordinates;
    }

    /** The inverse of {@link #pack}. */
    double[] unpack(double[] coordinates) {
        double[] point = new double[layout.length()];
        for (int block = 0; block < layout.blocks(); block++) {
            for (int p = 0; p < layout.size(block); p++) {
                for (int q = 0; q < layout.size(block); q++) {
                    double own = coordinates[entry(block, p, q)];
                    double opposite = coordinates[entry(block, q, p)];
                    point[layout.real(block, p, q)] = (own + opposite) / 2;
                    point[layout.imaginary(block, p, q)] = (own - opposite) / 2;
                }
            }
        }
        System.arraycopy(coordinates, boson(0), point, layout.boson(0), 2 * layout.bosons());
        return point;
    }
}
