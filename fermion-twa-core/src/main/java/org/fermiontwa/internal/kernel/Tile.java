package org.fermiontwa.internal.kernel;

/**
 * A dense piece of a sparse matrix, small enough to be summed in registers.
 *
 * @param inputs the offsets of the rows that it reads
 * @param outputs the offsets of the 1, 5 or 6 rows that it writes; one may be repeated as padding
 * @param weights the entries, with those of one input side by side; five rows are padded to six with zeros
 */
public record Tile(int[] inputs, int[] outputs, double[] weights) {
    /**
     * A tile with this many outputs is two complex rows, and takes three real products for each entry u + iv instead of
     * four. Its inputs are the real parts of complex rows, and its weights are u, v − u and u + v.
     */
    static final int COMPLEX = 4;
}
