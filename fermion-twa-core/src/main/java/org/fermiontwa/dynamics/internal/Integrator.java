package org.fermiontwa.dynamics.internal;

import java.util.List;
import org.fermiontwa.dynamics.internal.kick.KickFlow;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.state.internal.Snapshot;
import org.fermiontwa.state.internal.Start;

/**
 * One <i>path</i>: a way to solve dG/dt = −i[h, G] and dβ/dt = −i ∂H/∂β* for one Hamiltonian, where h = ∂H/∂Gᵀ. These
 * are the equations of motion of Davidson, Sels and Polkovnikov, in the form that docs/theory.md derives. Immutable.
 *
 * @param <P> a prepared {@link Segment}, with whatever is precomputed to cross it
 */
public interface Integrator<P> {
    /** A fixed-step method. */
    interface Scheme {
        int order();

        /** The evaluations of the main kernel that it takes to cross a segment. */
        long stages(int steps);

        /** The cost of one, relative to that in the first scheme. */
        default double price() {
            return 1;
        }
    }

    /**
     * Holds a batch of trajectories, one in each lane, and moves them together. No lane affects another. Not
     * thread-safe.
     */
    interface Worker<P> {
        int batchSize();

        /** Puts consecutive trajectories, at t = 0, into the first {@code count} lanes. */
        void load(long first, int count);

        void advance(P segment);

        Snapshot snapshot(int lane);

        /** A copy of a lane's state, which fits any lane of any worker of this path and start. */
        double[] save(int lane);

        void restore(int lane, double[] state);

        /** Adds {@code amount} times a kick's rate to every lane. Only the workers of fast paths are asked to. */
        default void kick(KickFlow kick, double amount) {
            throw new UnsupportedOperationException("This worker takes no kick");
        }

        /**
         * A sum of squares that grows with the error made in the last segment, and comes at almost no cost. It has
         * a meaning only beside that of other trajectories, and is not finite if the lane is not.
         */
        double errorIndicator(int lane);
    }

    /** The methods to choose from, the most accurate first; empty if the integrator needs no calibration. */
    List<? extends Scheme> schemes();

    /** Precomputes what it takes to cross each of some segments. */
    List<P> prepare(List<Segment> segments);

    /**
     * A worker that suits runs of about so many trajectories; its bits depend on that number. It reserves its memory in
     * the arena, and must not use that before its first {@link Worker#load} or {@link Worker#restore}.
     */
    Worker<P> worker(Start start, long trajectories, Arena arena);

    /** The path and its kernels, for people. */
    default String describe(Kernels kernels) {
        return this + ", " + kernels;
    }

    /** The ratio between two trajectories' error indicators at which their errors differ about fivefold. */
    double indicatorRatio();

    /** Past this length, a step at the given time costs as much as several. */
    default double longestStep(double time) {
        return Double.POSITIVE_INFINITY;
    }
}
