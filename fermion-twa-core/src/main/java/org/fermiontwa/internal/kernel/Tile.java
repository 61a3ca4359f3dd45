package org.fermiontwa.internal.kernel;

import java.util.Arrays;

/**
 * A dense piece of a sparse matrix, small enough to be summed in registers.
 *
 * @param inputs the rows that it reads
 * @param outputs the 1, 4 or 6 rows that it writes; one may be repeated as padding
 * @param weights the position of its entries among those of its map
 * @param diagonal for a map close to the identity, the input that matches each output; else empty. Single precision
 *     takes the ones out of the weights and adds those inputs last, which rounds several times less
 */
record Tile(int[] inputs, int[] outputs, int weights, int[] diagonal) {
    Tile(int[] inputs, int[] outputs, int weights) {
        this(inputs, outputs, weights, new int[0]);
    }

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

    /** This tile's weights, with those of one input side by side. */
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

    /** Whether a square matrix's diagonal entries are all among this tile's own. */
    boolean holdsDiagonal() {
        return Arrays.stream(outputs)
                .allMatch(row ->
                        Arrays.stream(inputs).anyMatch(input -> input == (outputs.length == COMPLEX ? row & ~1 : row)));
    }

    /** Its weights in single precision, less the identity if it has a {@link #diagonal}. */
    float[] narrow(double[] own) {
        double[] rest = own.clone();
        if (diagonal.length > 0) {
            int[] position = {0};
            double[] ones = weigh((row, columns, out) -> {
                int matching = diagonal[position[0]++];
                Arrays.setAll(out, k -> columns[k] == matching ? 1 : 0);
            });
            Arrays.setAll(rest, k -> own[k] - ones[k]);
        }
        return Narrow.toFloats(rest);
    }

    /** Roughly the cycles that a tile takes. */
    static double cost(int height, int inputs) {
        return inputs * Math.max(2.5, height == COMPLEX ? 7.5 : height + 1) + 3 * height + 6;
    }
}
