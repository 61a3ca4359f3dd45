package org.fermiontwa.dynamics.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Measures what single precision costs the pilots, against the same steps in double precision. */
final class Rounding {
    /** Of the tolerance, for this error and for that of the steps. The two are independent, and add in squares. */
    static final double SHARE = 0.7;

    /** The tolerance that a refusal suggests has this margin, since other steps round differently. */
    private static final double MARGIN = 1.5;

    private Rounding() {}

    /** Refuses a tolerance that the rounding errors of a typical pilot would pass. */
    static <P> void requireWithin(Integrator<P> integrator, Task task, List<Interval> intervals, Pilots pilots) {
        Trials<P> inDouble = new Trials<>(integrator, task.kernels(), task.norm(), pilots);
        Trials<P> inSingle = new Trials<>(integrator, task.working(), task.norm(), pilots);
        Trials.Solution exact = Trials.Solution.INITIAL;
        Trials.Solution rounded = exact;
        // Both overstate the error: chaos amplifies the first, and errors of either sign partly cancel in the second.
        double[] throughout = new double[pilots.batch().count()];
        double[] byIntervals = new double[throughout.length];
        for (Interval interval : intervals) {
            Trials.Solution restarted = inSingle.attempt(exact, interval);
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
        require(
                error <= SHARE * task.tolerance(),
                "Single precision rounds this run by %.1e, too much for the tolerance %s; give one of %.1e or more,"
                        + " or use double precision",
                error,
                task.tolerance(),
                MARGIN * error / SHARE);
    }
}
