package org.fermiontwa.dynamics.internal.split;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.field.Place;
import org.fermiontwa.internal.DisjointSets;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;

/**
 * A division of every block's rows into pairs, such that some variables couple a row only to its partner. Rows that
 * they leave alone are paired as they come; the last may be its own partner.
 */
record RowPairs(int[][] first, int[][] second, int[] firstPair, int[][] pairOfRow) {
    static Optional<RowPairs> of(long[] variables, Layout layout) {
        int blocks = layout.blocks();
        List<DisjointSets> coupled = IntStream.range(0, blocks)
                .mapToObj(block -> new DisjointSets(layout.size(block)))
                .toList();
        Arrays.stream(variables)
                .filter(variable -> !Variable.isBoson(variable))
                .mapToObj(layout::entries)
                .flatMap(List::stream)
                .forEach(entry -> coupled.get(entry.block()).join(entry.row(), entry.column()));
        RowPairs pairs = new RowPairs(new int[blocks][], new int[blocks][], new int[blocks + 1], new int[blocks][]);
        for (int block = 0; block < blocks; block++) {
            List<int[]> sets = coupled.get(block).sets();
            if (sets.stream().anyMatch(set -> set.length > 2)) {
                return Optional.empty();
            }
            int[] rows = sets.stream()
                    .sorted(Comparator.comparingInt(set -> -set.length))
                    .flatMapToInt(Arrays::stream)
                    .toArray();
            int count = (rows.length + 1) / 2;
            pairs.first[block] = IntStream.range(0, count).map(k -> rows[2 * k]).toArray();
            pairs.second[block] = IntStream.range(0, count)
                    .map(k -> rows[Math.min(2 * k + 1, rows.length - 1)])
                    .toArray();
            pairs.firstPair[block + 1] = pairs.firstPair[block] + count;
            pairs.pairOfRow[block] = new int[rows.length];
            for (int k = 0; k < rows.length; k++) {
                pairs.pairOfRow[block][rows[k]] = k / 2;
            }
        }
        return Optional.of(pairs);
    }

    /** The entry between the rows of each pair, through all blocks. */
    List<Place> places() {
        return IntStream.range(0, first.length)
                .boxed()
                .flatMap(block -> IntStream.range(0, first[block].length)
                        .mapToObj(k -> new Place(block, first[block][k], second[block][k])))
                .toList();
    }

    int count() {
        return firstPair[firstPair.length - 1];
    }
}
