package org.fermiontwa.internal.kernel;

/**
 * A sparse real symmetric matrix less a multiple of the identity, which no commutator sees. Every line of a group of
 * {@link #GROUP} has as many entries as its longest, so that one loop serves the group. Immutable.
 *
 * @param bounds group g has the terms from bounds[g] to bounds[g + 1]
 * @param columns for each term, that of each line in the group
 * @param values likewise, with zeros as padding
 */
public record SymmetricMatrix(int size, int[] bounds, int[] columns, double[] values) {
    static final int GROUP = 4;

    /** From a dense matrix, by lines from an offset. */
    public static SymmetricMatrix of(double[] dense, int offset, int size) {
        int[] bounds = new int[(size + GROUP - 1) / GROUP + 1];
        for (int p = 0; p < size; p++) {
            int entries = 0;
            for (int q = 0; q < size; q++) {
                entries += entry(dense, offset, size, p, q) != 0 ? 1 : 0;
            }
            bounds[p / GROUP + 1] = Math.max(bounds[p / GROUP + 1], bounds[p / GROUP] + entries);
        }
        int[] columns = new int[GROUP * bounds[bounds.length - 1]];
        double[] values = new double[columns.length];
        for (int p = 0; p < size; p++) {
            int at = first(bounds, p);
            for (int q = 0; q < size; q++) {
                double value = entry(dense, offset, size, p, q);
                if (value != 0) {
                    columns[at] = q;
                    values[at] = value;
                    at += GROUP;
                }
            }
        }
        return new SymmetricMatrix(size, bounds, columns, values);
    }

    private static double entry(double[] dense, int offset, int size, int p, int q) {
        return dense[offset + p * size + q] - (p == q ? dense[offset] : 0);
    }

    private static int first(int[] bounds, int p) {
        return GROUP * bounds[p / GROUP] + p % GROUP;
    }

    /** The position of a line's first entry. Its others follow at distances of {@link #GROUP}. */
    int first(int p) {
        return first(bounds, p);
    }

    /** A position past the line's last entry. */
    int end(int p) {
        return GROUP * bounds[p / GROUP + 1];
    }
}
