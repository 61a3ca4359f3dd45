package org.fermiontwa.exact.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;
import org.fermiontwa.internal.ComplexVectors;

/**
 * The ends of a Hermitian operator's spectrum, by the Lanczos recurrence
 *
 * <pre>β_k v_(k+1) = H v_k − α_k v_k − β_(k−1) v_(k−1),    α_k = ⟨v_k|H|v_k⟩.</pre>
 *
 * The extreme eigenvalues of the tridiagonal matrix of the α and β tend to those of H. The vectors are not kept
 * orthogonal, since that loss only repeats eigenvalues that have converged.
 */
record Lanczos(double lowest, double highest) {
    private static final int CHECK_INTERVAL = 20;
    private static final int MOST_STEPS = 3000;

    /** A β this small, relative to the spectrum, is rounding: the vectors so far span an invariant subspace. */
    private static final double EXHAUSTED = 1e-13;

    /**
     * Iterates until a further 20 steps move the lowest value by less than {@code accuracy} times the spectrum's size.
     */
    static Lanczos of(DrivenOperator operator, double[] weights, double accuracy) {
        double[] current = HilbertSpace.randomVector(operator.space().dimension());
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
            boolean exhausted = coupling[step] <= Math.min(EXHAUSTED, 10 * accuracy) * scale;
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

    /** The lowest and the highest eigenvalue of the tridiagonal matrix so far. */
    private static Lanczos ends(double[] diagonal, double[] coupling, int size) {
        SymmetricQrAlgorithm_DDRM solver = new SymmetricQrAlgorithm_DDRM();
        if (!solver.process(size, Arrays.copyOf(diagonal, size), Arrays.copyOf(coupling, size - 1))) {
            throw new ArithmeticException("The eigensolver did not converge on a matrix of size " + size);
        }
        DoubleSummaryStatistics values =
                IntStream.range(0, size).mapToDouble(solver::getEigenvalue).summaryStatistics();
        return new Lanczos(values.getMin(), values.getMax());
    }
}
