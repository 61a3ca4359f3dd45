package org.fermiontwa.state.internal;

import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Slots;

/** One trajectory at one time, in whichever form its propagator holds it. Valid until that moves on. */
public interface Snapshot {
    /** Overwrites {@code values} with (re, im) of each variable. */
    void read(Slots slots, double[] values);

    /** A copy of all variables. */
    Coordinates point();

    /** The numbers of a reading, which must not be modified. */
    default double[] read(Reading reading) {
        return reading.of(this);
    }
}
