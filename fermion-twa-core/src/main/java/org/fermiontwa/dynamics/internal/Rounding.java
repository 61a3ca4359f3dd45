package org.fermiontwa.dynamics.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.state.internal.Start;

/** Measures what single precision costs the pilots of a course, against the same steps in double precision. */
final class Rounding {
    /** Of the tolerance, for this error and for that of the steps. The two are independent, and add in squares. */
    static final double SHARE = 0.7;

    private Rounding() {}

    /** Refuses a tolerance that the rounding errors of a typical pilot would pass. */
    static <L> void requireWithin(Task task, Course<L> course, Start start, Batch batch) {
        Gauge gauge = new Gauge(task.layout());
        Pilots<L> exact = new Pilots<>(course.integrator(), task.kernels(), gauge, start, batch);
        Pilots<L> rounded = new Pilots<>(course.integrator(), task.working(), gauge, start, batch);
        Pilots.Flight lastExact = new Pilots.Flight(List.of(), List.of());
        Pilots.Flight lastRounded = lastExact;
        // Both overstate it: chaos amplifies the first, and errors of either sign partly cancel in the second.
        double[] throughout = new double[batch.count()];
        double[] byWindows = new double[batch.count()];
        for (Window window : course.windows()) {
            Pilots.Flight expected = exact.fly(window.segments(), true);
            rounded.parkAfter(lastExact);
            double[] added = rounded.fly(window.segments(), false).distances(expected);
            rounded.parkAfter(lastRounded);
            lastRounded = rounded.fly(window.segments(), true);
            double[] reached = lastRounded.distances(expected);
            Arrays.setAll(byWindows, pilot -> byWindows[pilot] + added[pilot]);
            Arrays.setAll(throughout, pilot -> Math.max(throughout[pilot], reached[pilot]));
            lastExact = expected;
            exact.parkAfter(expected);
        }

        double error = IntStream.range(0, batch.count())
                .mapToDouble(pilot -> Math.min(throughout[pilot], byWindows[pilot]))
                .average()
                .orElseThrow();
        require(
                error <= SHARE * task.tolerance(),
                "Single precision rounds this run by %.1e, too much for the tolerance %s; give one of %.1e or more,"
                        + " or use double precision",
                error,
                task.tolerance(),
                1.5 * error / SHARE);
    }
}
