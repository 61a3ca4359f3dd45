package org.fermiontwa.dynamics.internal;

import java.util.List;

/**
 * Some dozens of steps of one scheme, with no breakpoint among them. Chaos amplifies any error without bound, so the
 * error of the steps is measured interval by interval, each time between two solutions that start from one point.
 *
 * @param budget the error allowed in it, which is its share of the tolerance
 */
record Interval(List<Segment> segments, double budget) {
    /** Steps that differ by this factor have errors that differ clearly, about tenfold at the sixth order. */
    private static final double STEP_RATIO = 1.5;

    /** With fewer steps than this, dividing their number by the ratio would hardly change them. */
    private static final double FEWEST_TO_LENGTHEN = 2.9;

    double start() {
        return segments.get(0).start();
    }

    double end() {
        return segments.get(segments.size() - 1).end();
    }

    double longestStep() {
        return segments.stream().mapToDouble(Segment::step).max().orElseThrow();
    }

    int scheme() {
        return segments.get(0).scheme();
    }

    Interval refined() {
        return refined(STEP_RATIO);
    }

    /** The same interval with about {@code factor} times the steps. */
    Interval refined(double factor) {
        return new Interval(
                segments.stream()
                        .map(s -> s.withSteps((int) Math.ceil(factor * s.steps())))
                        .toList(),
                budget);
    }

    /** The same time in steps of another length, whose result shows the error. Longer ones are cheaper, if possible. */
    Segment comparison() {
        double steps = (end() - start()) / longestStep();
        int other = (int) Math.round(steps < FEWEST_TO_LENGTHEN ? 2 * steps : steps / STEP_RATIO);
        return new Segment(start(), end(), other, scheme());
    }

    /**
     * Richardson's estimate of the error of these steps h, from their distance d to the {@link #comparison} with steps
     * h′. A scheme of order p errs by C hᵖ, so the error is d / |(h′/h)ᵖ − 1|.
     */
    double error(double distance, int order) {
        return distance / Math.abs(StrictMath.pow(comparison().step() / longestStep(), order) - 1);
    }
}
