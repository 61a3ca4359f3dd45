package org.fermiontwa.internal.kernel;

/**
 * A dense piece of a sparse matrix, small enough to be summed in registers.
 *
 * @param inputs the rows that it reads
 * @param outputs the 1, 4, 5 or 6 rows that it writes; one may be repeated as padding
 * @param weights the position of its entries among those of its map
 */
record Tile(int[] inputs, int[] outputs, int weights) {
    /**
     * A tile with this many outputs is two complex rows, and takes three real products for each entry u + iv instead of
     * four. Its inputs are the real parts of complex rows, and its weights are u, v − u and u + v.
     */
    static final int COMPLEX = 4;

    /** The entries of a real matrix. */
    @FunctionalInterface
    interface Entries {
        /** Writes the entries of a row in the given columns. */
        void gather(int row, int[] columns, double[] out);
    }

    /** This tile's weights, with those of one input side by side; five rows are padded to six with zeros. */
    double[] weigh(Entries entries) {
        int stride = outputs.length == 1 ? 1 : 6;
        double[] all = new double[stride * inputs.length];
        double[] row = new double[inputs.length];
        for (int r = 0; r < outputs.length; r++) {
            entries.gather(outputs[r], inputs, row);
            for (int k = 0; k < inputs.length; k++) {
                if (outputs.length != COMPLEX) {
                    all[stride * k + r] = row[k];
                } else if (r % 2 == 0) {
                    all[stride * k + r / 2 * 3] = row[k];
                } else {
                    int u = stride * k + r / 2 * 3;
                    all[u + 1] = row[k] - all[u];
                    all[u + 2] = all[u] + row[k];
                }
            }
        }
        return all;
    }

    /** Roughly the cycles that a tile takes. */
    static double cost(int height, int inputs) {
        return inputs * Math.max(2.5, height == COMPLEX ? 7.5 : height + 1) + 3 * height + 6;
    }
}
