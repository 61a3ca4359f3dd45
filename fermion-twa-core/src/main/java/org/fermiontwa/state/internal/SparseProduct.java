package org.fermiontwa.state.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.internal.kernel.Updates;

/** Adds a sparse matrix times one of two adjacent panels to the other, as a three-term recurrence needs. Immutable. */
final class SparseProduct {
    /** Into the first panel, and into the second. */
    private final List<Updates> into;

    private SparseProduct(List<Updates> into) {
        this.into = into;
    }

    /** Modifies panel {@code target}, 0 or 1, of the two from {@code offset}. */
    void add(Store store, int offset, int target, double factor) {
        store.update(into.get(target), new double[] {factor}, offset);
    }

    /** Collects the entries off the diagonal, in any order. */
    static final class Builder {
        private final double[] diagonal;
        private final List<Updates.Update> groups = new ArrayList<>();

        /** For the real and the imaginary entries of each row: their last group, and how many there are so far. */
        private final int[] lastGroup;

        private final int[] counts;

        Builder(double[] diagonal) {
            this.diagonal = diagonal;
            lastGroup = new int[2 * diagonal.length];
            counts = new int[2 * diagonal.length];
        }

        void add(int row, int column, double re, double im) {
            addDiagonal(row);
            if (re != 0) {
                append(row, column, false, re);
            }
            if (im != 0) {
                append(row, column, true, im);
            }
        }

        /** It goes with a row's first entry, so that the rows are swept once. */
        private void addDiagonal(int row) {
            if (counts[2 * row] == 0) {
                append(row, row, false, diagonal[row]);
            }
        }

        private void append(int row, int column, boolean imaginary, double weight) {
            int part = 2 * row + (imaginary ? 1 : 0);
            int position = counts[part]++ % Updates.SOURCES;
            if (position == 0) {
                lastGroup[part] = groups.size();
                int[] sources = new int[Updates.SOURCES];
                Arrays.fill(sources, column);
                groups.add(new Updates.Update(row, imaginary, 0, sources, new double[Updates.SOURCES]));
            }
            groups.get(lastGroup[part]).sources()[position] = column;
            groups.get(lastGroup[part]).weights()[position] = weight;
        }

        SparseProduct build() {
            for (int row = 0; row < diagonal.length; row++) {
                addDiagonal(row);
            }
            return new SparseProduct(List.of(moved(0, diagonal.length), moved(diagonal.length, 0)));
        }

        private Updates moved(int targetRows, int sourceRows) {
            List<Updates.Update> moved = new ArrayList<>(groups.size());
            for (Updates.Update group : groups) {
                int[] sources = new int[Updates.SOURCES];
                Arrays.setAll(sources, k -> group.sources()[k] + sourceRows);
                moved.add(new Updates.Update(
                        group.target() + targetRows, group.imaginary(), 0, sources, group.weights()));
            }
            return Updates.of(moved);
        }
    }
}
