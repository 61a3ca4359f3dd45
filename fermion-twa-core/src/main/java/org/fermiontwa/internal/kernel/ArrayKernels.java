package org.fermiontwa.internal.kernel;

/** The kernels that work on a caller's own arrays, always in double precision. */
public interface ArrayKernels {
    /** Adds factor · x to y, over so many numbers from the two offsets. */
    void addScaled(double[] y, int yAt, double factor, double[] x, int xAt, int length);

    /**
     * Adds one row of factor · M X to y at {@code yAt}. The rows of X have an even {@code length}, and lie end to end
     * in x from {@code xAt}.
     */
    void addProduct(double[] y, int yAt, double factor, CompressedRows m, int row, double[] x, int xAt, int length);
}
