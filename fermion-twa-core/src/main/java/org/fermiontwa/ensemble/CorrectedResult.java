package org.fermiontwa.ensemble;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.internal.identity.Columns;
import org.fermiontwa.ensemble.internal.statistics.Correction;
import org.fermiontwa.ensemble.internal.statistics.Jackknife;
import org.fermiontwa.internal.Brief;

/**
 * An fTWA result with an estimate of the method's own error, and with values corrected for it. It comes from a {@code
 * WindowCorrection}. The estimate is no bound. A component that could not be corrected is NaN, and {@link #warnings}
 * says why. Immutable and thread-safe.
 */
public final class CorrectedResult implements Serializable {
    /** An estimate below this many of its standard errors is mostly noise. */
    private static final double CLEAR_OF_NOISE = 1.5;

    private final Correction correction;

    CorrectedResult(Correction correction) {
        this.correction = correction;
    }

    Correction correction() {
        return correction;
    }

    /** The fTWA result that was corrected. */
    public Result plain() {
        return new Result(correction.plain());
    }

    /** The observables of which at least one component was corrected, in order. */
    public List<String> names() {
        return columns().names().stream().filter(this::isCorrected).toList();
    }

    /** The output times. */
    public double[] times() {
        return correction.plain().identity().times().clone();
    }

    /** The corrected values. Their standard errors cover the sampling of the run and of the windows. */
    public Series get(String name) {
        return series(name, correction.corrected());
    }

    /** The estimated size of fTWA's own error in each plain value, with the sampling error of that estimate. */
    public Series methodError(String name) {
        return series(name, correction.methodError());
    }

    /**
     * At each time, the part of the estimated error that was taken off, from 0 to 1. It falls where the smaller windows
     * disagree, and at 0 the corrected values are the plain ones.
     */
    public double[] share(String name) {
        return byTime(name, correction.shares());
    }

    /**
     * At each time, an estimate of the error that is left in the corrected values, as an rms over the components. It is
     * the largest disagreement so far between the windows and the smaller ones, plus the part of the estimated error
     * that was not taken off. It is no bound, least of all past {@link #convergedUntil}. It leaves out the sampling
     * error of the run, and is NaN for a result that release 1.1.0 stored.
     */
    public double[] doubt(String name) {
        return byTime(name, correction.doubts());
    }

    private double[] byTime(String name, double[] table) {
        int position = position(name);
        int count = columns().names().size();
        return IntStream.range(0, table.length / count)
                .mapToDouble(time -> table[time * count + position])
                .toArray();
    }

    /**
     * The last output time up to which the windows and the smaller ones agree on the correction of an observable, or 0.
     * They must also agree on the occupations of its modes, up to two thirds of that time. Later values
     * may be worse than the plain ones.
     */
    public double convergedUntil(String name) {
        return correction.convergedUntil()[position(name)];
    }

    /** As {@link Result#derive}, on the corrected means. */
    public Series derive(ToDoubleFunction<Result.Means> function) {
        double[] times = times();
        double[] means = correction.corrected().means();
        Map<String, Integer> checked = new HashMap<>();
        double[][] values = new double[times.length][1];
        double[][] errors = new double[times.length][1];
        for (int time = 0; time < times.length; time++) {
            int now = time;
            ToDoubleFunction<IntToDoubleFunction> of = at -> function.applyAsDouble((name, component) -> {
                checked.computeIfAbsent(name, this::position);
                return correction.plain().identity().means(now, at).get(name, component);
            });
            values[time][0] = of.applyAsDouble(k -> means[k]);
            errors[time][0] = Jackknife.error(means, correction.deviations(), of);
        }
        return new Series(times, values, errors);
    }

    /** What was left uncorrected or left out of the windows, by name; usually nothing. */
    public List<String> warnings() {
        return correction.warnings();
    }

    /** What ended the windows early or, if nothing did, what ended the plain run. */
    public Result.Stop stop() {
        return correction.stop();
    }

    /** The windows and their sizes, in words for people. */
    public String solver() {
        return correction.solver();
    }

    private Columns columns() {
        return correction.plain().identity().columns();
    }

    private boolean isCorrected(String name) {
        int offset = columns().offset(name);
        return Arrays.stream(
                        correction.corrected().means(),
                        offset,
                        offset + columns().size(name))
                .anyMatch(value -> !Double.isNaN(value));
    }

    /** Refuses an observable that was not corrected. */
    private int position(String name) {
        require(isCorrected(name), "Observable '%s' was not corrected; take it from plain(). %s", name, warnings());
        return columns().position(name);
    }

    private Series series(String name, Correction.Estimate estimate) {
        return new Series(times(), table(name, estimate.means()), table(name, estimate.errors()));
    }

    private double[][] table(String name, double[] values) {
        position(name);
        return correction.plain().identity().table(name, at -> values[at]);
    }

    /** One line on how far to trust the run. */
    @Override
    public String toString() {
        List<String> names = names();
        String warned =
                warnings().isEmpty() ? "" : "; " + Brief.count(warnings().size(), "warning");
        if (names.isEmpty()) {
            return "Nothing was corrected; ended by " + stop() + warned;
        }
        double[] times = times();
        double end = times[times.length - 1];
        double until = names.stream().mapToDouble(this::convergedUntil).min().orElseThrow();
        String converged = until == end
                ? "has converged throughout"
                : until == 0
                        ? "has not converged at any output time after 0"
                        : "has converged up to t = " + Brief.number(until) + " of " + Brief.number(end);
        return "fTWA is off by an estimated " + Brief.list(names.size(), k -> errorInWords(names.get(k)))
                + "; the correction " + converged + doubtInWords(names, until) + warned;
    }

    /** The largest doubt while the correction has converged; or at any time, if it never has. */
    private String doubtInWords(List<String> names, double until) {
        double[] times = times();
        boolean partly = until > 0 && until < times[times.length - 1];
        int count = partly ? Arrays.binarySearch(times, until) + 1 : times.length;
        double[] largest = names.stream()
                .mapToDouble(name -> Arrays.stream(doubt(name), 0, count).max().orElseThrow())
                .toArray();
        if (Double.isNaN(largest[0])) {
            return "";
        }
        return ", and leaves a doubt of "
                + Brief.list(names.size(), k -> String.format(Locale.ROOT, "%s: %.2g rms", names.get(k), largest[k]))
                + (partly ? " until then" : "");
    }

    private String errorInWords(String name) {
        DoubleSummaryStatistics squares = squares(name, correction.methodError().means());
        double rms = Math.sqrt(squares.getAverage());
        double noise =
                Math.sqrt(squares(name, correction.methodError().errors()).getAverage());
        if (rms == 0) {
            return name + ": 0";
        }
        return rms < CLEAR_OF_NOISE * noise
                ? String.format(
                        Locale.ROOT, "%s: %.2g rms or less, the windows' own noise being %.2g", name, rms, noise)
                : String.format(Locale.ROOT, "%s: %.2g rms and %.2g at worst", name, rms, Math.sqrt(squares.getMax()));
    }

    private DoubleSummaryStatistics squares(String name, double[] values) {
        double[][] table = table(name, values);
        // Both methods are exact at t = 0, which would only dilute the mean.
        return Arrays.stream(table, table.length > 1 && times()[0] == 0 ? 1 : 0, table.length)
                .flatMapToDouble(Arrays::stream)
                .filter(value -> !Double.isNaN(value))
                .map(value -> value * value)
                .summaryStatistics();
    }
}
