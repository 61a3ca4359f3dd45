package org.fermiontwa.ensemble.internal.statistics;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.internal.identity.Columns;
import org.fermiontwa.ensemble.internal.identity.Identity;
import org.fermiontwa.internal.Checks;

/**
 * Running means and squared deviations of independent samples (Welford), with the sums of fixed bins for the jackknife.
 * Sample g goes to bin g mod bins. Its size does not grow with the samples. Not thread-safe.
 */
public record Moments(double[] means, double[] squaredDeviations, long[] binCounts, double[][] binSums)
        implements Serializable {
    private static final int MOST_BINS = 64;
    private static final int FEWEST_BINS = 8;
    /** Doubles that the bins may take before there are fewer of them. */
    private static final int BIN_MEMORY = 1 << 22;

    /** Arrays of values beside the moments: samples on their way, errors being written, a series being read. */
    private static final int WORKING_ARRAYS = 8;

    public static Moments empty(Identity identity) {
        return empty(identity.values(), identity.sampled());
    }

    public static Moments empty(long values, boolean sampled) {
        Checks.fitsHeap(need(values, sampled), "Keeping " + values + " values (times x components)");
        Columns.requireIndexable(values);
        int bins = bins(values, sampled);
        int size = (int) values;
        return new Moments(new double[size], new double[size], new long[bins], new double[bins][size]);
    }

    public static int bins(long values, boolean sampled) {
        return sampled ? (int) Math.max(FEWEST_BINS, Math.min(MOST_BINS, BIN_MEMORY / values)) : 1;
    }

    /** The size of one set of moments. */
    public static double bytes(long values, boolean sampled) {
        return (double) Double.BYTES * values * (bins(values, sampled) + 2);
    }

    /** The heap that working with them takes: a second set is needed to resume or merge. */
    public static double need(long values, boolean sampled) {
        return 2 * bytes(values, sampled) + (double) Double.BYTES * values * WORKING_ARRAYS;
    }

    public long count() {
        long count = 0;
        for (long inBin : binCounts) {
            count += inBin;
        }
        return count;
    }

    public void add(long index, double[] sample) {
        int bin = (int) (index % binCounts.length);
        binCounts[bin]++;
        double share = 1.0 / count();
        double[] sums = binSums[bin];
        for (int k = 0; k < sample.length; k++) {
            double deviation = sample[k] - means[k];
            means[k] += deviation * share;
            squaredDeviations[k] += deviation * (sample[k] - means[k]);
            sums[k] += sample[k];
        }
    }

    /** The moments of both sets of samples (Chan, Golub and LeVeque). */
    public Moments plus(Moments other) {
        Moments sum = copy();
        double share = other.count() / Math.max(1.0, (double) (count() + other.count()));
        double weight = count() * share;
        for (int k = 0; k < means.length; k++) {
            double gap = other.means[k] - means[k];
            sum.means[k] += gap * share;
            sum.squaredDeviations[k] += other.squaredDeviations[k] + gap * gap * weight;
        }
        for (int bin = 0; bin < binCounts.length; bin++) {
            sum.binCounts[bin] += other.binCounts[bin];
            for (int k = 0; k < means.length; k++) {
                sum.binSums[bin][k] += other.binSums[bin][k];
            }
        }
        return sum;
    }

    public Moments copy() {
        return new Moments(
                means.clone(),
                squaredDeviations.clone(),
                binCounts.clone(),
                Arrays.stream(binSums).map(double[]::clone).toArray(double[][]::new));
    }

    /** NaN for fewer than two samples. */
    public double[] standardErrors() {
        long count = count();
        return IntStream.range(0, means.length)
                .mapToDouble(k -> standardError(k, count))
                .toArray();
    }

    /** The error of one value, given the {@link #count}. */
    public double standardError(int position, long count) {
        return Math.sqrt(squaredDeviations[position] / (count * (count - 1.0)));
    }
}
