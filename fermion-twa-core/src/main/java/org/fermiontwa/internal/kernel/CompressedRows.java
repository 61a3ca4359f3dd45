package org.fermiontwa.internal.kernel;

/** A real matrix in compressed rows: the entries of row i run from {@code starts[i]} to {@code starts[i + 1]}. */
public record CompressedRows(int[] starts, int[] columns, double[] values) {
    public int count() {
        return starts.length - 1;
    }
}
