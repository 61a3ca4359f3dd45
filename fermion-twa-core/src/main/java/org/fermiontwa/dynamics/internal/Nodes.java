package org.fermiontwa.dynamics.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Fewer times than the outputs, and how to interpolate the outputs from them. Between two breakpoints the motion is
 * smooth, so outputs that are closer than it needs give way to almost evenly spaced nodes, through which
 * Lagrange polynomials are laid. Immutable.
 */
final class Nodes {
    /** The nodes that an output is interpolated from. */
    static final int POINTS = 12;

    /** Interpolation must save this factor in stops to pay for itself. */
    private static final double WORTHWHILE = 1.5;

    /**
     * On even nodes, a fast oscillation that fits their spacing would look slow. Every second node is moved by this
     * share of the spacing, so that it shows in the estimate of the error instead.
     */
    private static final double STAGGER = 0.02;

    /** An output counts as between nodes if none of them has more than this weight. */
    private static final double NEAR_A_NODE = 0.9;

    private final double[] outputs;

    private final List<Double> times = new ArrayList<>();
    private final List<Rule> rules = new ArrayList<>();
    private final Timeline timeline;

    /**
     * An output as a weighted sum of consecutive nodes.
     *
     * @param difference the weights of the highest divided difference of those nodes
     * @param errorFactor times that difference, the change if the farthest were left out
     */
    record Rule(int first, double[] weights, double[] difference, double errorFactor) {
        int last() {
            return first + weights.length - 1;
        }
    }

    private Nodes(Timeline full, double spacing) {
        outputs = full.outputs();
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
        timeline = full.withOutputs(times.stream().mapToDouble(time -> time).toArray());
    }

    /** Nodes at most {@code spacing} apart, if they are far fewer than the outputs. */
    static Optional<Nodes> of(Timeline full, double spacing) {
        return Optional.of(new Nodes(full, spacing))
                .filter(nodes -> WORTHWHILE * nodes.times.size() < full.outputs().length);
    }

    private void keep(double output) {
        rules.add(new Rule(times.size(), new double[] {1}, new double[0], 0));
        times.add(output);
    }

    private void replace(double[] inside, double start, double end, int intervals) {
        if (times.isEmpty() || times.get(times.size() - 1) < start) {
            times.add(start);
        }
        int origin = times.size() - 1;
        double[] positions = new double[intervals + 1];
        Arrays.setAll(positions, k -> k < intervals ? k + k % 2 * STAGGER : k);
        IntStream.rangeClosed(1, intervals)
                .forEach(k -> times.add(k == intervals ? end : start + (end - start) * positions[k] / intervals));
        for (double output : inside) {
            double position = (output - start) / (end - start) * intervals;
            int first = Math.max(0, Math.min(intervals + 1 - POINTS, (int) position + 1 - POINTS / 2));
            rules.add(lagrange(origin + first, Arrays.copyOfRange(positions, first, first + POINTS), position));
        }
    }

    private static Rule lagrange(int first, double[] nodes, double position) {
        double[] weights = new double[POINTS];
        double[] difference = new double[POINTS];
        for (int k = 0; k < POINTS; k++) {
            weights[k] = 1;
            difference[k] = 1;
            for (int j = 0; j < POINTS; j++) {
                weights[k] *= j == k ? 1 : (position - nodes[j]) / (nodes[k] - nodes[j]);
                difference[k] /= j == k ? 1 : nodes[k] - nodes[j];
            }
        }
        int farthest = position < nodes[POINTS / 2] ? POINTS - 1 : 0;
        return new Rule(first, weights, difference, Math.abs(weights[farthest] / difference[farthest]));
    }

    /** The times of at most so many outputs that lie well between nodes, spread over the run. */
    double[] outputsBetweenNodes(int most) {
        double[] between = IntStream.range(0, outputs.length)
                .filter(output -> Arrays.stream(rules.get(output).weights).allMatch(weight -> weight < NEAR_A_NODE))
                .mapToDouble(output -> outputs[output])
                .toArray();
        int count = Math.min(most, between.length);
        return IntStream.range(0, count)
                .mapToDouble(k -> between[(int) ((k + 0.5) * between.length / count)])
                .toArray();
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
