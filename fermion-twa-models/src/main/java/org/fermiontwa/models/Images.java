package org.fermiontwa.models;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The copies of a point under a lattice's periods. */
final class Images implements Serializable {
    private static final double ROUNDING = 1e-9;

    /** The sums of periods, each taken once at most, that lead to neighbouring copies. */
    private final List<Point> neighbours;
    /**
     * The same for the shortest periods, which alone are sure to lead to the nearest copy on a long, slanted lattice.
     */
    private final List<Point> closest;

    /** A point that is shorter than this, just under half the shortest period, is its own only nearest copy. */
    private final double unambiguous;

    Images(List<Point> periods) {
        neighbours = sums(periods);
        closest = periods.size() == 2 ? sums(shortest(periods.get(0), periods.get(1))) : neighbours;
        double shortest =
                closest.stream().skip(1).mapToDouble(Point::length).min().orElse(Double.POSITIVE_INFINITY);
        unambiguous = shortest / 2 - ROUNDING;
    }

    private static List<Point> sums(List<Point> periods) {
        List<Point> sums = new ArrayList<>(List.of(Point.ORIGIN));
        periods.forEach(period -> sums.addAll(sums.stream()
                .flatMap(sum -> Stream.of(sum.plus(period), sum.minus(period)))
                .toList()));
        return sums;
    }

    /** Lagrange's reduction. Three periods are at right angles, and need none. */
    private static List<Point> shortest(Point first, Point second) {
        Point rest = second.minus(first.times(Math.rint(first.dot(second) / first.dot(first))));
        return rest.length() < first.length() - ROUNDING ? shortest(rest, first) : List.of(first, rest);
    }

    /** The translations to the copies next to the lattice, and 0. */
    List<Point> shifts() {
        return neighbours;
    }

    /** The copy nearest to the origin; the point itself if none is nearer. */
    Point nearest(Point point) {
        return point.length() < unambiguous ? point : descend(descend(point, neighbours), closest);
    }

    /** That copy, and then all that are as near. */
    List<Point> allNearest(Point point) {
        Point nearest = nearest(point);
        if (nearest.length() < unambiguous) {
            return List.of(nearest);
        }
        List<Point> all = new ArrayList<>(List.of(nearest));
        for (Point shift : closest.subList(1, closest.size())) {
            if (nearest.plus(shift).length() < nearest.length() + ROUNDING) {
                all.add(nearest.plus(shift));
            }
        }
        return all;
    }

    private static Point descend(Point start, List<Point> shifts) {
        Point nearest = start;
        for (Point before = null; !nearest.equals(before); ) {
            before = nearest;
            for (Point shift : shifts) {
                Point candidate = before.plus(shift);
                nearest = candidate.length() < nearest.length() - ROUNDING ? candidate : nearest;
            }
        }
        return nearest;
    }
}
