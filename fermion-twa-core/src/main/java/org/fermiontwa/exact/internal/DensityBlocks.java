package org.fermiontwa.exact.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.internal.DisjointSets;
import org.hipparchus.complex.Complex;

/**
 * The layout of a density matrix that stays block-diagonal. Each block is a square matrix over some basis states,
 * stored by rows as (re, im) pairs, and the blocks are laid end to end.
 */
final class DensityBlocks {
    private final List<int[]> blocks;
    private final int[] blockOf;
    private final int[] position;
    private final int[] rowStart;
    private final int entries;

    /**
     * The smallest blocks that the dynamics keeps. States share a block if the initial state is coherent between them,
     * if the effective Hamiltonian joins them, or if one jump leads to them from within one block.
     *
     * @param coherent the sets of states that the initial state joins, which this modifies
     * @param vectors the number of density matrices that must fit the heap
     */
    DensityBlocks(DisjointSets coherent, DrivenOperator effective, List<FockOperator> jumps, int vectors) {
        int dimension = effective.space().dimension();
        effective.parts().forEach(part -> part.forEachEntry((row, column, re, im) -> coherent.join(row, column)));
        for (int before = -1; before != coherent.sets().size(); ) {
            before = coherent.sets().size();
            for (FockOperator jump : jumps) {
                Map<Integer, Integer> firstImage = new HashMap<>();
                jump.forEachEntry((row, column, re, im) ->
                        coherent.join(row, firstImage.computeIfAbsent(coherent.find(column), block -> row)));
            }
        }
        blocks = coherent.sets();
        requireRoom(blocks.stream().mapToDouble(block -> block.length), vectors);
        blockOf = new int[dimension];
        position = new int[dimension];
        rowStart = new int[dimension];
        int count = 0;
        for (int b = 0; b < blocks.size(); b++) {
            int[] states = blocks.get(b);
            for (int k = 0; k < states.length; k++) {
                blockOf[states[k]] = b;
                position[states[k]] = k;
                rowStart[states[k]] = 2 * count;
                count += states.length;
            }
        }
        entries = count;
    }

    /** Refuses blocks of these dimensions if so many density matrices do not fit the heap. */
    static void requireRoom(DoubleStream dimensions, int vectors) {
        double entries = dimensions.map(dimension -> dimension * dimension).sum();
        HilbertSpace.requireRoom("The exact density matrix of %s entries", entries, vectors);
    }

    int dimension() {
        return blockOf.length;
    }

    int entries() {
        return entries;
    }

    int count() {
        return blocks.size();
    }

    int blockOf(int state) {
        return blockOf[state];
    }

    /** The states of the block that holds one, ascending. */
    int[] partners(int state) {
        return blocks.get(blockOf[state]);
    }

    /** Where the row of a state begins. */
    int row(int state) {
        return rowStart[state];
    }

    /** Where the column of a state is, counted from the beginning of any row of its block. */
    int column(int state) {
        return 2 * position[state];
    }

    /** Modifies ρ by adding weight · |ψ⟩⟨ψ|, for a ψ that lies within one block. */
    void addProjector(double weight, double[] vector, double[] density) {
        int[] support = support(vector);
        for (int i : support) {
            double re = weight * vector[2 * i];
            double im = weight * vector[2 * i + 1];
            for (int j : support) {
                int at = row(i) + column(j);
                density[at] += re * vector[2 * j] + im * vector[2 * j + 1];
                density[at + 1] += im * vector[2 * j] - re * vector[2 * j + 1];
            }
        }
    }

    /** The basis states on which a vector is not 0. */
    static int[] support(double[] vector) {
        return IntStream.range(0, vector.length / 2)
                .filter(k -> vector[2 * k] != 0 || vector[2 * k + 1] != 0)
                .toArray();
    }

    /** The probability of some basis states. */
    double weight(IntStream states, double[] density) {
        return states.mapToDouble(state -> density[row(state) + column(state)]).sum();
    }

    /** tr(O(t) ρ). */
    Complex mean(DrivenOperator operator, double time, double[] density) {
        double[] sum = new double[2];
        operator.forEachEntry(time, (i, j, re, im) -> {
            if (blockOf[i] == blockOf[j]) {
                int at = row(j) + column(i);
                sum[0] += re * density[at] - im * density[at + 1];
                sum[1] += re * density[at + 1] + im * density[at];
            }
        });
        return new Complex(sum[0], sum[1]);
    }
}
