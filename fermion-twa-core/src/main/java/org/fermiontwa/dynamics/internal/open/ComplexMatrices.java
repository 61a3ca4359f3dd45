package org.fermiontwa.dynamics.internal.open;

import org.ejml.data.ZMatrixRMaj;

/** The two operations that jumps need. EJML has them in a module of its own, which users would have to add. */
final class ComplexMatrices {
    private ComplexMatrices() {}

    static ZMatrixRMaj adjoint(ZMatrixRMaj matrix) {
        ZMatrixRMaj adjoint = new ZMatrixRMaj(matrix.numCols, matrix.numRows);
        for (int row = 0; row < matrix.numRows; row++) {
            for (int column = 0; column < matrix.numCols; column++) {
                adjoint.set(column, row, matrix.getReal(row, column), -matrix.getImag(row, column));
            }
        }
        return adjoint;
    }

    /** It skips the zeros of the left factor. */
    static ZMatrixRMaj product(ZMatrixRMaj left, ZMatrixRMaj right) {
        ZMatrixRMaj product = new ZMatrixRMaj(left.numRows, right.numCols);
        int length = 2 * right.numCols;
        for (int row = 0; row < left.numRows; row++) {
            for (int inner = 0; inner < left.numCols; inner++) {
                double re = left.getReal(row, inner);
                double im = left.getImag(row, inner);
                for (int k = 0; (re != 0 || im != 0) && k < length; k += 2) {
                    double x = right.data[inner * length + k];
                    double y = right.data[inner * length + k + 1];
                    product.data[row * length + k] += re * x - im * y;
                    product.data[row * length + k + 1] += re * y + im * x;
                }
            }
        }
        return product;
    }
}
