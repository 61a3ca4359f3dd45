package org.fermiontwa.ensemble.internal.scheduling;

import static org.fermiontwa.internal.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fermiontwa.dynamics.DivergenceException;
import org.fermiontwa.dynamics.Trajectory;
import org.fermiontwa.dynamics.internal.Propagator;
import org.fermiontwa.dynamics.internal.Task;
import org.fermiontwa.ensemble.internal.identity.Fingerprint;
import org.fermiontwa.ensemble.internal.measurement.GroupMeans;
import org.fermiontwa.ensemble.internal.measurement.Measurement;
import org.fermiontwa.ensemble.internal.problem.ClassicalProblem;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.state.internal.Sampler;
import org.fermiontwa.state.internal.Start;
import org.fermiontwa.state.internal.StateAccess;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A problem made ready to give the values of any groups of trajectories. Thread-safe. */
public final class Ensemble {
    private static final Logger LOG = LoggerFactory.getLogger("org.fermiontwa.ensemble.Simulation");
    /** Pilots have their own seed, so that steps belong to the problem and not to a run. */
    private static final long PILOT_SEED = 0x5eedL;

    private final Problem problem;
    private final boolean noisy;
    private final Kernels kernels;
    private final ClassicalProblem typical;
    private final Sampler sampler;
    private final Measurement measurement;

    private @Nullable Propagator propagator;

    /** Checks the problem; {@code noisy} is false for mean-field. The slow calibration waits for its first use. */
    public Ensemble(Problem problem, boolean noisy, Kernels kernels) {
        this.problem = problem;
        this.noisy = noisy;
        this.kernels = kernels;
        typical = ClassicalProblem.of(problem.realisation(PILOT_SEED, 0), noisy, null);
        sampler = new Sampler(problem.state(), typical.layout(), kernels);
        measurement = measurement(typical);
    }

    private Measurement measurement(ClassicalProblem classical) {
        return new Measurement(classical.observables(), classical.layout(), classical.shown(), kernels);
    }

    public Fingerprint fingerprint() {
        return Fingerprint.of(typical);
    }

    /** The propagator of the Hamiltonian or, with disorder, of a typical realisation. */
    public synchronized Propagator propagator() {
        if (propagator == null) {
            propagator = calibrate();
            LOG.info("Phase space {}; {}", typical.layout(), propagator);
        }
        return propagator;
    }

    private Propagator calibrate() {
        Task task = typical.task(kernels);
        // Large systems average over their own modes; small ones differ more from sample to sample.
        int count = noisy
                ? Math.max(2, Math.min(16, 320 / Math.max(1, typical.layout().modes())))
                : 1;
        Start pilots = noisy ? sampler.random(PILOT_SEED, false) : sampler.mean();
        if (problem.isDisordered()) {
            return Propagator.toLend(task, pilots, count);
        }
        return noisy ? Propagator.forEnsemble(task, start(sampler), pilots, count) : Propagator.forOne(task, pilots);
    }

    private Start start(Sampler source) {
        return noisy
                ? source.random(problem.sampling().seed(), problem.sampling().antithetic())
                : source.mean();
    }

    /** The fewest groups that are worth computing together. */
    public int batch() {
        int lanes = propagator().lanes();
        return problem.isDisordered() ? 1 : (lanes + problem.groupSize() - 1) / problem.groupSize();
    }

    /** The mean of each observable at each time, for each of {@code count} groups from {@code first}. */
    public double[][] groups(long first, int count) {
        double[][] values = new double[count][measurement.size() * problem.times().length];
        int size = noisy ? problem.groupSize() : 1;
        if (!problem.isDisordered()) {
            propagator()
                    .run(
                            first * size,
                            (long) count * size,
                            new GroupMeans(measurement, values, first * size, size, problem.times()));
        } else {
            for (long index = first; index < first + count; index++) {
                runRealisation(
                        index,
                        index * size,
                        size,
                        classical ->
                                new GroupMeans(measurement(classical), values, first * size, size, problem.times()));
            }
        }
        return values;
    }

    private void runRealisation(
            long index, long first, int count, Function<ClassicalProblem, Propagator.Observer> observer) {
        ClassicalProblem own =
                ClassicalProblem.of(problem.realisation(problem.sampling().seed(), index), noisy, typical.layout());
        Sampler source =
                own.layout().equals(typical.layout()) ? sampler : new Sampler(problem.state(), own.layout(), kernels);
        int size = noisy ? problem.groupSize() : 1;
        propagator()
                .borrow(own.task(kernels), start(source), index * size, size)
                .run(first, count, observer.apply(own));
    }

    /** The trajectory that a run gives this index. */
    public Trajectory trajectory(long index) {
        List<PhasePoint> points = new ArrayList<>();
        if (!problem.isDisordered()) {
            propagator().run(index, 1, recorder(typical, points));
        } else {
            runRealisation(index / problem.groupSize(), index, 1, classical -> recorder(classical, points));
        }
        return new Trajectory(Arrays.stream(problem.times()).boxed().toList(), points);
    }

    /** The trajectory from a point, whose space counts as declared. */
    public static Trajectory trajectoryFrom(Problem problem, Coordinates point, Kernels kernels) {
        Layout layout = point.layout();
        Problem bare = problem.withObservables(Map.of())
                .with(StateAccess.unwrap(InitialState.fock(layout.modes()).withEmptyBosons(layout.bosons())));
        ClassicalProblem classical = ClassicalProblem.of(bare, true, layout);
        require(
                classical.layout().equals(layout),
                "The point lies in %s, and the Hamiltonian needs %s; build the point in a space that holds both",
                layout,
                classical.layout());
        List<PhasePoint> points = new ArrayList<>();
        Propagator.forOne(classical.task(kernels), Start.at(point, kernels)).run(0, 1, recorder(classical, points));
        return new Trajectory(Arrays.stream(problem.times()).boxed().toList(), points);
    }

    private static Propagator.Observer recorder(ClassicalProblem classical, List<PhasePoint> points) {
        int outputs = classical.problem().times().length;
        return (trajectory, output, snapshot) -> {
            Coordinates point = snapshot.point().in(classical.shown());
            if (output == 0) {
                Footprint.requirePoints(outputs, point.data().length);
            }
            if (!Arrays.stream(point.data()).allMatch(Double::isFinite)) {
                throw new DivergenceException(
                        "The classical motion", trajectory, classical.problem().times()[output]);
            }
            points.subList(output, points.size()).clear();
            points.add(PhaseSpaceAccess.point(point));
        };
    }
}
