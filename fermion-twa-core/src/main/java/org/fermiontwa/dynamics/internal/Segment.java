package org.fermiontwa.dynamics.internal;

/**
 * A stretch of time with no output or breakpoint inside, and how a fixed-step integrator crosses it.
 *
 * @param scheme the position in {@link Integrator#schemes}
 */
public record Segment(double start, double end, int steps, int scheme) {
    public double step() {
        return (end - start) / steps;
    }

    Segment withSteps(int count) {
        return new Segment(start, end, count, scheme);
    }

    /** Moves a time off the ends, so that a drive which jumps there is read on this segment's side. */
    public double inside(double time) {
        double margin = Math.min(1e-13 * end, (end - start) / 2);
        return Math.max(start + margin, Math.min(end - margin, time));
    }
}
