package org.fermiontwa.dynamics.internal;

import org.fermiontwa.state.internal.Start;

/** The few trial trajectories on which steps are chosen: those of a batch, from some start. */
public record Pilots(Start start, Batch batch, Effort effort) {
    /** The first {@code count} trajectories. */
    public Pilots(Start start, int count) {
        this(start, new Batch(0, count), Effort.THOROUGH);
    }
}
