package org.fermiontwa.dynamics.internal;

import org.fermiontwa.state.internal.Snapshot;
import org.fermiontwa.state.internal.Start;

/**
 * Runs the trajectories of one Hamiltonian within the tolerance. The steps of a trajectory depend on its index, and
 * never on threads, chunks or resuming. Thread-safe; {@code toString} describes the path for people.
 */
public interface Propagator {
    /** Sees each trajectory at each output time. */
    @FunctionalInterface
    interface Observer {
        /** Sees nothing. */
        Observer NONE = (trajectory, output, snapshot) -> {};

        /**
         * A trajectory whose steps prove too long is shown again from its first output, which replaces what was seen.
         */
        void observe(long trajectory, int output, Snapshot snapshot);

        /**
         * Says that what was last seen of a trajectory stands. Trajectories are accepted in order, and at most one
         * batch is open at a time.
         */
        default void accept(long trajectory) {}

        /** Whether it reads whole points, beside the readings that the propagator was made for. */
        default boolean needsPoints() {
            return false;
        }
    }

    /** For any trajectories of {@code start}, with steps proposed by the pilots. */
    static Propagator forEnsemble(Task given, Start start, Pilots pilots) {
        Task task = OpenTasks.onGrid(given, pilots, 1);
        return Interpolation.of(task, start, pilots)
                .orElseGet(() -> StepControl.of(Proposal.calibrate(task, pilots, 1), start));
    }

    /** For trajectory 0 alone, which is its own pilot. */
    static Propagator forOne(Task task, Start start) {
        return SingleTrajectory.of(task, start);
    }

    /** The number of trajectories that cost no more than one. */
    int batchSize();

    /** Runs {@code count} trajectories from index {@code first}. */
    void run(long first, long count, Observer observer);
}
