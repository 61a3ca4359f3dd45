package org.fermiontwa.internal.kernel;

/** The scalar loops on a caller's own arrays. */
final class PlainArrays implements ArrayKernels {
    @Override
    public void addScaled(double[] y, int yAt, double factor, double[] x, int xAt, int length) {
        for (int k = 0; k < length; k++) {
            y[yAt + k] += factor * x[xAt + k];
        }
    }

    @Override
    public void addProduct(
            double[] y, int yAt, double factor, CompressedRows m, int row, double[] x, int xAt, int length) {
        for (int k = m.starts()[row]; k < m.starts()[row + 1]; k++) {
            addScaled(y, yAt, factor * m.values()[k], x, xAt + m.columns()[k] * length, length);
        }
    }
}
