package org.fermiontwa.exact.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.function.DoubleConsumer;
import org.fermiontwa.internal.ComplexVectors;
import org.hipparchus.special.BesselJ;

/**
 * Evolution under a constant Hamiltonian whose spectrum lies within centre ± radius, by the Chebyshev series
 *
 * <pre>exp(−iH t) = exp(−i centre t) Σ_k (2 − δ_k0) (−i)^k J_k(radius t) T_k((H − centre)/radius).</pre>
 *
 * The Bessel functions J_k fall faster than exponentially once k passes radius · t, so it is summed to rounding.
 */
record Chebyshev(DrivenOperator operator, double[] weights, double centre, double radius) {
    /** The largest radius · dt in one expansion, which keeps the Bessel functions accurate. */
    private static final double LONGEST = 500;

    private static final double MOST_TERMS = 1e9;
    private static final double NEGLIGIBLE = 1e-15;

    /** The ends of the spectrum are found roughly, and the interval is widened by more than that error. */
    private static final double ROUGH = 0.02;

    private static final double MARGIN = 1.03;

    /** The factor on the radius if the interval still proves too narrow. */
    private static final double WIDENING = 1.3;

    /** These keep the radius above the rounding of the centre, and above 0, where the spectrum is one level. */
    private static final double LEAST_RELATIVE_RADIUS = 1e-9;

    private static final double LEAST_RADIUS = 1e-100;

    static Chebyshev around(DrivenOperator operator, double[] weights) {
        Lanczos ends = Lanczos.of(operator, weights, ROUGH);
        double centre = (ends.lowest() + ends.highest()) / 2;
        double radius = MARGIN * (ends.highest() - centre) + LEAST_RELATIVE_RADIUS * Math.abs(centre) + LEAST_RADIUS;
        return new Chebyshev(operator, weights, centre, radius);
    }

    /** Overwrites {@code older}, which is T_(k−1)ψ or for k = 0 zero, with T_(k+1)ψ. */
    void recur(int k, double[] current, double[] older) {
        double factor = (k == 0 ? 1 : 2) / radius;
        for (int j = 0; j < older.length; j++) {
            older[j] = -older[j] - factor * centre * current[j];
        }
        operator.addTo(factor, weights, current, older);
    }

    /** exp(−iH dt)ψ, without the phase from the centre. It leaves ψ as it is, and reports the time done. */
    double[] evolve(double[] state, double dt, DoubleConsumer reached) {
        require(
                radius * dt <= MOST_TERMS,
                "Energies that span %.3g take about %.3g steps over a time of %.3g,"
                        + " and the exact solver takes at most %.3g; lower the largest terms, or shorten the run",
                2 * radius,
                radius * dt,
                dt,
                MOST_TERMS);
        int pieces = (int) Math.ceil(radius * dt / LONGEST);
        double x = radius * dt / pieces;
        if (!(x > NEGLIGIBLE)) {
            return state;
        }
        // Past k = x, J_k(x) falls as an Airy function of (k − x)/∛x, and is below rounding by this order.
        double[] bessel =
                BesselJ.rjBesl(x, 0, (int) (x + 12 * Math.cbrt(x) + 20)).getVals();
        double[] result = state;
        for (int piece = 0; piece < pieces; piece++) {
            double[] current = result.clone();
            double[] older = new double[state.length];
            result = ComplexVectors.scale(bessel[0], result.clone());
            for (int k = 1; k < bessel.length && (k < x || Math.abs(bessel[k]) > NEGLIGIBLE); k++) {
                recur(k - 1, current, older);
                double[] next = older;
                older = current;
                current = next;
                double coefficient = 2 * bessel[k] * (k % 4 == 1 || k % 4 == 2 ? -1 : 1);
                ComplexVectors.add(k % 2 == 0 ? coefficient : 0, k % 2 == 0 ? 0 : coefficient, current, result);
                reached.accept(dt * (piece + (double) k / bessel.length) / pieces);
            }
            // Inside the interval no T_k exceeds 1, so growth means that Lanczos missed an end of the spectrum.
            if (!(ComplexVectors.norm(current) < 2)) {
                return new Chebyshev(operator, weights, centre, WIDENING * radius).evolve(state, dt, reached);
            }
        }
        return result;
    }
}
