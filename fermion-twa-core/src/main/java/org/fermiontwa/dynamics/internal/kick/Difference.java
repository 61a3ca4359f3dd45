package org.fermiontwa.dynamics.internal.kick;

import java.util.List;
import java.util.function.IntFunction;
import org.hipparchus.linear.ArrayRealVector;

/**
 * A finite difference: f′(0) ≈ Σ weight · (f(offset · ε) − f(0))/ε, where each offset takes a twin of the trajectory.
 *
 * @param error the relative error is about this times the twins' separation to the power {@code order}
 * @param separation the largest difference in any variable that twins are given, at which that error and rounding are
 *     alike
 * @param resolution a bound on both, relative to the derivative, in the steps of one interval
 */
record Difference(
        int order, double error, double separation, double resolution, List<Double> offsets, List<Double> weights) {
    private static final List<Double> FOUR_OFFSETS = List.of(1.0, -1.0, 2.0, -2.0);
    private static final List<Double> FOUR_WEIGHTS = List.of(2.0 / 3, -2.0 / 3, -1.0 / 12, 1.0 / 12);

    /** For whole stretches of motion, the cheapest first. */
    static final List<Difference> OF_FLOWS = List.of(
            new Difference(1, 1.0 / 2, 1.5e-7, 2e-6, List.of(1.0), List.of(1.0)),
            new Difference(2, 1.0 / 6, 2e-6, 4e-8, List.of(1.0, -1.0), List.of(1.0 / 2, -1.0 / 2)),
            new Difference(4, 1.0 / 30, 5e-5, 1.6e-9, FOUR_OFFSETS, FOUR_WEIGHTS));

    /** For the equations of motion themselves, which bend far less. It is exact up to their fourth degree. */
    static final Difference OF_RATES = new Difference(4, 1.0 / 30, 1e-3, 0, FOUR_OFFSETS, FOUR_WEIGHTS);

    int twins() {
        return offsets.size();
    }

    /** The separation that uses half of a tolerance. */
    double separationFor(double tolerance) {
        return StrictMath.pow(tolerance / (2 * error), 1.0 / order);
    }

    /** ε times the derivative of some numbers, given those of the sample and of each twin. */
    double[] change(double[] sample, IntFunction<double[]> twin) {
        double[] sum = new double[sample.length];
        for (int j = 0; j < twins(); j++) {
            double[] numbers = twin.apply(j);
            double weight = weights.get(j);
            for (int k = 0; k < sum.length; k++) {
                sum[k] += weight * (numbers[k] - sample[k]);
            }
        }
        return sum;
    }

    /** Where a twin lies, if ε times the derivative is {@code factor · direction}. */
    double[] place(int twin, double[] sample, double factor, double[] direction) {
        double step = offsets.get(twin) * factor;
        double[] placed = new double[sample.length];
        for (int k = 0; k < placed.length; k++) {
            placed[k] = sample[k] + step * direction[k];
        }
        return placed;
    }

    /** The largest size of any number; NaN if there is one. */
    static double largest(double[] numbers) {
        return new ArrayRealVector(numbers, false).getLInfNorm();
    }
}
