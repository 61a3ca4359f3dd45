package org.fermiontwa.exact.internal.window;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Sampling;
import org.fermiontwa.ensemble.internal.scheduling.Controls;
import org.fermiontwa.ensemble.internal.scheduling.Run;
import org.fermiontwa.ensemble.internal.scheduling.Tasks;
import org.fermiontwa.ensemble.internal.scheduling.Watch;
import org.fermiontwa.ensemble.internal.statistics.Jackknife;
import org.fermiontwa.ensemble.internal.statistics.Outcome;
import org.fermiontwa.exact.internal.ExactRun;
import org.fermiontwa.exact.internal.Mixture;
import org.fermiontwa.exact.internal.QuantumProblem;
import org.fermiontwa.exact.internal.Workers;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.state.Noise;
import org.jspecify.annotations.Nullable;

/** Solves the distinct windows of plans on a run's workers. It belongs to the calling thread. */
final class Solving {
    /** The exact values that are kept for later realisations. */
    private static final int MOST_KEPT = 1024;

    private static final int MOST_KEPT_VALUES = 1 << 20;
    /** What one state of a window takes in the vectors of a driven evolution, and for each term in a cached matrix. */
    private static final double BYTES_PER_STATE = 320;

    private static final double BYTES_PER_ENTRY = 12;
    private static final int JOBS_PER_THREAD = 4;
    /** Keeps the windows' noise apart from that of the run. */
    private static final long SEED_OFFSET = 0x77696e646f77L;

    private final WindowTask task;
    private final Controls controls;
    private final Watch watch;
    private final long trajectories;
    private final Map<Object, Outcome> kept = new HashMap<>();
    private long keptValues;
    private long solved;
    private int largest;
    private double droppedWeight;

    private record Solved(Outcome exact, Tally.Difference difference) {}

    /** The largest dimension of a plan's windows, and the most heap that one takes. */
    record Size(int dimension, double bytes) {}

    Solving(WindowTask task, Controls controls, Watch watch, long trajectories) {
        this.task = task;
        this.controls = controls;
        this.watch = watch;
        this.trajectories = trajectories;
    }

    /** Sets up every window for the exact solver, which refuses what it cannot take. */
    static Size size(WindowTask task, Plan plan) {
        Size size = new Size(0, 0);
        for (Plan.Job job : plan.jobs()) {
            Integrator.checkInterrupt();
            Size own = naming(job.region(), () -> size(job.problem(task.problem()), task.bosonCutoff()));
            size = new Size(Math.max(size.dimension, own.dimension), Math.max(size.bytes, own.bytes));
        }
        return size;
    }

    static Size size(Problem problem, int bosonCutoff) {
        try (Workers none = new Workers(1)) {
            int dimension = QuantumProblem.reachable(
                            problem, Mixture.of(problem.state()).halfFilled(), bosonCutoff, none)
                    .dimension();
            long terms = OperatorAccess.unwrap(problem.fixed().quantum().orElseThrow())
                    .polynomial()
                    .size();
            return new Size(dimension, dimension * (BYTES_PER_STATE + BYTES_PER_ENTRY * (double) terms));
        }
    }

    static <T> T naming(Region region, Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException refused) {
            throw new IllegalArgumentException("Cannot solve " + region + ". " + refused.getMessage(), refused);
        }
    }

    /**
     * Hands over the difference of each job, in order, and says whether all are done.
     *
     * @param progress hears of the number of jobs done, also while it waits
     */
    boolean solve(
            long realisation,
            Plan plan,
            Size size,
            int bins,
            BiConsumer<Plan.Job, Tally.Difference> sink,
            IntConsumer progress) {
        largest = Math.max(largest, size.dimension);
        List<Plan.Job> jobs = plan.jobs();
        int threads = controls.threads().count();
        int room = (int) Math.max(1, (double) Runtime.getRuntime().maxMemory() / 3 / Math.max(1, size.bytes));
        int waiting = room < threads ? room : JOBS_PER_THREAD * threads;
        // Threads that have no window of their own help with another's. A caller's executor gets no threads beside it.
        int helpers = controls.threads().executor() != null
                ? 1
                : Math.max(1, threads / Math.max(1, Math.min(room, jobs.size())));
        RandomStream seeds =
                new RandomStream(RandomStream.mix(task.problem().sampling().seed() + SEED_OFFSET), realisation);
        int done = 0;
        try (Tasks<Solved> tasks = watch.tasks()) {
            while (done < jobs.size() && watch.stop().isEmpty()) {
                while (done + tasks.pending() < jobs.size() && tasks.pending() < waiting) {
                    Plan.Job job = jobs.get(done + tasks.pending());
                    Outcome known = kept.get(job.identity());
                    long seed = seeds.nextLong();
                    tasks.submit(() -> naming(job.region(), () -> solve(job, known, seed, bins, helpers)));
                }
                Optional<Solved> next = tasks.poll();
                if (next.isPresent()) {
                    keep(jobs.get(done), next.get().exact);
                    sink.accept(jobs.get(done++), next.get().difference);
                }
                progress.accept(done);
            }
        }
        return done == jobs.size();
    }

    private Solved solve(Plan.Job job, @Nullable Outcome known, long seed, int bins, int threads) {
        Sampling sampling = task.problem().sampling().withSeed(seed).withRange(0, trajectories);
        // Pairs cancel most of the noise while δ is still small. They need symmetric noise, which a user's may not be.
        Problem problem = job.problem(task.problem())
                .with(task.problem().state().noise().equals(Noise.GAUSSIAN) ? sampling.inPairs() : sampling);
        Outcome exact =
                known != null ? known : ExactRun.of(problem, task.bosonCutoff(), threads, QuantumProblem::evolve);
        Executor inline = Runnable::run;
        Outcome sampled = Run.quietly(
                problem,
                Controls.defaults().with(new Controls.Threads(threads, threads == 1 ? inline : null)),
                Kernels.best());
        Integrator.checkInterrupt();
        double[] difference = exact.means().clone();
        Arrays.setAll(difference, k -> difference[k] - sampled.means()[k]);
        return new Solved(
                exact,
                new Tally.Difference(
                        difference,
                        task.problem().isDisordered()
                                ? new double[0][]
                                : Jackknife.deviations(sampled.moments(), bins)));
    }

    private void keep(Plan.Job job, Outcome exact) {
        droppedWeight = Math.max(droppedWeight, exact.droppedWeight());
        if (kept.containsKey(job.identity())) {
            return;
        }
        solved++;
        if (task.problem().isDisordered() && kept.size() < MOST_KEPT && keptValues < MOST_KEPT_VALUES) {
            kept.put(job.identity(), exact);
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
