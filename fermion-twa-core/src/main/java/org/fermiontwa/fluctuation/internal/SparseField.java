package org.fermiontwa.fluctuation.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fermiontwa.internal.kernel.SparseFactor;

/**
 * Where the entries of one block's field a + ib that lie off the diagonal are in a table of the kernels' rows.
 *
 * @param real a, which is symmetric
 * @param imaginary b, which is antisymmetric
 */
record SparseField(SparseFactor real, SparseFactor imaginary) {

    /** Collects the entries above the diagonal. */
    static final class Builder {
        private final int size;
        private final int pitch;
        private final IntStream.Builder real = IntStream.builder();
        private final IntStream.Builder imaginary = IntStream.builder();

        Builder(RealForm form, int block) {
            size = form.layout().size(block);
            pitch = form.pitch(block);
        }

        /** Says which row of the table holds a part of h_pq, for p &lt; q. */
        void add(int p, int q, boolean isImaginary, int row) {
            (isImaginary ? imaginary : real).add(p).add(q).add(row);
        }

        SparseField build() {
            return new SparseField(mirrored(real, 1), mirrored(imaginary, -1));
        }

        private SparseFactor mirrored(IntStream.Builder entries, int signBelow) {
            int[] triples = entries.build().toArray();
            int[] bounds = new int[size + 1];
            for (int k = 0; k < triples.length; k += 3) {
                bounds[triples[k] + 1]++;
                bounds[triples[k + 1] + 1]++;
            }
            for (int p = 0; p < size; p++) {
                bounds[p + 1] += bounds[p];
            }
            int[] next = Arrays.copyOf(bounds, size);
            int[] columns = new int[bounds[size]];
            int[] rows = new int[columns.length];
            int[] signs = new int[columns.length];
            for (int k = 0; k < triples.length; k += 3) {
                for (int below = 0; below < 2; below++) {
                    int at = next[triples[k + below]]++;
                    columns[at] = triples[k + 1 - below];
                    rows[at] = triples[k + 2];
                    signs[at] = below == 0 ? 1 : signBelow;
                }
            }
            return new SparseFactor(pitch, bounds, columns, rows, signs);
        }
    }
}
