package org.fermiontwa.dynamics.internal;

import java.util.List;

/**
 * Some dozens of steps of one scheme, with no breakpoint among them. Chaos amplifies any error without bound, so errors
 * are measured window by window, each time from one point.
 *
 * @param budget the error allowed in it
 */
record Window(List<Segment> segments, double budget) {
    private static final double RATIO = 1.5;

    double longestStep() {
        return segments.stream().mapToDouble(Segment::step).max().orElseThrow();
    }

    int scheme() {
        return segments.get(0).scheme();
    }

    Window finer() {
        return new Window(
                segments.stream()
                        .map(s -> new Segment(s.start(), s.end(), (int) Math.ceil(RATIO * s.steps()), s.scheme()))
                        .toList(),
                budget);
    }

    /** The same stretch in steps of another length, whose result shows the error. They are longer if they can be. */
    Segment shadow() {
        double start = segments.get(0).start();
        double end = segments.get(segments.size() - 1).end();
        double steps = (end - start) / longestStep();
        return new Segment(start, end, (int) Math.round(steps < 2.9 ? 2 * steps : steps / RATIO), scheme());
    }

    /** Richardson's estimate of this window's error, from its distance to the shadow. */
    double error(double distance, int order) {
        return distance / Math.abs(StrictMath.pow(shadow().step() / longestStep(), order) - 1);
    }
}
