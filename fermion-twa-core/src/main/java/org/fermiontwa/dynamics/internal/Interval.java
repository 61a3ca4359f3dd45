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

    /** A predicted step aims just below the budget, and changes by bounded factors, as the error law is asymptotic. */
    private static final double SAFETY = 0.99;

    private static final double MOST_SHRINKAGE = 0.2;
    private static final double MOST_GROWTH = 4;

    /** Below this share of the budget the scheme is all but exact, and its steps may grow much faster. */
    private static final double NEARLY_EXACT = 1e-6;

    private static final double MOST_GROWTH_IF_EXACT = 50;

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

    double length() {
        return end() - start();
    }

    /** The same time and budget, in steps of some scheme that are no longer than {@code step}. */
    Interval inSteps(Timeline timeline, double step, int scheme) {
        return new Interval(timeline.segments(start(), end(), step, scheme), budget);
    }

    /** The step that would just use up the budget b, if these steps h of order p err by e: about h (b/e)^(1/p). */
    double predictedStep(double error, int order) {
        double factor = SAFETY * StrictMath.pow(budget / error, 1.0 / order);
        double most = error < NEARLY_EXACT * budget ? MOST_GROWTH_IF_EXACT : MOST_GROWTH;
        return longestStep() * Math.max(MOST_SHRINKAGE, Math.min(most, factor));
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
