package org.fermiontwa.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Ascending eigenvalues and orthonormal eigenvectors of a Hermitian matrix. EJML solves real problems only, so
 * A + iB is embedded as [[A, -B], [B, A]], which holds every eigenvector twice: as v and as iv.
 */
public record HermitianEigen(double[] values, double[][] vectors) {
    private static final double DEGENERATE = 1e-11;

    public static HermitianEigen of(ZMatrixRMaj matrix) {
        int n = matrix.numRows;
        boolean real = IntStream.range(0, n * n).allMatch(k -> matrix.data[2 * k + 1] == 0);
        int size = real ? n : 2 * n;
        DMatrixRMaj embedded = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double across = (i < n ? -1 : 1) * matrix.getImag(i % n, j % n);
                embedded.set(i, j, i / n == j / n ? matrix.getReal(i % n, j % n) : across);
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> solver = DecompositionFactory_DDRM.eig(size, true, true);
        if (!solver.decompose(embedded)) {
            throw new ArithmeticException("The eigensolver did not converge on a matrix of size " + n);
        }
        int[] order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> solver.getEigenvalue(k).real))
                .mapToInt(k -> k)
                .toArray();
        double[] values = new double[size];
        double[][] vectors = new double[size][2 * n];
        for (int k = 0; k < size; k++) {
            values[k] = solver.getEigenvalue(order[k]).real;
            DMatrixRMaj vector = Objects.requireNonNull(solver.getEigenVector(order[k]));
            for (int i = 0; i < size; i++) {
                vectors[k][2 * (i % n) + i / n] = vector.get(i);
            }
        }
        return real ? new HermitianEigen(values, vectors) : withoutCopies(values, vectors);
    }

    private static HermitianEigen withoutCopies(double[] doubled, double[][] candidates) {
        int n = doubled.length / 2;
        double gap = DEGENERATE * Math.max(Math.abs(doubled[0]), Math.abs(doubled[2 * n - 1]));
        List<double[]> basis = new ArrayList<>();
        for (int end = 1; end <= n; end++) {
            if (end == n || doubled[2 * end] - doubled[2 * end - 1] > gap) {
                ComplexVectors.extend(basis, Arrays.asList(candidates).subList(2 * basis.size(), 2 * end), end);
            }
        }
        double[] values = IntStream.range(0, n).mapToDouble(k -> doubled[2 * k]).toArray();
        return new HermitianEigen(values, basis.toArray(double[][]::new));
    }
}
