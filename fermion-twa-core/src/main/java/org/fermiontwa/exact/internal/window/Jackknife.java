package org.fermiontwa.exact.internal.window;

import java.util.Arrays;
import org.fermiontwa.ensemble.internal.statistics.Moments;

/**
 * Sampling errors as deviations: one number for each bin of samples, whose squares add up to the variance of the mean.
 * Any function of means then has its error from the changes that these deviations make, correlations included.
 */
final class Jackknife {
    private Jackknife() {}

    /** The deviations of a run, by bin and value, when its bin b joins bin b mod {@code bins}. */
    static double[][] deviations(Moments moments, int bins) {
        double[] means = moments.means();
        long[] counts = new long[bins];
        double[][] deviations = new double[bins][means.length];
        for (int bin = 0; bin < moments.binCounts().length; bin++) {
            long count = moments.binCounts()[bin];
            double[] sums = moments.binSums()[bin];
            double[] into = deviations[bin % bins];
            counts[bin % bins] += count;
            Arrays.setAll(into, k -> into[k] + sums[k] - count * means[k]);
        }
        double scale = scale(counts);
        for (double[] row : deviations) {
            Arrays.setAll(row, k -> row[k] * scale);
        }
        return deviations;
    }

    /** What turns a bin's sum, less its count times the mean, into its deviation; NaN with fewer than two bins. */
    static double scale(long[] counts) {
        double total = (double) Arrays.stream(counts).sum();
        double pairs = total * total
                - Arrays.stream(counts)
                        .mapToDouble(count -> (double) count * count)
                        .sum();
        return pairs > 0 ? 1 / Math.sqrt(pairs) : Double.NaN;
    }

    static double error(double[][] deviations, int value) {
        double squares = 0;
        for (double[] row : deviations) {
            squares += row[value] * row[value];
        }
        return Math.sqrt(squares);
    }
}
