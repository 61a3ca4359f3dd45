package org.fermiontwa.exact.internal.window;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How long the windows' δ and the smaller ones' δ′ agree. Over a set of terms they agree at one time if
 *
 * <pre>|δ − δ′| ≤ max(|δ|/2, largest |δ| so far/4),</pre>
 *
 * apart from what the noise explains. The second bound lets δ pass through 0.
 *
 * <p>That alone is not enough, since both sizes can share one bias: they agree on a double occupancy long after they
 * have ceased to agree on the densities that feed it. So the occupations of the modes on which an observable acts must
 * agree too, up to a somewhat {@linkplain WindowTimes earlier time}, as their error takes a while to spread.
 */
final class Convergence {
    private static final double OF_PRESENT = 0.5;
    private static final double OF_LARGEST = 0.25;

    /** Noise adds to |δ − δ′|², by its mean and up to this many of its standard deviations. */
    private static final double NOISE = 5;

    private Convergence() {}

    /** The last output time up to which some terms, all of which lie in smaller windows too, have converged; or 0. */
    static double until(double[] times, List<TermErrors.TermError> checked, TermErrors all) {
        List<TermErrors.TermError> occupations = checked.stream()
                .flatMap(row -> row.word.stream())
                .map(Math::abs)
                .distinct()
                .flatMap(mode -> all.occupation(mode).stream())
                .filter(row -> row.checked)
                .toList();
        int count = Math.min(agreeing(times, checked), agreeing(times, occupations));
        return count == 0 ? 0 : times[count - 1];
    }

    /** The number of times before the first disagreement. */
    private static int agreeing(double[] times, List<TermErrors.TermError> rows) {
        double largest = 0;
        for (int time = 0; time < times.length; time++) {
            double squares = 0;
            double gap = 0;
            for (TermErrors.TermError row : rows) {
                squares += Math.pow(row.windows[time][0], 2);
                gap += Math.pow(row.windows[time][0] - row.smaller[time][0], 2);
            }
            largest = Math.max(largest, squares);
            double excess = gap - Math.max(OF_PRESENT * OF_PRESENT * squares, OF_LARGEST * OF_LARGEST * largest);
            if (times[time] > 0 && excess > 0 && !(excess <= noiseInGap(rows, time))) {
                return time;
            }
        }
        return times.length;
    }

    /** With C the covariance of δ − δ′, its square has the mean tr C and the variance 2 tr C². NaN if C is unknown. */
    private static double noiseInGap(List<TermErrors.TermError> checked, int time) {
        int bins = checked.get(0).windows[time].length - 1;
        double[][] products = new double[bins][bins];
        double[] deviations = new double[bins];
        for (TermErrors.TermError row : checked) {
            Arrays.setAll(deviations, bin -> row.windows[time][1 + bin] - row.smaller[time][1 + bin]);
            for (int a = 0; a < deviations.length; a++) {
                for (int b = 0; b < deviations.length; b++) {
                    products[a][b] += deviations[a] * deviations[b];
                }
            }
        }
        double mean = IntStream.range(0, products.length)
                .mapToDouble(bin -> products[bin][bin])
                .sum();
        double squares = Arrays.stream(products)
                .flatMapToDouble(Arrays::stream)
                .map(x -> x * x)
                .sum();
        return mean + NOISE * Math.sqrt(2 * squares);
    }
}
