package org.fermiontwa.exact.internal.window;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Result.Stop;
import org.fermiontwa.ensemble.internal.identity.Identity;
import org.fermiontwa.ensemble.internal.statistics.Correction;
import org.fermiontwa.ensemble.internal.statistics.Jackknife;
import org.fermiontwa.ensemble.internal.statistics.Outcome;

/**
 * What the windows say about each value of a run: its error δ, and the part of that to add, both with deviations.
 *
 * @param shares by time and observable
 * @param doubts by time and observable
 * @param convergedUntil by observable
 */
record ValueErrors(
        Identity identity,
        double[] errors,
        double[][] errorDeviations,
        double[] added,
        double[][] addedDeviations,
        double[] shares,
        double[] doubts,
        double[] convergedUntil) {

    static ValueErrors zero(Identity identity, int bins) {
        int values = Math.toIntExact(identity.values());
        int names = identity.columns().names().size();
        return new ValueErrors(
                identity,
                new double[values],
                new double[bins][values],
                new double[values],
                new double[bins][values],
                new double[identity.times().length * names],
                new double[identity.times().length * names],
                new double[names]);
    }

    /** All NaN, for windows that were stopped before they were solved. */
    static ValueErrors unknown(Identity identity) {
        ValueErrors valueErrors = zero(identity, 1);
        Arrays.fill(valueErrors.errors, Double.NaN);
        Arrays.fill(valueErrors.added, Double.NaN);
        Arrays.fill(valueErrors.doubts, Double.NaN);
        return valueErrors;
    }

    /** For a window that is the whole system. Its fTWA run is the plain one, whose noise cancels. */
    static ValueErrors toExact(Outcome plain, Outcome exact) {
        Identity identity = plain.identity();
        int bins = plain.moments().binCounts().length;
        ValueErrors valueErrors = zero(identity, bins);
        Arrays.fill(valueErrors.errors, Double.NaN);
        double[] means = plain.means();
        double[][] noise = Jackknife.deviations(plain.moments(), bins);
        double[][] scatter = exact.identity().sampled()
                ? Jackknife.deviations(exact.moments(), bins)
                : new double[bins][exact.means().length];
        forEachShared(identity, exact.identity(), (to, from) -> {
            valueErrors.errors[to] = exact.means()[from] - means[to];
            for (int bin = 0; bin < bins; bin++) {
                valueErrors.errorDeviations[bin][to] = scatter[bin][from] - noise[bin][to];
                valueErrors.addedDeviations[bin][to] = valueErrors.errorDeviations[bin][to];
            }
        });
        System.arraycopy(valueErrors.errors, 0, valueErrors.added, 0, means.length);
        Arrays.fill(valueErrors.shares, 1);
        Arrays.fill(valueErrors.convergedUntil, identity.times()[identity.times().length - 1]);
        return valueErrors;
    }

    /** Gives the position of each value of {@code part} in {@code whole}, and then in itself. */
    private static void forEachShared(Identity whole, Identity part, BiConsumer<Integer, Integer> action) {
        for (String name : part.columns().names()) {
            for (int time = 0; time < whole.times().length; time++) {
                int to = time * whole.columns().count() + whole.columns().offset(name);
                int from = time * part.columns().count() + part.columns().offset(name);
                IntStream.range(0, part.columns().size(name)).forEach(k -> action.accept(to + k, from + k));
            }
        }
    }

    /** Sets some components to NaN at all times. */
    void mark(BitSet columns) {
        for (int start = 0; start < errors.length; start += identity.columns().count()) {
            for (int column = columns.nextSetBit(0); column >= 0; column = columns.nextSetBit(column + 1)) {
                errors[start + column] = Double.NaN;
                added[start + column] = Double.NaN;
            }
        }
    }

    Correction.Estimate methodError() {
        return estimate(k -> Math.abs(errors[k]), k -> Jackknife.error(errorDeviations, k));
    }

    /** @param correlated whether the windows share samples with the run, as they do its disorder */
    Correction applyTo(Outcome plain, boolean correlated, List<String> warnings, Stop stop, String solver) {
        double[] means = plain.means();
        double[] plainErrors = plain.standardErrors();
        double[][] deviations = Jackknife.deviations(plain.moments(), addedDeviations.length);
        for (int bin = 0; bin < deviations.length; bin++) {
            double[] row = deviations[bin];
            double[] own = addedDeviations[bin];
            Arrays.setAll(row, k -> row[k] + own[k]);
        }
        Correction.Estimate corrected = estimate(
                k -> means[k] + added[k],
                k -> correlated
                        ? Jackknife.error(deviations, k)
                        : Math.hypot(plainErrors[k], Jackknife.error(addedDeviations, k)));
        return new Correction(
                plain, corrected, methodError(), deviations, shares, doubts, convergedUntil, warnings, stop, solver);
    }

    private Correction.Estimate estimate(IntToDoubleFunction mean, IntToDoubleFunction error) {
        double[] means = IntStream.range(0, errors.length).mapToDouble(mean).toArray();
        return new Correction.Estimate(
                means,
                IntStream.range(0, means.length)
                        .mapToDouble(k -> Double.isNaN(means[k]) ? Double.NaN : error.applyAsDouble(k))
                        .toArray());
    }
}
