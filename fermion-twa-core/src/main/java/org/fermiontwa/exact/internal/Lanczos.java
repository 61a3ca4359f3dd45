package org.fermiontwa.exact.internal;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.fermiontwa.internal.ComplexVectors;

/**
 * The ends of a Hermitian operator's spectrum, from three vectors. Lost orthogonality only repeats converged values.
 */
record Lanczos(double lowest, double highest) {
    private static final int CHECK_INTERVAL = 20;
    private static final int MOST_STEPS = 3000;

    /**
     * Iterates until a further 20 steps move the lowest value by less than {@code accuracy} times the spectrum's size.
     */
    static Lanczos of(DrivenOperator operator, double[] weights, double accuracy) {
        double[] current = operator.space().randomVector();
        double[] previous = operator.space().newVector();
        double[] diagonal = new double[MOST_STEPS];
        double[] coupling = new double[MOST_STEPS];
        double before = Double.POSITIVE_INFINITY;
        double scale = 0;
        for (int step = 0; step < MOST_STEPS; step++) {
            operator.addTo(1, weights, current, previous);
            diagonal[step] = ComplexVectors.dot(current, previous).getReal();
            ComplexVectors.add(-diagonal[step], 0, current, previous);
            coupling[step] = ComplexVectors.norm(previous);
            scale = Math.max(scale, Math.abs(diagonal[step]) + coupling[step]);
            boolean exhausted = coupling[step] <= Math.min(1e-13, 10 * accuracy) * scale;
            if (exhausted || (step + 1) % CHECK_INTERVAL == 0) {
                Lanczos ends = ends(diagonal, coupling, step + 1);
                if (exhausted || before - ends.lowest <= accuracy * scale) {
                    return ends;
                }
                before = ends.lowest;
            }
            double[] next = ComplexVectors.scale(1 / coupling[step], previous);
            previous = ComplexVectors.scale(-coupling[step], current);
            current = next;
        }
        throw new ArithmeticException(
                "Lanczos did not converge in " + MOST_STEPS + " steps; the lowest levels lie too close");
    }

    private static Lanczos ends(double[] diagonal, double[] coupling, int size) {
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        for (int k = 0; k < size; k++) {
            matrix.set(k, k, diagonal[k]);
            if (k > 0) {
                matrix.set(k, k - 1, coupling[k - 1]);
                matrix.set(k - 1, k, coupling[k - 1]);
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> solver = DecompositionFactory_DDRM.eig(size, false, true);
        if (!solver.decompose(matrix)) {
            throw new ArithmeticException("The eigensolver did not converge on a matrix of size " + size);
        }
        double[] values = IntStream.range(0, size)
                .mapToDouble(k -> solver.getEigenvalue(k).real)
                .sorted()
                .toArray();
        return new Lanczos(values[0], values[size - 1]);
    }
}
