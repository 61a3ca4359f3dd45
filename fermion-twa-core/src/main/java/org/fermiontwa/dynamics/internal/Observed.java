package org.fermiontwa.dynamics.internal;

import java.util.List;
import org.fermiontwa.state.internal.Reading;
import org.fermiontwa.state.internal.Snapshot;

/** What a run observes, so that steps and interpolation are judged on that. Thread-safe. */
public interface Observed {
    /** Every variable. */
    Observed POINTS = () -> List.of(Reading.POINT);

    /** All that is read from a snapshot. */
    List<Reading> readings();

    /** The values that the user sees, as far as they follow from the readings at any one time. */
    default double[] values(Snapshot snapshot, double time) {
        return new double[0];
    }

    /** Hears the estimated error that accepted steps leave in each of those values, over a whole run. */
    default void noteErrors(double[] errors) {}
}
