package org.fermiontwa.exact.internal;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.fermiontwa.internal.SortedLongs;

/** The entries of an operator, listed by rows: those of row i run from {@code starts[i]} to {@code starts[i + 1]}. */
record FockMatrix(int[] starts, int[] rows, int[] columns, double[] re, double[] im) {
    /** The entries at one place are added up, and all are multiplied by {@code factor}. */
    static FockMatrix of(FockOperator operator, double factor, int dimension) {
        // Sorting the places, as row · dimension + column, lists them by rows.
        LongStream.Builder found = LongStream.builder();
        operator.forEachEntry((row, column, re, im) -> found.add((long) row * dimension + column));
        long[] places = SortedLongs.distinct(found.build());
        FockMatrix matrix = new FockMatrix(
                new int[dimension + 1],
                Arrays.stream(places)
                        .mapToInt(place -> (int) (place / dimension))
                        .toArray(),
                Arrays.stream(places)
                        .mapToInt(place -> (int) (place % dimension))
                        .toArray(),
                new double[places.length],
                new double[places.length]);
        operator.forEachEntry((row, column, re, im) -> {
            int at = Arrays.binarySearch(places, (long) row * dimension + column);
            matrix.re[at] += factor * re;
            matrix.im[at] += factor * im;
        });
        Arrays.stream(matrix.rows).forEach(row -> matrix.starts[row + 1]++);
        for (int row = 0; row < dimension; row++) {
            matrix.starts[row + 1] += matrix.starts[row];
        }
        return matrix;
    }
}
