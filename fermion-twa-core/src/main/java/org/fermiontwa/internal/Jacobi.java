package org.fermiontwa.internal;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;

/**
 * Jacobi's diagonalisation, in which each plane rotation makes one entry zero. It is far slower than QR, but always
 * converges, and a huge entry does not spread its rounding error to the levels that keep away from it.
 */
final class Jacobi {
    private static final int MOST_SWEEPS = 100;
    private static final double NEGLIGIBLE = 1e-17;

    private final double[][] rows;
    /** Conjugated, so that they rotate as the rows do. */
    private final double[][] vectors;

    private Jacobi(ZMatrixRMaj matrix) {
        int n = matrix.numRows;
        rows = new double[n][];
        vectors = new double[n][2 * n];
        for (int p = 0; p < n; p++) {
            rows[p] = Arrays.copyOfRange(matrix.data, 2 * n * p, 2 * n * (p + 1));
            vectors[p][2 * p] = 1;
        }
    }

    /** Couplings that are negligible beside {@code typical} are left. */
    static HermitianEigen.Unchecked diagonalise(ZMatrixRMaj matrix, double typical) {
        Jacobi jacobi = new Jacobi(matrix);
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            if (!jacobi.sweep(typical)) {
                return jacobi.levels();
            }
        }
        throw new ArithmeticException("The eigensolver did not converge on a matrix of size " + matrix.numRows);
    }

    /** Rotates away every entry that is not negligible, and says whether there was any. */
    private boolean sweep(double typical) {
        boolean rotated = false;
        for (int p = 0; p < rows.length; p++) {
            for (int q = p + 1; q < rows.length; q++) {
                double scale = typical + Math.min(Math.abs(rows[p][2 * p]), Math.abs(rows[q][2 * q]));
                if (Math.abs(rows[p][2 * q]) + Math.abs(rows[p][2 * q + 1]) > NEGLIGIBLE * scale) {
                    decouple(p, q);
                    rotated = true;
                }
            }
        }
        return rotated;
    }

    private void decouple(int p, int q) {
        double coupling = StrictMath.hypot(rows[p][2 * q], rows[p][2 * q + 1]);
        double first = rows[p][2 * p];
        double second = rows[q][2 * q];
        double cotangent = (second - first) / (2 * coupling);
        double tangent = Math.copySign(1, cotangent) / (Math.abs(cotangent) + StrictMath.hypot(1, cotangent));
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        double re = tangent * cosine * (rows[p][2 * q] / coupling);
        double im = tangent * cosine * (rows[p][2 * q + 1] / coupling);
        rotate(rows[p], rows[q], cosine, re, im);
        rotate(vectors[p], vectors[q], cosine, re, im);
        Arrays.fill(rows[p], 2 * q, 2 * q + 2, 0);
        Arrays.fill(rows[q], 2 * p, 2 * p + 2, 0);
        for (int k = 0; k < rows.length; k++) {
            rows[k][2 * p] = rows[p][2 * k];
            rows[k][2 * p + 1] = -rows[p][2 * k + 1];
            rows[k][2 * q] = rows[q][2 * k];
            rows[k][2 * q + 1] = -rows[q][2 * k + 1];
        }
        rows[p][2 * p] = first - tangent * coupling;
        rows[q][2 * q] = second + tangent * coupling;
        rows[p][2 * p + 1] = 0;
        rows[q][2 * q + 1] = 0;
    }

    /** (x, y) ← (cx − sy, s*x + cy), with s = re + i im. */
    private static void rotate(double[] x, double[] y, double cosine, double re, double im) {
        for (int k = 0; k < x.length; k += 2) {
            double xRe = x[k];
            double xIm = x[k + 1];
            x[k] = cosine * xRe - (re * y[k] - im * y[k + 1]);
            x[k + 1] = cosine * xIm - (re * y[k + 1] + im * y[k]);
            y[k] = cosine * y[k] + (re * xRe + im * xIm);
            y[k + 1] = cosine * y[k + 1] + (re * xIm - im * xRe);
        }
    }

    private HermitianEigen.Unchecked levels() {
        for (double[] vector : vectors) {
            for (int k = 1; k < vector.length; k += 2) {
                vector[k] = -vector[k];
            }
        }
        int[] order = IndexSort.byKey(rows.length, k -> rows[k][2 * k]);
        return new HermitianEigen.Unchecked(
                Arrays.stream(order).mapToDouble(k -> rows[k][2 * k]).toArray(),
                Arrays.stream(order).mapToObj(k -> vectors[k]).toArray(double[][]::new));
    }
}
