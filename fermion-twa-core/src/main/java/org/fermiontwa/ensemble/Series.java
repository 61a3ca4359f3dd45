package org.fermiontwa.ensemble;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Brief;
import org.fermiontwa.internal.Checks;
import org.hipparchus.util.Precision;

/** The means and standard errors of one observable, by output time and component. Immutable and thread-safe. */
public final class Series {
    private final double[] times;
    private final double[][] means;
    private final double[][] errors;

    Series(double[] times, double[][] means, double[][] errors) {
        this.times = times;
        this.means = means;
        this.errors = errors;
    }

    /** The number of components. */
    public int size() {
        return means[0].length;
    }

    /** A copy of the output times. */
    public double[] times() {
        return times.clone();
    }

    /** A copy of all means, by output time and component. */
    public double[][] means() {
        return copy(means);
    }

    /** A copy of all {@linkplain #standardError standard errors}, by output time and component. */
    public double[][] standardErrors() {
        return copy(errors);
    }

    private static double[][] copy(double[][] table) {
        return Arrays.stream(table).map(double[]::clone).toArray(double[][]::new);
    }

    /** The mean at the output time with index {@code timeIndex}. */
    public double mean(int timeIndex, int component) {
        return at(means, timeIndex, component);
    }

    /** The standard error of that mean: 0 for a deterministic method, and NaN for a single sample. */
    public double standardError(int timeIndex, int component) {
        return at(errors, timeIndex, component);
    }

    /** The means of all components at one time. */
    public double[] profile(int timeIndex) {
        return IntStream.range(0, size())
                .mapToDouble(component -> mean(timeIndex, component))
                .toArray();
    }

    /** The means of one component at all times. */
    public double[] curve(int component) {
        return IntStream.range(0, means.length)
                .mapToDouble(time -> mean(time, component))
                .toArray();
    }

    /**
     * The largest difference from the means of another series with the same times and components, such as the exact
     * one.
     */
    public double largestDifference(Series other) {
        require(
                size() == other.size(),
                "The series have %s and %s components; compare one observable",
                size(),
                other.size());
        require(
                times.length == other.times.length
                        && IntStream.range(0, times.length)
                                .allMatch(k -> Precision.equalsWithRelativeTolerance(times[k], other.times[k], 1e-12)),
                "The series have different output times; run both at the same ones");
        return IntStream.range(0, means.length * size())
                .mapToDouble(k -> Math.abs(mean(k / size(), k % size()) - other.mean(k / size(), k % size())))
                .max()
                .orElseThrow();
    }

    /** The shape, and the first components at the last time. */
    @Override
    public String toString() {
        int last = times.length - 1;
        return "Series of " + Brief.count(size(), "component") + " at " + Brief.count(times.length, "time")
                + "; at t = " + times[last] + ": "
                + Brief.list(
                        size(),
                        k -> Brief.number(means[last][k])
                                + (errors[last][k] == 0 ? "" : " +- " + Brief.number(errors[last][k])));
    }

    private double at(double[][] table, int timeIndex, int component) {
        return table[Checks.index(timeIndex, table.length, "Time index")][Checks.index(component, size(), "Component")];
    }
}
