package org.fermiontwa.ensemble;

import static org.fermiontwa.internal.Checks.require;

import java.util.stream.IntStream;
import org.fermiontwa.internal.Checks;

/** The means and standard errors of one observable, by output time and component. Immutable and thread-safe. */
public final class Series {
    private final double[][] means;
    private final double[][] errors;

    Series(double[][] means, double[][] errors) {
        this.means = means;
        this.errors = errors;
    }

    /** The number of components. */
    public int size() {
        return means[0].length;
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

    /** The largest difference from the means of another series of the same shape, such as the exact one. */
    public double largestDifference(Series other) {
        require(
                means.length == other.means.length && size() == other.size(),
                "The series have shapes %s x %s and %s x %s; compare one observable at the same times",
                means.length,
                size(),
                other.means.length,
                other.size());
        return IntStream.range(0, means.length * size())
                .mapToDouble(k -> Math.abs(mean(k / size(), k % size()) - other.mean(k / size(), k % size())))
                .max()
                .orElseThrow();
    }

    private double at(double[][] table, int timeIndex, int component) {
        return table[Checks.index(timeIndex, table.length, "Time index")][Checks.index(component, size(), "Component")];
    }
}
