package org.fermiontwa.ensemble.internal.statistics;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sampling errors of functions of means, from bins of independent samples.
 *
 * <p>The <i>deviation</i> of a bin is its sum less its count times the mean, scaled so that the squares of all bins add
 * up to the variance of the mean. Deviations are linear in the samples, so those of several runs can be added. Any
 * function of the means then has its error from the changes that they make, correlations included.
 */
public final class Jackknife {
    private Jackknife() {}

    /** The deviations of a run, by bin and value, when its bin b joins bin b mod {@code bins}. */
    public static double[][] deviations(Moments moments, int bins) {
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
    public static double scale(long[] counts) {
        double total = (double) Arrays.stream(counts).sum();
        double pairs = total * total
                - Arrays.stream(counts)
                        .mapToDouble(count -> (double) count * count)
                        .sum();
        return pairs > 0 ? 1 / Math.sqrt(pairs) : Double.NaN;
    }

    public static double error(double[][] deviations, int value) {
        double squares = 0;
        for (double[] row : deviations) {
            squares += row[value] * row[value];
        }
        return Math.sqrt(squares);
    }

    /** The error of a function of the means, which is given them by position, from their deviations. */
    public static double error(double[] means, double[][] deviations, ToDoubleFunction<IntToDoubleFunction> function) {
        double value = function.applyAsDouble(k -> means[k]);
        return Math.sqrt(Arrays.stream(deviations)
                .mapToDouble(deviation -> Math.pow(function.applyAsDouble(k -> means[k] - deviation[k]) - value, 2))
                .sum());
    }

    /**
     * The errors of a function of one run's means, from its values with each bin left out in turn. Bins may differ in
     * size (Busing, Meijer and van der Leeden): leaving out m of n samples is weighted by n/m − 1.
     */
    public static double[] errors(Moments moments, Function<IntToDoubleFunction, double[]> function) {
        double count = (double) moments.count();
        double[] means = moments.means();
        long[] sizes = moments.binCounts();
        int[] used =
                IntStream.range(0, sizes.length).filter(bin -> sizes[bin] > 0).toArray();
        double[] whole = function.apply(k -> count == 0 ? Double.NaN : means[k]);
        if (used.length < 2) {
            return Arrays.stream(whole).map(value -> Double.NaN).toArray();
        }
        double[] bias = new double[whole.length];
        double[][] influence = new double[sizes.length][whole.length];
        for (int bin : used) {
            double size = (double) sizes[bin];
            double[] sums = moments.binSums()[bin];
            double[] without = function.apply(k -> means[k] + (size * means[k] - sums[k]) / (count - size));
            Arrays.setAll(influence[bin], k -> (count / size - 1) * (whole[k] - without[k]));
            Arrays.setAll(bias, k -> bias[k] + influence[bin][k] * size / count);
        }
        double[] squares = new double[whole.length];
        for (int bin : used) {
            Arrays.setAll(
                    squares,
                    k -> squares[k]
                            + (influence[bin][k] - bias[k]) * (influence[bin][k] - bias[k]) / (count / sizes[bin] - 1));
        }
        return Arrays.stream(squares).map(sum -> Math.sqrt(sum / used.length)).toArray();
    }
}
