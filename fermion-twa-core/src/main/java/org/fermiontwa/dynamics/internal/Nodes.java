package org.fermiontwa.dynamics.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * Fewer times than the outputs, and how to interpolate the outputs from them. Between two breakpoints the motion is
 * smooth, so outputs that are closer than it needs give way to evenly spaced nodes. Immutable.
 */
final class Nodes {
    /** The nodes that an output is interpolated from. */
    static final int POINTS = 12;

    /** Interpolation must save this factor in stops to pay for itself. */
    private static final double WORTHWHILE = 1.5;

    /** The weights of the highest difference of so many points. */
    static final List<Double> DIFFERENCE = IntStream.range(0, POINTS)
            .mapToObj(k -> (k % 2 == 0 ? 1.0 : -1.0) * CombinatoricsUtils.binomialCoefficient(POINTS - 1, k))
            .toList();

    private final List<Double> times = new ArrayList<>();
    private final List<Rule> rules = new ArrayList<>();
    private final Timeline timeline;

    /**
     * An output as a weighted sum of consecutive nodes.
     *
     * @param errorFactor times the highest difference of those nodes, the change if the farthest were left out
     */
    record Rule(int first, double[] weights, double errorFactor) {
        int last() {
            return first + weights.length - 1;
        }
    }

    private Nodes(Timeline full, double spacing) {
        double[] outputs = full.outputs();
        if (outputs[0] == 0) {
            keep(0);
        }
        for (double start = 0; start < full.end(); start = full.nextBreak(start)) {
            double end = full.nextBreak(start);
            double[] inside = Arrays.copyOfRange(outputs, full.outputsUpTo(start), full.outputsUpTo(end));
            double intervals = Math.max(POINTS - 1, Math.ceil((end - start) / spacing));
            if (WORTHWHILE * intervals < inside.length) {
                replace(inside, start, end, (int) intervals);
            } else {
                Arrays.stream(inside).forEach(this::keep);
            }
        }
        timeline = new Timeline(times.stream().mapToDouble(time -> time).toArray(), full.breakpoints());
    }

    /** Nodes at most {@code spacing} apart, if they are far fewer than the outputs. */
    static Optional<Nodes> of(Timeline full, double spacing) {
        return Optional.of(new Nodes(full, spacing))
                .filter(nodes -> WORTHWHILE * nodes.times.size() < full.outputs().length);
    }

    private void keep(double output) {
        rules.add(new Rule(times.size(), new double[] {1}, 0));
        times.add(output);
    }

    private void replace(double[] outputs, double start, double end, int intervals) {
        if (times.isEmpty() || times.get(times.size() - 1) < start) {
            times.add(start);
        }
        int origin = times.size() - 1;
        IntStream.rangeClosed(1, intervals)
                .forEach(k -> times.add(k == intervals ? end : start + (end - start) * k / intervals));
        for (double output : outputs) {
            double position = (output - start) / (end - start) * intervals;
            int first = Math.max(0, Math.min(intervals + 1 - POINTS, (int) position + 1 - POINTS / 2));
            rules.add(lagrange(origin + first, position - first));
        }
    }

    private static Rule lagrange(int first, double position) {
        double[] weights = new double[POINTS];
        for (int k = 0; k < POINTS; k++) {
            weights[k] = 1;
            for (int j = 0; j < POINTS; j++) {
                weights[k] *= j == k ? 1 : (position - j) / (k - j);
            }
        }
        return new Rule(first, weights, Math.abs(weights[position < POINTS / 2.0 ? POINTS - 1 : 0]));
    }

    /** The same run, with the nodes as its outputs. */
    Timeline timeline() {
        return timeline;
    }

    /** One for each output. */
    List<Rule> rules() {
        return rules;
    }
}
