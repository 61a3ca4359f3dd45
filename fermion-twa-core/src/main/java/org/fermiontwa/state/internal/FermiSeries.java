package org.fermiontwa.state.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;

/**
 * The roots of the Fermi function f(E) = 1/(1 + exp(E/T)) as Chebyshev series on an interval of energies:
 *
 * <pre>
 * √f(E) = Σ_k filled[k] T_k(x),   √(1 − f(E)) = Σ_k empty[k] T_k(x),   x = (E − centre)/radius
 * </pre>
 *
 * Since |T_k| ≤ 1 there, the coefficients that are cut off bound the error.
 */
record FermiSeries(double centre, double radius, double[] filled, double[] empty) {
    /** The error allowed in either root, far below any sampling error. */
    static final double ERROR = 1e-7;

    /** Each term costs about a stage of the motion, so with more the samples would cost far more than the run. */
    static final int MOST_TERMS = 10_000;

    /** The energies within which a Hamiltonian has its levels. */
    record EnergyRange(double lowest, double highest) {
        double centre() {
            return (lowest + highest) / 2;
        }

        /** A single level gets some width, which leaves its occupation as it is. */
        double radius(double temperature) {
            return Math.max((highest - lowest) / 2, temperature);
        }

        /** About the terms needed. The coefficients fall as ρ^−k, for the Bernstein ellipse through the pole at iπT. */
        double terms(double temperature) {
            Complex pole = new Complex(-centre(), Math.PI * temperature).divide(radius(temperature));
            double semiMajor = (pole.subtract(1).norm() + pole.add(1).norm()) / 2;
            return -StrictMath.log(ERROR) / StrictMath.log(semiMajor + Math.sqrt(semiMajor * semiMajor - 1));
        }
    }

    static FermiSeries on(EnergyRange energies, double temperature) {
        require(
                energies.terms(temperature) <= MOST_TERMS,
                "A thermal state at T = %s with energies from %.3g to %.3g needs a series of more than %s terms;"
                        + " raise the temperature, or lower the highest potentials",
                temperature,
                energies.lowest,
                energies.highest,
                MOST_TERMS);
        double centre = energies.centre();
        double radius = energies.radius(temperature);
        // With twice the nodes, what aliasing adds to the coefficients is about the square of the error.
        int nodes = 2 * (int) energies.terms(temperature) + 16;
        double[] filled = coefficients(x -> root((centre + radius * x) / temperature), nodes);
        double[] empty = coefficients(x -> root(-(centre + radius * x) / temperature), nodes);
        int terms = Math.max(termsWithinError(filled), termsWithinError(empty));
        if (4 * terms > 3 * nodes) {
            throw new IllegalStateException("The series of a thermal state has not converged in " + nodes + " terms");
        }
        return new FermiSeries(centre, radius, Arrays.copyOf(filled, terms), Arrays.copyOf(empty, terms));
    }

    private static double root(double energyOverTemperature) {
        return 1 / Math.sqrt(1 + StrictMath.exp(energyOverTemperature));
    }

    /** By Chebyshev–Gauss quadrature, on the nodes x_j = cos(π (2j + 1)/(2 nodes)). */
    private static double[] coefficients(DoubleUnaryOperator function, int nodes) {
        double[] cosines = new double[4 * nodes];
        Arrays.setAll(cosines, k -> StrictMath.cos(Math.PI * k / (2 * nodes)));
        double[] values = new double[nodes];
        Arrays.setAll(values, j -> function.applyAsDouble(cosines[2 * j + 1]));
        double[] coefficients = new double[nodes];
        for (int k = 0; k < nodes; k++) {
            for (int j = 0, angle = k; j < nodes; j++, angle = (angle + 2 * k) % cosines.length) {
                coefficients[k] += values[j] * cosines[angle];
            }
            coefficients[k] *= (k == 0 ? 1.0 : 2.0) / nodes;
        }
        return coefficients;
    }

    private static int termsWithinError(double[] coefficients) {
        int terms = coefficients.length;
        for (double tail = Math.abs(coefficients[terms - 1]); terms > 1 && tail <= ERROR; ) {
            terms--;
            tail += Math.abs(coefficients[terms - 1]);
        }
        return terms;
    }
}
