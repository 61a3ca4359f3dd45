package org.fermiontwa.dynamics.internal;

import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.fermiontwa.dynamics.DivergenceException;
import org.fermiontwa.state.internal.Start;

/** Runs trajectories on one plan, and keeps its idle workers. Thread-safe. */
final class Crew<L> {
    /** Past this many refinements, a new calibration is cheaper than guessing on. */
    private static final int REFINEMENTS = 2;

    private final Task task;
    private final Start start;
    private final Plan<L> plan;
    private final long runLength;
    private final Queue<Integrator.Worker<L>> idle;
    private final int lanes;

    /** {@code runLength} is the number of trajectories that its workers should suit. */
    Crew(Task task, Start start, Plan<L> plan, long runLength) {
        this(task, start, plan, runLength, new ConcurrentLinkedQueue<>());
    }

    private Crew(Task task, Start start, Plan<L> plan, long runLength, Queue<Integrator.Worker<L>> idle) {
        this.task = task;
        this.start = start;
        this.plan = plan;
        this.runLength = runLength;
        this.idle = idle;
        lanes = withWorker(Integrator.Worker::lanes);
    }

    Plan<L> plan() {
        return plan;
    }

    int lanes() {
        return lanes;
    }

    private <T> T withWorker(Function<Integrator.Worker<L>, T> work) {
        Integrator.Worker<L> worker =
                Objects.requireNonNullElseGet(idle.poll(), () -> plan.course().worker(start, runLength));
        T value = work.apply(worker);
        idle.add(worker);
        return value;
    }

    /**
     * Runs a batch with a check, on finer steps until it passes. The crew that is returned has those steps, and would
     * give the batch the same bits.
     */
    Crew<?> verify(Batch batch, Propagator.Observer observer) {
        Plan<L> last = plan;
        for (int refinement = 0; refinement <= REFINEMENTS; refinement++) {
            Plan<L> tried = refinement == 0 ? plan : last.finer();
            Optional<Plan<L>> confirmed = withWorker(worker -> tried.confirmedBy(worker, batch, observer));
            if (confirmed.isPresent()) {
                return new Crew<>(task, start, confirmed.get(), runLength, idle);
            }
            last = tried;
        }
        Crew<?> own = new Crew<>(task, start, Plan.calibrated(task, start, batch, 1), runLength);
        own.run(batch, observer, false);
        return own;
    }

    /** Runs any batch. With {@code watched}, a trajectory that strains the steps is run again on its own, verified. */
    void run(Batch all, Propagator.Observer observer, boolean watched) {
        for (Batch batch : all.cut(lanes)) {
            double limit = watched ? plan.strainLimit() : Double.MAX_VALUE;
            double[] strains = withWorker(worker -> plan.course().fly(worker, batch, observer, limit))
                    .strains();
            for (int lane = 0; lane < strains.length; lane++) {
                if (strains[lane] <= limit) {
                    continue;
                }
                if (!watched || !plan.hasFixedSteps()) {
                    throw new DivergenceException(
                            "The classical motion",
                            batch.first() + lane,
                            task.timeline().end());
                }
                new Crew<>(task, start, plan.finer(), runLength, idle)
                        .verify(new Batch(batch.first() + lane, 1), observer);
            }
        }
    }
}
