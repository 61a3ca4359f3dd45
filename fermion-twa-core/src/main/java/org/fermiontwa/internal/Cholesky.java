package org.fermiontwa.internal;

import org.ejml.data.ZMatrixRMaj;

/**
 * The factorisation A = LL† of a Hermitian matrix. EJML has one, but its complex and real jars share a package, and so
 * cannot both be on the module path.
 */
public final class Cholesky {
    private Cholesky() {}

    /**
     * Replaces the lower triangle of a Hermitian matrix by L, and neither reads nor writes the rest. Gives false, with
     * the work half done, if the matrix is not positive definite.
     */
    public static boolean factorise(ZMatrixRMaj matrix) {
        double[] data = matrix.data;
        int stride = 2 * matrix.numCols;
        for (int row = 0; row < matrix.numRows; row++) {
            int own = row * stride;
            for (int column = 0; column <= row; column++) {
                int other = column * stride;
                double re = data[own + 2 * column];
                double im = data[own + 2 * column + 1];
                for (int k = 0; k < 2 * column; k += 2) {
                    re -= data[own + k] * data[other + k] + data[own + k + 1] * data[other + k + 1];
                    im -= data[own + k + 1] * data[other + k] - data[own + k] * data[other + k + 1];
                }
                if (column < row) {
                    double pivot = data[other + 2 * column];
                    matrix.set(row, column, re / pivot, im / pivot);
                } else if (re > 0) {
                    matrix.set(row, row, Math.sqrt(re), 0);
                } else {
                    return false;
                }
            }
        }
        return true;
    }
}
