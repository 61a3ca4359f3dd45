package org.fermiontwa.dynamics.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.internal.Lazy;
import org.fermiontwa.state.internal.Reading;
import org.fermiontwa.state.internal.Snapshot;
import org.fermiontwa.state.internal.Start;

/**
 * Runs trajectories through a few {@link Nodes} in place of many close outputs. The pilots choose the spacing, by the
 * estimated error of all outputs and the true error of some. Every other trajectory is checked by the estimate, and
 * goes through the outputs themselves if it fails. Thread-safe.
 */
record Interpolation(Task task, Nodes nodes, Propagator throughNodes, Lazy<Propagator> throughOutputs)
        implements Propagator {
    /** Of the tolerance, for the pilots' interpolation. Its estimate is that of the next lower order, so it is safe. */
    private static final double SHARE = 0.5;

    /** The tolerance holds for a typical trajectory, so the estimate of a single one may be several. */
    private static final double WORST_ERROR = 3;

    /** The first spacing to try, times a typical frequency. */
    private static final double FIRST_ANGLE = 0.25;

    private static final int MOST_ATTEMPTS = 4;

    /** Each attempt needs a calibration, which is not worth it for less than this factor in the spacing. */
    private static final double LEAST_GAIN = 1.25;

    /** The next spacing aims just below the allowed error, and grows by a bounded factor. */
    private static final double SAFETY = 0.96;

    private static final double MOST_GROWTH = 3;

    /** The outputs at which the pilots stop too. Each needs propagators of its own, so they are few. */
    private static final int OUTPUTS_COMPARED = 12;

    /** Finds the widest spacing that the pilots allow; empty if that saves too little, or the run does not suit. */
    static Optional<Propagator> of(Task task, Start start, Pilots pilots) {
        if (task.propagation() == Propagation.GENERAL
                || task.symbol().isEmpty()
                || !task.kicks().isEmpty()
                || task.timeline().cuts().length > 0
                || task.norm().readings().contains(Reading.POINT)) {
            return Optional.empty();
        }
        Lazy<Propagator> direct =
                new Lazy<>(() -> StepControl.of(Proposal.calibrate(task.afterStart(), pilots, 1), start));
        Optional<Propagator> best = Optional.empty();
        double widest = task.timeline().end() / (Nodes.POINTS - 1);
        double spacing = Math.min(FIRST_ANGLE / task.typicalFrequency(), widest);
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            Optional<Nodes> nodes = Nodes.of(task.timeline(), spacing);
            if (nodes.isEmpty()) {
                break;
            }
            Proposal steps = Proposal.calibrate(task.along(nodes.get().timeline()), pilots, 1);
            if (!steps.schedule().hasFixedSteps()) {
                break;
            }
            double error = new PilotCheck(task, nodes.get()).error(steps, pilots);
            double headroom = StrictMath.pow(SHARE * task.tolerance() / error, 1.0 / (Nodes.POINTS - 1));
            if (headroom >= 1) {
                best = Optional.of(new Interpolation(task, nodes.get(), StepControl.of(steps, start), direct));
            }
            if (best.isPresent()
                    && (headroom < LEAST_GAIN
                            || spacing >= widest
                            || !pilots.effort().isThorough())) {
                break;
            }
            spacing *= SAFETY * Math.min(headroom, MOST_GROWTH);
        }
        return best;
    }

    /** Sees the pilots at the nodes and at some outputs, and compares what is interpolated there with the truth. */
    private static final class PilotCheck implements Observer {
        private final Task task;
        private final Nodes nodes;
        private final double[] compared;
        private final Timeline stops;
        private final Interpolator interpolator;
        private final Map<List<Long>, ErrorNorm.Values> truth = new HashMap<>();
        private double largestError;

        PilotCheck(Task task, Nodes nodes) {
            this.task = task;
            this.nodes = nodes;
            compared = nodes.outputsBetweenNodes(OUTPUTS_COMPARED);
            stops = task.timeline()
                    .withOutputs(
                            DoubleStream.concat(Arrays.stream(nodes.timeline().outputs()), Arrays.stream(compared))
                                    .sorted()
                                    .toArray());
            interpolator = new Interpolator(
                    nodes, task.layout(), task.norm().readings(), Double.POSITIVE_INFINITY, this::compare, index -> {});
        }

        double error(Proposal steps, Pilots pilots) {
            StepControl.ofPilots(steps.along(stops), pilots)
                    .run(0, pilots.batch().count(), this);
            return Math.max(largestError, interpolator.largestError());
        }

        @Override
        public void observe(long trajectory, int stop, Snapshot snapshot) {
            double time = stops.outputs()[stop];
            int node = nodes.timeline().outputAt(time);
            if (node >= 0) {
                interpolator.observe(trajectory, node, snapshot);
            } else {
                truth.put(
                        List.of(trajectory, (long) task.timeline().outputAt(time)),
                        task.norm().read(snapshot));
            }
        }

        /** An output is interpolated only once a later node is known, so its true values came before. */
        private void compare(long trajectory, int output, Snapshot interpolated) {
            if (Arrays.binarySearch(compared, task.timeline().outputs()[output]) >= 0) {
                ErrorNorm.Values right = Objects.requireNonNull(truth.remove(List.of(trajectory, (long) output)));
                largestError = Math.max(largestError, right.distance(task.norm().read(interpolated)));
            }
        }

        @Override
        public void accept(long trajectory) {
            interpolator.accept(trajectory);
        }
    }

    @Override
    public int batchSize() {
        return throughNodes.batchSize();
    }

    @Override
    public void run(long first, long count, Observer observer) {
        LongConsumer rerun = trajectory -> throughOutputs.get().run(trajectory, 1, observer);
        List<Reading> readings = task.norm().observed().readings();
        double limit = WORST_ERROR * task.tolerance();
        throughNodes.run(first, count, new Interpolator(nodes, task.layout(), readings, limit, observer, rerun));
    }

    @Override
    public String toString() {
        return throughNodes + ", interpolated from " + nodes.timeline().outputs().length + " times";
    }
}
