package org.fermiontwa.dynamics.internal;

import java.nio.DoubleBuffer;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.fermiontwa.state.internal.Snapshot;
import org.fermiontwa.state.internal.Start;

/** One way to move trajectories of one Hamiltonian. Immutable; {@code toString} describes it for the log. */
public interface Integrator {
    /** A fixed-step method. */
    interface Scheme {
        int order();

        /** The cost of crossing a segment, in evaluations of the main kernel. */
        long stages(int steps);
    }

    /** Holds a batch of trajectories, one in each lane, and moves them together. Not thread-safe. */
    interface Worker {
        void load(int lane, long trajectory);

        /** Crosses the segment at a position in this worker's course. */
        void advance(int segment);

        Snapshot snapshot(int lane);

        /** The live part of its storage that holds all lanes; it may be copied to another worker of this integrator. */
        DoubleBuffer state();

        /** The time at which a lane was first seen to diverge since it was loaded, or NaN. */
        double divergedAt(int lane);
    }

    /** The methods to choose from, the most accurate first; empty if the integrator chooses its own steps. */
    List<? extends Scheme> schemes();

    int lanes();

    /** Prepares a course, and returns the means to make workers that follow it. */
    Function<Start, Worker> along(List<Segment> course);

    /** Lets a cancelled run end within one step. */
    static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The thread was interrupted");
        }
    }
}
