package org.fermiontwa.state.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fermiontwa.internal.RandomStream;

/**
 * Gives each of many orbitals one of M columns. Orbitals in one column disturb each other only once they overlap, so
 * each avoids the columns of the M/2 nearest that chose before it. Among the rest it chooses at random, anew for each
 * trajectory. So no two orbitals share a column with a chance above 2/M, and no pattern of the columns shows in the
 * means. Immutable.
 */
final class ColumnAssignment {
    private final int count;
    private final int columns;
    private final int avoided;
    /** For each orbital, {@code avoided} earlier ones, with -1 where there are too few. */
    private final int[] nearest;

    /**
     * @param places the fermion mode near which each orbital lies
     * @param rows the rows of the block that they lie in
     */
    ColumnAssignment(int[] places, int rows, int columns, ModeGraph graph) {
        count = places.length;
        this.columns = columns;
        avoided = count <= columns ? 0 : columns / 2;
        nearest = avoided == 0 ? new int[0] : graph.nearestEarlier(places, avoided, rows);
    }

    /** A whole number from 0 to bound − 1, the same on every JDK. */
    static int below(int bound, RandomStream random) {
        return (int) (((random.nextLong() >>> Integer.SIZE) * bound) >>> Integer.SIZE);
    }

    /** The column of each orbital. */
    int[] draw(RandomStream random) {
        if (count <= columns) {
            return IntStream.range(0, count).toArray();
        }
        int[] chosen = new int[count];
        int[] barredFor = new int[columns];
        Arrays.fill(barredFor, -1);
        for (int orbital = 0; orbital < count; orbital++) {
            for (int k = avoided * orbital; k < avoided * (orbital + 1) && nearest[k] >= 0; k++) {
                barredFor[chosen[nearest[k]]] = orbital;
            }
            do {
                chosen[orbital] = below(columns, random);
            } while (barredFor[chosen[orbital]] == orbital);
        }
        return chosen;
    }
}
