package org.fermiontwa.dynamics.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.DivergenceException;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.dynamics.internal.dense.DenseIntegrator;
import org.fermiontwa.dynamics.internal.split.SplitIntegrator;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.state.internal.Snapshot;
import org.fermiontwa.state.internal.Start;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.fermiontwa.weyl.internal.SymbolHamiltonian;
import org.jspecify.annotations.Nullable;

/** The path and the steps chosen for one Hamiltonian. Immutable. */
public final class Propagator {
    /** A Hamiltonian this much stronger than the calibrated one can share its steps, given {@link #MARGIN}. */
    private static final double SIMILAR = 1.25;
    /** The share of the tolerance to calibrate for, if the steps will be shared: about SIMILAR⁻⁶. */
    public static final double MARGIN = 0.25;

    private final Integrator integrator;
    private final Timeline timeline;
    private final List<Segment> course;
    private final double strength;
    private final Function<Start, Integrator.Worker> workers;

    /** What to propagate, and how well. */
    public record Task(
            WeylHamiltonian hamiltonian,
            Layout layout,
            Timeline timeline,
            double tolerance,
            Propagation propagation,
            Kernels kernels) {
        private Integrator general() {
            return new GeneralIntegrator(hamiltonian, layout, tolerance);
        }

        private Optional<Integrator> fast() {
            if (propagation == Propagation.GENERAL
                    || timeline.end() == 0
                    || !(hamiltonian instanceof SymbolHamiltonian symbolic)) {
                return Optional.empty();
            }
            return SplitIntegrator.of(symbolic.symbol(), layout, timeline.end(), tolerance, kernels)
                    .or(() -> DenseIntegrator.of(symbolic.symbol(), layout, kernels));
        }

        /** A typical frequency: the root sum of squares of the coefficients that touch a mode, at its largest. */
        private double strength() {
            double[] squares = new double[Math.max(layout.modes(), layout.bosons()) + 1];
            if (hamiltonian instanceof SymbolHamiltonian symbolic) {
                symbolic.symbol().parts().forEach((drive, terms) -> {
                    double peak = IntStream.rangeClosed(0, 64)
                            .mapToDouble(k -> Math.abs(drive.value(timeline.end() * k / 64)))
                            .max()
                            .orElseThrow();
                    terms.forEach((word, re, im) -> {
                        for (int variable : word) {
                            squares[Ladder.mode(Variable.first(variable))] += peak * peak * (re * re + im * im);
                        }
                    });
                });
            }
            return Math.sqrt(Arrays.stream(squares).max().orElseThrow());
        }
    }

    /** Sees each trajectory at each output time. */
    @FunctionalInterface
    public interface Observer {
        void observe(long trajectory, int output, Snapshot snapshot);
    }

    private Propagator(Integrator integrator, Timeline timeline, List<Segment> course, double strength) {
        this.integrator = integrator;
        this.timeline = timeline;
        this.course = course;
        this.strength = strength;
        workers = integrator.along(course);
    }

    /**
     * Chooses a path, and its steps from the first {@code pilotCount} trajectories of {@code pilots}. A Hamiltonian
     * like that of {@code template}, such as another disorder realisation, takes over its steps.
     */
    public static Propagator of(Task task, Start pilots, int pilotCount, @Nullable Propagator template) {
        Timeline timeline = task.timeline;
        Optional<Integrator> fast = task.fast();
        if (fast.isPresent()) {
            Integrator integrator = fast.get();
            double strength = task.strength();
            Optional<List<Segment>> course = template != null && template.resembles(integrator, timeline, strength)
                    ? Optional.of(template.course)
                    : new Calibration(
                                    integrator,
                                    new Pilots(integrator, task.layout, pilots, pilotCount),
                                    timeline,
                                    task.tolerance)
                            .course(Math.min(timeline.end(), 0.4 / strength));
            if (course.isPresent()) {
                return new Propagator(integrator, timeline, course.get(), strength);
            }
        }
        return new Propagator(task.general(), timeline, timeline.segments(), 0);
    }

    private boolean resembles(Integrator other, Timeline otherTimeline, double otherStrength) {
        return integrator.toString().equals(other.toString())
                && Arrays.equals(timeline.breakpoints(), otherTimeline.breakpoints())
                && otherStrength <= SIMILAR * strength;
    }

    /** The number of trajectories that cost no more than one. */
    public int lanes() {
        return integrator.lanes();
    }

    public Integrator.Worker worker(Start start) {
        return workers.apply(start);
    }

    /** Runs {@code count} trajectories from index {@code first} on one of this propagator's workers. */
    public void run(Integrator.Worker worker, long first, long count, Observer observer) {
        for (long batch = first; batch < first + count; batch += lanes()) {
            Integrator.checkInterrupt();
            int lanes = (int) Math.min(lanes(), first + count - batch);
            for (int lane = 0; lane < lanes; lane++) {
                worker.load(lane, batch + lane);
            }
            observe(worker, batch, lanes, 0, observer);
            for (int segment = 0; segment < course.size(); segment++) {
                worker.advance(segment);
                observe(worker, batch, lanes, course.get(segment).end(), observer);
            }
        }
    }

    private void observe(Integrator.Worker worker, long batch, int lanes, double time, Observer observer) {
        int output = timeline.outputAt(time);
        for (int lane = 0; lane < lanes; lane++) {
            if (!Double.isNaN(worker.divergedAt(lane))) {
                throw new DivergenceException("The classical motion", batch + lane, worker.divergedAt(lane));
            }
            if (output >= 0) {
                observer.observe(batch + lane, output, worker.snapshot(lane));
            }
        }
    }

    @Override
    public String toString() {
        if (integrator.schemes().isEmpty()) {
            return integrator.toString();
        }
        return integrator + ", "
                + course.stream()
                        .mapToLong(s -> integrator.schemes().get(s.scheme()).stages(s.steps()))
                        .sum() + " stages";
    }
}
