package org.fermiontwa.dynamics.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.Reading;
import org.fermiontwa.state.internal.Snapshot;

/**
 * Sees trajectories at the {@link Nodes}, and shows them to another observer at the outputs. It estimates the error of
 * every value that it interpolates, and shows no more of a trajectory once that passes a limit. Not thread-safe.
 */
final class Interpolator implements Propagator.Observer {

    private final Nodes nodes;
    private final Layout layout;
    private final List<Reading> readings;
    private final int checked;
    private final double limit;
    private final Propagator.Observer observer;
    private final LongConsumer rerun;
    private final Map<Long, Track> open = new HashMap<>();
    private double largestError;

    /** {@code rerun} must show and accept a trajectory that could not be interpolated. */
    Interpolator(
            Nodes nodes,
            Layout layout,
            List<Reading> wanted,
            double limit,
            Propagator.Observer observer,
            LongConsumer rerun) {
        this.nodes = nodes;
        this.layout = layout;
        this.limit = limit;
        this.observer = observer;
        this.rerun = rerun;
        // Whole points are not checked, so that looking at a trajectory does not change it.
        checked = wanted.size();
        readings = observer.needsPoints()
                ? Stream.concat(wanted.stream(), Stream.of(Reading.POINT)).toList()
                : wanted;
    }

    /** Of all accepted trajectories. */
    double largestError() {
        return largestError;
    }

    @Override
    public void observe(long trajectory, int node, Snapshot snapshot) {
        if (node == 0) {
            open.put(trajectory, new Track());
        }
        Objects.requireNonNull(open.get(trajectory)).add(trajectory, node, snapshot);
    }

    @Override
    public void accept(long trajectory) {
        double error = Objects.requireNonNull(open.remove(trajectory)).error;
        largestError = Math.max(largestError, error);
        if (error <= limit) {
            observer.accept(trajectory);
        } else {
            rerun.accept(trajectory);
        }
    }

    /** The last nodes of one trajectory. */
    private final class Track {
        private final double[][][] recent = new double[readings.size()][Nodes.POINTS][];
        private int output;
        private double error;

        void add(long trajectory, int node, Snapshot snapshot) {
            for (int k = 0; k < recent.length; k++) {
                recent[k][node % Nodes.POINTS] = snapshot.read(readings.get(k));
            }
            double difference = Double.NaN;
            for (; output < nodes.rules().size() && nodes.rules().get(output).last() == node; output++) {
                Nodes.Rule rule = nodes.rules().get(output);
                if (rule.errorFactor() > 0) {
                    difference = Double.isNaN(difference) ? highestDifference(rule) : difference;
                    error = Math.max(error, rule.errorFactor() * difference);
                }
                if (error <= limit) {
                    observer.observe(trajectory, output, at(rule));
                }
            }
        }

        private double highestDifference(Nodes.Rule rule) {
            double largest = 0;
            for (int k = 0; k < checked; k++) {
                for (double difference : sum(k, rule.first(), rule.difference())) {
                    largest = Math.max(largest, Math.abs(difference));
                }
            }
            return largest;
        }

        private double[] sum(int reading, int first, double[] weights) {
            double[] sum = new double[recent[reading][first % Nodes.POINTS].length];
            for (int j = 0; j < weights.length; j++) {
                double[] values = recent[reading][(first + j) % Nodes.POINTS];
                double weight = weights[j];
                for (int k = 0; k < sum.length; k++) {
                    sum[k] += weight * values[k];
                }
            }
            return sum;
        }

        private Snapshot at(Nodes.Rule rule) {
            return new RecordedSnapshot(layout, readings, reading -> sum(reading, rule.first(), rule.weights()));
        }
    }
}
