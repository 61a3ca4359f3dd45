package org.fermiontwa.exact.internal.window;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Sampling;
import org.fermiontwa.ensemble.internal.scheduling.Controls;
import org.fermiontwa.ensemble.internal.scheduling.Run;
import org.fermiontwa.ensemble.internal.scheduling.Watch;
import org.fermiontwa.ensemble.internal.statistics.Jackknife;
import org.fermiontwa.ensemble.internal.statistics.Outcome;
import org.fermiontwa.exact.internal.ExactRun;
import org.fermiontwa.exact.internal.ExactRun.Cost;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.state.Noise;
import org.jspecify.annotations.Nullable;

/** Solves each distinct window exactly and by fTWA, on a run's workers. It belongs to the calling thread. */
final class WindowSolver {
    /** Limits on the exact solutions that are kept, in case a later disorder realisation has the same window. */
    private static final int MOST_KEPT = 1024;

    private static final int MOST_KEPT_VALUES = 1 << 20;
    /** The windows that are being solved at once may take a third of the heap, as one's cached operators do. */
    private static final double HEAP_SHARE = 1.0 / 3;

    private static final int JOBS_PER_THREAD = 4;
    /** Keeps the windows' noise apart from that of the run. */
    private static final long SEED_OFFSET = 0x77696e646f77L;

    private final CorrectionRequest request;
    private final Controls controls;
    private final Watch watch;
    private final long trajectories;
    private final Map<Object, Outcome> kept = new HashMap<>();
    private long keptValues;
    private long solved;
    private int largest;
    private double droppedWeight;

    private record Solved(Outcome exact, TermErrors.WindowError difference) {}

    WindowSolver(CorrectionRequest request, Controls controls, Watch watch, long trajectories) {
        this.request = request;
        this.controls = controls;
        this.watch = watch;
        this.trajectories = trajectories;
    }

    /** The most that any window costs. The exact solver sets each up, and refuses what it cannot take. */
    static Cost cost(CorrectionRequest request, DistinctWindows distinct) {
        Cost cost = new Cost(0, 0);
        for (DistinctWindows.Representative window : distinct.representatives()) {
            Checks.checkInterrupt();
            Cost own = naming(
                    window.region(), () -> ExactRun.cost(window.problem(request.problem()), request.bosonCutoff()));
            cost = new Cost(Math.max(cost.dimension(), own.dimension()), Math.max(cost.bytes(), own.bytes()));
        }
        return cost;
    }

    static <T> T naming(WindowModes region, Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException refused) {
            throw new IllegalArgumentException("Cannot solve " + region + ". " + refused.getMessage(), refused);
        }
    }

    /**
     * Hands over the error of each window, in order, and says whether all are done.
     *
     * @param progress hears of the number of windows done, also while it waits
     */
    boolean solve(
            long realisation,
            DistinctWindows distinct,
            Cost cost,
            int bins,
            BiConsumer<DistinctWindows.Representative, TermErrors.WindowError> sink,
            IntConsumer progress) {
        largest = Math.max(largest, cost.dimension());
        List<DistinctWindows.Representative> representatives = distinct.representatives();
        int threads = controls.threads().count();
        int room = (int) Math.max(1, HEAP_SHARE * Runtime.getRuntime().maxMemory() / Math.max(1, cost.bytes()));
        int waiting = room < threads ? room : JOBS_PER_THREAD * threads;
        // Threads that have no window of their own help with another's. A caller's executor gets no threads beside it.
        int helpers = controls.threads().executor() != null
                ? 1
                : Math.max(1, threads / Math.max(1, Math.min(room, representatives.size())));
        RandomStream seeds =
                new RandomStream(RandomStream.mix(request.problem().sampling().seed() + SEED_OFFSET), realisation);
        int[] done = {0};
        return watch.jobs()
                .runAll(
                        representatives.size(),
                        waiting,
                        index -> {
                            DistinctWindows.Representative window = representatives.get(index);
                            Outcome known = kept.get(window.identity());
                            long seed = seeds.nextLong();
                            return () -> naming(window.region(), () -> solve(window, known, seed, bins, helpers));
                        },
                        (solution, index) -> {
                            keep(representatives.get(index), solution.exact);
                            sink.accept(representatives.get(index), solution.difference);
                            done[0]++;
                        },
                        () -> {
                            progress.accept(done[0]);
                            return watch.stop().isEmpty();
                        });
    }

    private Solved solve(
            DistinctWindows.Representative window, @Nullable Outcome known, long seed, int bins, int threads) {
        Problem alone = window.problem(request.problem());
        Sampling sampling = alone.sampling().withSeed(seed).withRange(0, trajectories);
        // Pairs cancel most of the noise while δ is still small. They need symmetric noise, which a user's may not be.
        Problem problem = alone.with(alone.state().noise().equals(Noise.GAUSSIAN) ? sampling.inPairs() : sampling);
        Outcome exact = known != null ? known : ExactRun.of(problem, request.bosonCutoff(), threads);
        Executor inline = Runnable::run;
        Outcome sampled = Run.quietly(
                problem,
                Controls.defaults().with(new Controls.Threads(threads, threads == 1 ? inline : null)),
                Kernels.best());
        Checks.checkInterrupt();
        double[] difference = exact.means().clone();
        Arrays.setAll(difference, k -> difference[k] - sampled.means()[k]);
        return new Solved(
                exact,
                new TermErrors.WindowError(
                        difference,
                        request.problem().isDisordered()
                                ? new double[0][]
                                : Jackknife.deviations(sampled.moments(), bins)));
    }

    private void keep(DistinctWindows.Representative window, Outcome exact) {
        droppedWeight = Math.max(droppedWeight, exact.droppedWeight());
        if (kept.containsKey(window.identity())) {
            return;
        }
        solved++;
        if (request.problem().isDisordered() && kept.size() < MOST_KEPT && keptValues < MOST_KEPT_VALUES) {
            kept.put(window.identity(), exact);
            keptValues += exact.means().length;
        }
    }

    double droppedWeight() {
        return droppedWeight;
    }

    @Override
    public String toString() {
        return solved + " solved, of dimension up to " + largest + ", with " + trajectories + " trajectories each";
    }
}
