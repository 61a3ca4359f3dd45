package org.fermiontwa.exact.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.internal.identity.Identity;
import org.fermiontwa.ensemble.internal.statistics.Jackknife;
import org.fermiontwa.ensemble.internal.statistics.Moments;
import org.fermiontwa.internal.Checks;

/**
 * δ = exact − fTWA of each term, as the windows and the smaller ones give it, with its deviations. Without disorder the
 * bins are those of the windows' trajectories, and with it those of the realisations. Not thread-safe.
 */
final class TermErrors {
    private static final int FEWEST_BINS = 8;
    /** Doubles that the bins may take before there are fewer of them. */
    private static final int BIN_MEMORY = 1 << 22;

    private final Map<ObservedTerms.Key, TermError> rows = new LinkedHashMap<>();
    private final int times;
    private final WindowTimes solvedAt;
    private final boolean disordered;
    private final int runBins;
    private final long[] counts;
    private final BitSet totalConserved;

    /** One term, by time and then by 0 for the mean and 1 + b for bin b. */
    static final class TermError {
        final int column;
        final List<Integer> word;
        final double[][] windows;
        final double[][] smaller;
        boolean checked = true;

        private TermError(ObservedTerms.Key key, int times, int bins) {
            column = key.column();
            word = key.part().word();
            windows = new double[times][1 + bins];
            smaller = new double[times][1 + bins];
        }
    }

    TermErrors(DistinctWindows first, Identity identity, boolean disordered) {
        this.disordered = disordered;
        times = identity.times().length;
        solvedAt = WindowTimes.of(identity.times());
        runBins = Moments.bins(identity.values(), true);
        long values = Math.max(1, 2L * first.terms().size() * times);
        counts = new long[(int) Math.min(runBins, Math.max(FEWEST_BINS, BIN_MEMORY / values))];
        totalConserved = (BitSet) first.totalConserved().clone();
        Checks.fitsHeap(
                Double.BYTES * (values + 2.0 * identity.values()) * (counts.length + 4)
                        + Moments.need(identity.values(), true),
                "Correcting " + first.terms().size() + " terms at " + times + " times");
    }

    int bins() {
        return counts.length;
    }

    long realisations() {
        return Arrays.stream(counts).sum();
    }

    Collection<TermError> rows() {
        return rows.values();
    }

    /** The errors in the occupation of a mode, at the earlier time that belongs to each output time. */
    Optional<TermError> occupation(int annihilator) {
        return Optional.ofNullable(rows.get(ObservedTerms.Key.ofOccupation(annihilator)));
    }

    boolean isTotalConserved(int observable) {
        return totalConserved.get(observable);
    }

    /** Counts a realisation, and returns a function that adds the error of each of its windows. */
    BiConsumer<DistinctWindows.Representative, WindowError> begin(long realisation, DistinctWindows distinct) {
        int bin = (int) (realisation % runBins % bins());
        counts[bin]++;
        totalConserved.and(distinct.totalConserved());
        List<TermError> own = new ArrayList<>();
        for (ObservedTerms.ObservedTerm term : distinct.terms()) {
            TermError row = rows.computeIfAbsent(term.key(), key -> new TermError(key, times, bins()));
            row.checked &= distinct.isChecked(own.size());
            own.add(row);
        }
        return (window, difference) -> {
            for (DistinctWindows.Copy copy : window.copies()) {
                for (int k = 0; k < copy.terms().length; k++) {
                    TermError row = own.get(copy.terms()[k]);
                    ObservedTerms.ObservedTerm term = distinct.terms().get(copy.terms()[k]);
                    int[] positions = term.key().isAsked() ? solvedAt.outputs() : solvedAt.earlier();
                    for (int time = 0; time < times; time++) {
                        add(
                                copy.smaller() ? row.smaller[time] : row.windows[time],
                                copy.factors()[k] * term.coefficients()[time],
                                difference,
                                positions[time] * window.parts() + copy.parts()[k],
                                bin);
                    }
                }
            }
        };
    }

    private void add(double[] sums, double factor, WindowError difference, int value, int bin) {
        sums[0] += factor * difference.means()[value];
        if (disordered) {
            sums[1 + bin] += factor * difference.means()[value];
        }
        for (int b = 0; b < difference.deviations().length; b++) {
            sums[1 + b] -= factor * difference.deviations()[b][value];
        }
    }

    /** Turns the sums over realisations into means and deviations; call it once, at the end. */
    void finish() {
        if (!disordered) {
            return;
        }
        double scale = Jackknife.scale(counts);
        double total = (double) realisations();
        for (TermError row : rows.values()) {
            Stream.concat(Arrays.stream(row.windows), Arrays.stream(row.smaller))
                    .forEach(sums -> {
                        sums[0] /= total;
                        for (int bin = 0; bin < bins(); bin++) {
                            sums[1 + bin] = (sums[1 + bin] - counts[bin] * sums[0]) * scale;
                        }
                    });
        }
    }

    /** Exact less fTWA in one window, by time and word part, with the deviations of fTWA; with disorder, none. */
    record WindowError(double[] means, double[][] deviations) {}
}
