package org.fermiontwa.dynamics;

import static org.fermiontwa.internal.Checks.require;

import java.util.List;
import org.fermiontwa.phasespace.PhasePoint;

/**
 * One classical path, at the output times of its simulation. Immutable and thread-safe.
 *
 * @param times the output times
 * @param points the point at each of them
 */
public record Trajectory(List<Double> times, List<PhasePoint> points) {
    /** Copies the lists. */
    public Trajectory {
        require(
                times.size() == points.size(),
                "There are %s times for %s points; give one each",
                times.size(),
                points.size());
        times = List.copyOf(times);
        points = List.copyOf(points);
    }
}
