package org.fermiontwa.dynamics.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Measures what single precision costs the pilots, against the same steps in double precision. */
final class Rounding {
    /** Of the tolerance, for this error and for that of the steps. The two are independent, and add in squares. */
    static final double SHARE = 0.7;

    /** Other steps and other pilots round differently, by up to this factor. Refusals and their advice allow for it. */
    private static final double MARGIN = 1.5;

    private Rounding() {}

    /**
     * Whether the rounding errors of a typical pilot stay within the tolerance. If not, the trajectories in question
     * take double precision, unless the run has yet to start and misses it clearly: then it is refused.
     */
    static <P> boolean isWithin(Integrator<P> integrator, Task task, List<Interval> intervals, Pilots pilots) {
        // Rounding spreads over all variables alike, so it does not matter which are observed.
        ErrorNorm norm = task.norm().standard();
        Trials<P> inDouble = new Trials<>(integrator, task, task.kernels(), norm, pilots);
        Trials<P> inSingle = new Trials<>(integrator, task, task.working(), norm, pilots);
        Trials.PilotRun exact = inDouble.start();
        Trials.PilotRun rounded = inSingle.start();
        // Both overstate the error: chaos amplifies the first, and errors of either sign partly cancel in the second.
        double[] throughout = new double[pilots.batch().count()];
        double[] byIntervals = new double[throughout.length];
        for (Interval interval : intervals) {
            Trials.PilotRun restarted = inSingle.attempt(exact, interval);
            exact = inDouble.advance(exact, interval);
            rounded = inSingle.advance(rounded, interval);
            double[] added = restarted.distances(exact);
            double[] reached = rounded.distances(exact);
            Arrays.setAll(byIntervals, pilot -> byIntervals[pilot] + added[pilot]);
            Arrays.setAll(throughout, pilot -> Math.max(throughout[pilot], reached[pilot]));
        }
        double error = IntStream.range(0, throughout.length)
                .mapToDouble(pilot -> Math.min(throughout[pilot], byIntervals[pilot]))
                .average()
                .orElseThrow();
        double allowed = SHARE * task.tolerance();
        if (!(error <= MARGIN * allowed) && !task.context().started()) {
            require(
                    error < 1,
                    "The numbers of this run are out of the range of single precision; choose units in which energies"
                            + " and amplitudes are near 1, or use double precision");
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "Single precision rounds this run by %.1e, too much for the tolerance %s; give one of %.1e or more,"
                            + " or use double precision",
                    error,
                    task.tolerance(),
                    MARGIN * error / SHARE));
        }
        return error <= allowed;
    }
}
