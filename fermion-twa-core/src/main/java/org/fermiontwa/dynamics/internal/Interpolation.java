package org.fermiontwa.dynamics.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.internal.Lazy;
import org.fermiontwa.state.internal.Reading;
import org.fermiontwa.state.internal.Start;

/** Runs trajectories through a few {@link Nodes} in place of many close outputs. Thread-safe. */
final class Interpolation implements Propagator {
    /** Of the tolerance, for the pilots' interpolation. Its estimate is that of the next lower order, so it is safe. */
    private static final double SHARE = 0.5;

    /** The first spacing to try, times a typical frequency. */
    private static final double FIRST_ANGLE = 0.25;

    private static final int MAX_ATTEMPTS = 4;

    private final Task task;
    private final Nodes nodes;
    private final List<Reading> readings;
    private final Propagator throughNodes;
    private final Lazy<Propagator> throughOutputs;

    private Interpolation(
            Task task, Nodes nodes, List<Reading> readings, Propagator throughNodes, Lazy<Propagator> throughOutputs) {
        this.task = task;
        this.nodes = nodes;
        this.readings = readings;
        this.throughNodes = throughNodes;
        this.throughOutputs = throughOutputs;
    }

    /** Finds the widest spacing that the pilots allow; empty if that saves too little. */
    static Optional<Propagator> of(Task task, Start start, Pilots pilots, List<Reading> readings) {
        if (task.propagation() == Propagation.GENERAL || task.symbol().isEmpty()) {
            return Optional.empty();
        }
        List<Reading> judged = Stream.concat(readings.stream(), Stream.of(task.norm()::variables))
                .toList();

        Optional<Propagator> best = Optional.empty();
        double spacing =
                Math.min(FIRST_ANGLE / task.typicalFrequency(), task.timeline().end() / (Nodes.POINTS - 1));
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            Optional<Nodes> nodes = Nodes.of(task.timeline(), spacing);
            if (nodes.isEmpty()) {
                break;
            }
            Task thinned = task.along(nodes.get().timeline());
            Proposal steps = Proposal.calibrate(thinned, pilots, 1);
            if (!steps.schedule().hasFixedSteps()) {
                break;
            }
            Interpolator trial = new Interpolator(
                    nodes.get(), task.layout(), judged, Double.POSITIVE_INFINITY, Observer.NONE, index -> {});
            StepControl.ofPilots(steps, pilots).run(0, pilots.batch().count(), trial);
            double headroom = StrictMath.pow(SHARE * task.tolerance() / trial.largestError(), 1.0 / (Nodes.POINTS - 1));
            if (headroom >= 1) {
                best = Optional.of(new Interpolation(
                        task,
                        nodes.get(),
                        readings,
                        StepControl.of(steps, start),
                        new Lazy<>(() -> StepControl.of(Proposal.calibrate(task, pilots, 1), start))));
            }
            if (best.isPresent()
                    && (headroom < 1.25
                            || spacing * (Nodes.POINTS - 1) >= task.timeline().end())) {
                break;
            }
            spacing *= 0.96 * Math.min(headroom, 3);
        }
        return best;
    }

    @Override
    public int lanes() {
        return throughNodes.lanes();
    }

    @Override
    public void run(long first, long count, Observer observer) {
        LongConsumer rerun = trajectory -> throughOutputs.get().run(trajectory, 1, observer);
        throughNodes.run(
                first, count, new Interpolator(nodes, task.layout(), readings, 3 * task.tolerance(), observer, rerun));
    }

    @Override
    public String toString() {
        return throughNodes + ", interpolated from " + nodes.timeline().outputs().length + " times";
    }
}
