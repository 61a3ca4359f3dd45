package org.fermiontwa.dynamics.internal;

import java.util.ArrayList;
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
        return longestStep(segments);
    }

    private static double longestStep(List<Segment> segments) {
        return segments.stream().mapToDouble(Segment::step).max().orElseThrow();
    }

    int scheme() {
        return segments.get(0).scheme();
    }

    /** In stages of the first of an integrator's schemes. */
    double cost(List<? extends Integrator.Scheme> schemes) {
        Integrator.Scheme own = schemes.get(scheme());
        return own.price()
                * (double) segments.stream()
                        .mapToLong(segment -> own.stages(segment.steps()))
                        .sum();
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

    /**
     * The same time in steps of another length, whose result shows the error. They pass over outputs, but not over
     * cuts. Longer ones are cheaper, so they are taken where there are enough steps.
     */
    List<Segment> comparison(Timeline timeline) {
        List<Segment> pieces = new ArrayList<>();
        for (double time = start(); time < end(); time = timeline.nextCut(time)) {
            pieces.add(new Segment(time, Math.min(end(), timeline.nextCut(time)), 1, scheme()));
        }
        double step = longestStep();
        double other = longestStep(pieces) < FEWEST_TO_LENGTHEN * step ? step / 2 : step * STEP_RATIO;
        return pieces.stream()
                .map(piece -> piece.withSteps((int) Math.max(1, Math.round(piece.step() / other))))
                .toList();
    }

    /**
     * The error of these steps h, for each unit of their distance to a solution with other steps h′. A scheme of order
     * p errs by C hᵖ, so Richardson's estimate is 1 / |(h′/h)ᵖ − 1|.
     */
    double errorPerDistance(List<Segment> other, int order) {
        return 1 / Math.abs(StrictMath.pow(longestStep(other) / longestStep(), order) - 1);
    }
}
