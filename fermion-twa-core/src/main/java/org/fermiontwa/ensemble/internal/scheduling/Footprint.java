package org.fermiontwa.ensemble.internal.scheduling;

import org.fermiontwa.ensemble.internal.identity.Columns;
import org.fermiontwa.ensemble.internal.identity.Identity;
import org.fermiontwa.ensemble.internal.statistics.Moments;
import org.fermiontwa.internal.Checks;

/** The heap that a run's values take. It is linear in the output times and in the components. */
public final class Footprint {
    /** What an output time costs apart from its values: its segment of the course, and its rows in a series. */
    private static final double BYTES_PER_TIME = 200;
    /** The share of the heap that the moments and the waiting samples may fill; the integrators need the rest. */
    private static final double SHARE = 0.6;

    private Footprint() {}

    /** Refuses more output times than even one component could be kept for. */
    public static void requireTimes(long times) {
        Checks.fitsHeap(times * BYTES_PER_TIME + Moments.need(times, false), "A run with " + times + " output times");
        Columns.requireIndexable(times);
    }

    /** Refuses a trajectory whose points, of so many numbers each, would not fit. */
    static void requirePoints(int times, int numbers) {
        Checks.fitsHeap(
                times * (BYTES_PER_TIME + (double) Double.BYTES * numbers), "A trajectory of " + times + " points");
    }

    /** Refuses a run that would not fit, and otherwise gives the number of samples that may wait to be added. */
    static long samplesInFlight(Identity identity, Controls controls) {
        long values = identity.values();
        double oneCopy = Moments.bytes(values, identity.sampled());
        int copies = 1
                + (controls.resumed() == null ? 0 : 1)
                + (controls.reports().listeners().stream().allMatch(Controls.Listener::stores) ? 0 : 1);
        double rest = identity.times().length * BYTES_PER_TIME;
        Checks.fitsHeap(
                Moments.need(values, identity.sampled()) + Math.max(0, copies - 2) * oneCopy + rest,
                "Keeping " + values + " values (times x components)");
        double sample = (double) Double.BYTES * values;
        if (!controls.reports().sinks().isEmpty() && identity.groupSize() > 1) {
            sample *= 1.0 + identity.groupSize();
            Checks.fitsHeap(
                    copies * oneCopy + rest + 2 * sample,
                    "Streaming " + values + " values from groups of " + identity.groupSize() + " trajectories");
        }
        double free = SHARE * Runtime.getRuntime().maxMemory() - copies * oneCopy - rest;
        return (long) Math.max(2, free / sample);
    }
}
