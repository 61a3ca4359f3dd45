package org.fermiontwa.state;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.GaussianState;

/** The unitary U that diagonalises one block of a Gaussian state, G = U (n − ½) U†, with the occupations n. */
final class Eigenbasis {
    private final int start;
    private final int size;
    private final double[] occupations;
    /** U = A + iB as the real matrix [[A, −B], [B, A]], since EJML's dense module multiplies only real ones. */
    private final DMatrixRMaj unitary;

    /** For a piece that has the rows of a whole block, in their order. */
    Eigenbasis(Layout layout, GaussianState.Piece piece) {
        int block = layout.blockOf(piece.ladders()[0]);
        start = layout.real(block, 0, 0);
        size = layout.size(block);
        occupations = new double[size];
        unitary = new DMatrixRMaj(2 * size, 2 * size);
        int listed = piece.vectors().length;
        for (int j = 0; j < size; j++) {
            // A doubled block lists only half of its modes. The others are their adjoints.
            boolean adjoint = j >= listed;
            double[] vector = piece.vectors()[j % listed];
            occupations[j] = adjoint ? 1 - piece.occupations()[j - listed] : piece.occupations()[j];
            for (int p = 0; p < size; p++) {
                int at = 2 * (adjoint ? (p + listed) % size : p);
                double im = adjoint ? -vector[at + 1] : vector[at + 1];
                unitary.set(p, j, vector[at]);
                unitary.set(size + p, size + j, vector[at]);
                unitary.set(size + p, j, im);
                unitary.set(p, size + j, -im);
            }
        }
    }

    double occupation(int level) {
        return occupations[level];
    }

    /** Overwrites this block's Hermitian matrix M with U† M U or, going {@code back}, with U M U†. */
    void rotate(Coordinates matrices, boolean back) {
        DMatrixRMaj matrix = new DMatrixRMaj(2 * size, size);
        DMatrixRMaj product = new DMatrixRMaj(2 * size, size);
        System.arraycopy(matrices.data(), start, matrix.data, 0, matrix.data.length);
        // U† M U is (U† (U† M)†)†.
        for (int side = 0; side < 2; side++) {
            if (back) {
                CommonOps_DDRM.mult(unitary, matrix, product);
            } else {
                CommonOps_DDRM.multTransA(unitary, matrix, product);
            }
            for (int p = 0; p < size; p++) {
                for (int q = 0; q < size; q++) {
                    matrix.set(p, q, product.get(q, p));
                    matrix.set(size + p, q, -product.get(size + q, p));
                }
            }
        }
        for (int p = 0; p < size; p++) {
            for (int q = 0; q <= p; q++) {
                // Rounding must not make the result less than Hermitian.
                matrix.set(q, p, matrix.get(p, q));
                matrix.set(size + q, p, p == q ? 0 : -matrix.get(size + p, q));
            }
        }
        System.arraycopy(matrix.data, 0, matrices.data(), start, matrix.data.length);
    }
}
