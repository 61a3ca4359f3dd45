package org.fermiontwa.dynamics.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.List;
import org.fermiontwa.state.internal.Start;

/** Measures what single precision costs the pilots of a course, against the same steps in double precision. */
final class Rounding {
    /** Of the tolerance, for this error and for that of the steps. The two are independent, and add in squares. */
    static final double SHARE = 0.7;

    private Rounding() {}

    /** Refuses a tolerance that the rounding errors would pass. */
    static <L> void requireWithin(Task task, Course<L> course, Start start, Batch batch) {
        Gauge gauge = new Gauge(task.layout());
        Pilots<L> exact = new Pilots<>(course.integrator(), task.kernels(), gauge, start, batch);
        Pilots<L> rounded = new Pilots<>(course.integrator(), task.working(), gauge, start, batch);
        Pilots.Flight lastExact = new Pilots.Flight(List.of(), List.of());
        Pilots.Flight lastRounded = lastExact;
        // Both overstate it: chaos amplifies the first, and errors of either sign partly cancel in the second.
        double throughout = 0;
        double byWindows = 0;
        for (Window window : course.windows()) {
            Pilots.Flight expected = exact.fly(window.segments(), true);
            rounded.parkAfter(lastExact);
            byWindows += rounded.fly(window.segments(), false).distance(expected);
            rounded.parkAfter(lastRounded);
            lastRounded = rounded.fly(window.segments(), true);
            throughout = Math.max(throughout, lastRounded.distance(expected));
            lastExact = expected;
            exact.parkAfter(expected);
        }
        double error = Math.min(throughout, byWindows);
        require(
                error <= SHARE * task.tolerance(),
                "Single precision rounds this run by %.1e, too much for the tolerance %s; give one of %.1e or more,"
                        + " or use double precision",
                error,
                task.tolerance(),
                1.5 * error / SHARE);
    }
}
