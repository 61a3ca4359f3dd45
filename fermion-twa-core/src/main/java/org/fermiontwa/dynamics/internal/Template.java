package org.fermiontwa.dynamics.internal;

import org.fermiontwa.state.internal.Start;

/** The steps of a typical one of many Hamiltonians, which the others borrow and verify. Thread-safe. */
public final class Template {
    /** The share of the tolerance to calibrate for, so that most borrowers can keep the steps. */
    private static final double MARGIN = 0.5;

    private static final int OWN_PILOTS = 4;

    private final Timeline timeline;
    private final Plan<?> plan;

    public Template(Task typical, Start pilots, int pilotCount) {
        timeline = typical.timeline();
        plan = Plan.calibrated(typical, pilots, new Batch(0, pilotCount), MARGIN);
    }

    /** For {@code count} trajectories from {@code first} of another Hamiltonian. */
    public Propagator lend(Task task, Start start, long first, int count) {
        Plan<?> proposed = plan.lentTo(task, timeline)
                .orElseGet(() -> Plan.calibrated(task, start, new Batch(first, Math.min(count, OWN_PILOTS)), 1));
        return Supervisor.auditing(task, start, proposed, first, count);
    }

    @Override
    public String toString() {
        return plan.course().toString();
    }
}
