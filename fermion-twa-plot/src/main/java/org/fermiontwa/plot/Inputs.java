package org.fermiontwa.plot;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Series;

/** Checks of what is to be drawn. */
final class Inputs {
    private static final int SNAPSHOTS = 4;

    private Inputs() {}

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }

    static void requireOneEach(int values, int places, String place) {
        require(values == places, "There are " + values + " values for " + places + " " + place + "; give one each");
    }

    static double[] ascending(double[] coordinates, String name) {
        require(
                coordinates.length > 0
                        && Arrays.stream(coordinates).allMatch(Double::isFinite)
                        && IntStream.range(1, coordinates.length).allMatch(k -> coordinates[k] > coordinates[k - 1]),
                "The coordinates " + name + " do not increase; give at least one, finite and in increasing order");
        return coordinates.clone();
    }

    /** The chosen time indices or, if there are none, a few from the first to the last. */
    static int[] snapshots(Series series, int[] chosen) {
        int last = series.times().length - 1;
        return chosen.length > 0
                ? chosen.clone()
                : IntStream.range(0, SNAPSHOTS)
                        .map(k -> (int) Math.round((double) k * last / (SNAPSHOTS - 1)))
                        .distinct()
                        .toArray();
    }

    /** The coordinates first, first + 1, and so on. */
    static double[] counting(double first, int count) {
        double[] coordinates = new double[count];
        Arrays.setAll(coordinates, k -> first + k);
        return coordinates;
    }
}
