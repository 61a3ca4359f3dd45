package org.fermiontwa.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Ascending eigenvalues and orthonormal eigenvectors of a Hermitian matrix, each checked against its own scale and not
 * against the matrix's largest entry.
 *
 * <p>A seed's samples depend on the vectors, with their signs and the basis within a level. So the first method tried
 * must stay as it is, and the others serve only where it fails.
 *
 * @param errors for each level ‖Hv − Ev‖, which bounds the error of E
 * @param spreads for each level, the size of H − E on the rows where v lives
 * @param typical the size of a usual entry
 */
public record HermitianEigen(double[] values, double[][] vectors, double[] errors, double[] spreads, double typical) {
    /** The bytes that a real problem takes at its peak, for each entry, with the matrix and the result. */
    public static final double REAL_BYTES = 56;
    /** The same for a complex one. */
    public static final double COMPLEX_BYTES = 140;

    /** The two copies of a level in the real embedding lie within this share of the largest level. */
    private static final double COPY_GAP = 1e-11;
    /** The second attempt tells levels apart down to rounding, in case the first mixed distinct ones. */
    private static final double NARROW_COPY_GAP = 1e-14;
    /** No method is asked for a level more precisely than this share of its own size. */
    private static final double ROUNDING = 1e-13;

    /** Levels that are not yet checked. */
    record Unchecked(double[] values, double[][] vectors) {}

    /** Each level's error is within {@code accuracy} times its own scale, as far as rounding allows. */
    public static HermitianEigen of(ZMatrixRMaj matrix, double accuracy) {
        SparseRows rows = new SparseRows(matrix);
        return byQr(matrix, 0, COPY_GAP)
                .map(rows::check)
                .filter(eigen -> eigen.isWithin(accuracy))
                // The QR iteration can stall on many zero eigenvalues, which a shift moves away.
                .or(() -> byQr(matrix, 2 * rows.norm(), NARROW_COPY_GAP)
                        .map(rows::check)
                        .filter(eigen -> eigen.isWithin(accuracy)))
                .orElseGet(() -> rows.check(Jacobi.diagonalise(matrix, rows.typical())));
    }

    private boolean isWithin(double accuracy) {
        return IntStream.range(0, values.length)
                .allMatch(k -> errors[k] <= accuracy * (spreads[k] + typical) + ROUNDING * Math.abs(values[k]));
    }

    /**
     * EJML solves real problems only, so A + iB is embedded as [[A, -B], [B, A]], which holds every eigenvector twice:
     * as v and as iv. The copies are sorted out among levels closer than {@code close} times the largest.
     */
    private static Optional<Unchecked> byQr(ZMatrixRMaj matrix, double shift, double close) {
        int n = matrix.numRows;
        boolean real = IntStream.range(0, n * n).allMatch(k -> matrix.data[2 * k + 1] == 0);
        int size = real ? n : 2 * n;
        DMatrixRMaj embedded = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double across = (i < n ? -1 : 1) * matrix.getImag(i % n, j % n);
                embedded.set(i, j, i / n == j / n ? matrix.getReal(i % n, j % n) : across);
            }
            if (shift != 0) {
                embedded.add(i, i, shift);
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> solver = DecompositionFactory_DDRM.eig(size, true, true);
        if (!solver.decompose(embedded)) {
            return Optional.empty();
        }
        int[] order = IndexSort.byKey(size, k -> solver.getEigenvalue(k).real);
        double[] values = new double[size];
        double[][] vectors = new double[size][2 * n];
        for (int k = 0; k < size; k++) {
            values[k] = solver.getEigenvalue(order[k]).real - shift;
            DMatrixRMaj vector = Objects.requireNonNull(solver.getEigenVector(order[k]));
            for (int i = 0; i < size; i++) {
                vectors[k][2 * (i % n) + i / n] = vector.get(i);
            }
        }
        return Optional.of(real ? new Unchecked(values, vectors) : withoutCopies(values, vectors, close));
    }

    private static Unchecked withoutCopies(double[] doubled, double[][] candidates, double close) {
        int n = doubled.length / 2;
        double gap = close * Math.max(Math.abs(doubled[0]), Math.abs(doubled[2 * n - 1]));
        List<double[]> basis = new ArrayList<>();
        for (int end = 1; end <= n; end++) {
            if (end == n || doubled[2 * end] - doubled[2 * end - 1] > gap) {
                ComplexVectors.extend(basis, Arrays.asList(candidates).subList(2 * basis.size(), 2 * end), end);
            }
        }
        double[] values = IntStream.range(0, n).mapToDouble(k -> doubled[2 * k]).toArray();
        return new Unchecked(values, basis.toArray(double[][]::new));
    }
}
