package org.fermiontwa.internal.kernel;

/**
 * Where a sparse real square matrix is in a table of the kernels' rows. Each column of the kernels has a matrix of its
 * own, and they share their zeros. The dense matrices that it multiplies have the entry (p, q) in row p · pitch + q.
 *
 * @param bounds line p of the matrix has the entries from bounds[p] to bounds[p + 1]
 * @param columns the column of each entry
 * @param rows the row of the table that holds each entry, but for its sign
 * @param signs 1 or −1 for each entry, so that an antisymmetric matrix need be stored only once
 */
public record SparseFactor(int pitch, int[] bounds, int[] columns, int[] rows, int[] signs) {

    public int size() {
        return bounds.length - 1;
    }

    public boolean isZero() {
        return columns.length == 0;
    }
}
