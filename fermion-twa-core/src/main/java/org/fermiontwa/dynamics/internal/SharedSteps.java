package org.fermiontwa.dynamics.internal;

import org.fermiontwa.state.internal.Start;

/** The steps of a typical disorder realisation, which the others borrow and check. Thread-safe. */
public final class SharedSteps {
    /** The share of the tolerance to calibrate for, so that most realisations can keep the steps. */
    private static final double SHARE = 0.5;

    /** A realisation that cannot borrow is calibrated on at most so many of its trajectories. */
    private static final int OWN_PILOTS = 4;

    private final Proposal proposal;
    private final Effort effort;

    public SharedSteps(Task typical, Pilots pilots) {
        proposal = Proposal.calibrate(OpenTasks.onGrid(typical, pilots, SHARE), pilots, SHARE);
        effort = pilots.effort();
    }

    /** For {@code count} trajectories from {@code first} of another Hamiltonian. */
    public Propagator lend(Task given, Start start, long first, int count) {
        Pilots own = new Pilots(start, new Batch(first, Math.min(count, OWN_PILOTS)), effort);
        Task task = OpenTasks.onGridOf(proposal.schedule().task(), given.afterStart(), own);
        Proposal steps = proposal.lentTo(task, start).orElseGet(() -> Proposal.calibrate(task, own, 1));
        return StepControl.of(steps, start, first, count);
    }

    @Override
    public String toString() {
        return proposal.schedule().toString();
    }
}
