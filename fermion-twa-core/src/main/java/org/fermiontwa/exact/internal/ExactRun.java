package org.fermiontwa.exact.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.DoubleConsumer;
import org.fermiontwa.ensemble.Result.Stop;
import org.fermiontwa.ensemble.RunOptions.Progress;
import org.fermiontwa.ensemble.internal.identity.Fingerprint;
import org.fermiontwa.ensemble.internal.identity.Identity;
import org.fermiontwa.ensemble.internal.identity.StoredMethod;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.scheduling.Controls;
import org.fermiontwa.ensemble.internal.scheduling.Watch;
import org.fermiontwa.ensemble.internal.statistics.Moments;
import org.fermiontwa.ensemble.internal.statistics.Outcome;

/** The exact values of a problem, averaged over the pure states of its mixture and over its disorder. */
public final class ExactRun {
    /** A weight lost to the boson cutoff that users must hear of. */
    public static final double NOTABLE_LOSS = 1e-4;

    /** Progress is reported in thousandths of the work. */
    private static final long UNITS = 1000;

    private final Problem asked;
    private final int bosonCutoff;
    private final Identity identity;
    private final Moments moments;
    private final long first;
    private final long count;

    /** The part of the work that is done, which another thread may read. */
    private final DoubleAccumulator done = new DoubleAccumulator(Math::max, 0);

    private double droppedWeight;
    private int dimension;

    /** The dimension of a problem's Hilbert space, and about the heap that solving it takes. */
    public record Cost(int dimension, double bytes) {}

    private ExactRun(Problem asked, int bosonCutoff) {
        asked.requireObservables();
        this.asked = asked;
        this.bosonCutoff = bosonCutoff;
        identity = Identity.of(asked, StoredMethod.EXACT, Fingerprint.NONE);
        if (identity.sampled()) {
            asked.requireWholeGroups();
        }
        moments = Moments.empty(identity);
        first = identity.sampled() ? asked.sampling().first() / identity.groupSize() : 0;
        count = identity.sampled() ? asked.sampling().end() / identity.groupSize() - first : 1;
    }

    /** Sets a problem without disorder up, and so refuses what could not be solved. */
    public static Cost cost(Problem problem, int bosonCutoff) {
        try (Workers none = new Workers(1)) {
            FockProblem largest = !problem.jumps().isEmpty()
                    ? new OpenProblem(problem, bosonCutoff, none)
                    : new ClosedProblem(problem, Mixture.of(problem.state()).halfFilled(), bosonCutoff, none);
            return new Cost(largest.dimension(), largest.bytes());
        }
    }

    /**
     * Solves a problem on this thread, with helpers. The one output time +∞ asks for the diagonal ensemble, and a
     * negative {@code bosonCutoff} means that none was given.
     */
    public static Outcome of(Problem asked, int bosonCutoff, int threads) {
        ExactRun run = new ExactRun(asked, bosonCutoff);
        run.solve(threads);
        return run.outcome(Stop.COUNT);
    }

    /** The same on a worker, while this thread reports. If it is stopped, the finished realisations are kept. */
    public static Outcome of(Problem asked, int bosonCutoff, Controls controls) {
        require(controls.resumed() == null, "The exact solver cannot resume a result; leave out resume");
        ExactRun run = new ExactRun(asked, bosonCutoff);
        Progress progress = controls.reports().progress();
        try (Watch watch = new Watch(controls)) {
            Progress paced = new PacedProgress(progress, watch);
            paced.update(0, UNITS);
            Callable<Boolean> work = Executors.callable(() -> run.solve(threadsOf(controls)), true);
            if (watch.stop().isEmpty()) {
                watch.jobs().runAll(1, 1, only -> work, (value, only) -> {}, () -> {
                    paced.update((long) (UNITS * run.done.get()), UNITS);
                    return watch.stop().isEmpty();
                });
            }
            return run.outcome(
                    run.moments.count() == run.count ? Stop.COUNT : watch.stop().orElseThrow());
        }
    }

    /** The threads for one calculation. A caller's executor lends one, and gets no others beside it. */
    public static int threadsOf(Controls controls) {
        return controls.threads().executor() == null ? controls.threads().count() : 1;
    }

    /** Reports the progress of the piece {@code index}, of {@code count} equal ones, as that of the whole. */
    static DoubleConsumer piece(DoubleConsumer whole, long index, long count) {
        return fraction -> whole.accept((index + fraction) / count);
    }

    private void solve(int threads) {
        try (Workers workers = new Workers(threads)) {
            for (long index = 0; index < count; index++) {
                Problem fixed = asked.realisation(asked.sampling().seed(), first + index);
                moments.add(first + index, solve(fixed, workers, piece(done::accumulate, index, count)));
            }
        }
        done.accumulate(1);
    }

    private double[] solve(Problem fixed, Workers workers, DoubleConsumer progress) {
        if (!fixed.jumps().isEmpty()) {
            return solve(new OpenProblem(fixed, bosonCutoff, workers), progress);
        }
        double[] sums = new double[moments.means().length];
        Mixture mixture = Mixture.of(fixed.state());
        int[] index = {0};
        mixture.forEach((pure, probability) -> {
            double[] values = solve(
                    new ClosedProblem(fixed, pure, bosonCutoff, workers),
                    piece(progress, index[0]++, 1L << mixture.fractional()));
            Arrays.setAll(sums, k -> sums[k] + probability * values[k]);
        });
        return sums;
    }

    private double[] solve(FockProblem problem, DoubleConsumer progress) {
        FockProblem.ExactValues solved = problem.solve(progress);
        droppedWeight = Math.max(droppedWeight, solved.droppedWeight());
        dimension = Math.max(dimension, problem.dimension());
        return solved.values();
    }

    private Outcome outcome(Stop stop) {
        String solver = dimension == 0 ? "" : "dimension " + dimension;
        return Outcome.of(identity, moments, first * identity.groupSize(), stop, droppedWeight, solver);
    }
}
