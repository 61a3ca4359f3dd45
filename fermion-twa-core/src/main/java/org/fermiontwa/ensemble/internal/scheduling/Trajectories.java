package org.fermiontwa.ensemble.internal.scheduling;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fermiontwa.dynamics.DivergenceException;
import org.fermiontwa.dynamics.Trajectory;
import org.fermiontwa.dynamics.internal.Propagator;
import org.fermiontwa.ensemble.internal.problem.ClassicalProblem;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.state.internal.Snapshot;
import org.fermiontwa.state.internal.Start;
import org.fermiontwa.state.internal.StateAccess;
import org.jspecify.annotations.Nullable;

/** Single trajectories of a problem, each at about its cost in a run: the last batch is kept. Thread-safe. */
public final class Trajectories {
    /** Bounds the numbers that are kept for a batch. */
    private static final long MOST_KEPT = 1 << 22;

    private final Problem problem;
    private final Ensemble ensemble;
    private volatile @Nullable Kept last;

    private record Kept(Ensemble.Realised source, long first, List<Trajectory> trajectories) {}

    public Trajectories(Problem problem, Kernels kernels) {
        this.problem = problem;
        ensemble = new Ensemble(problem, true, kernels);
    }

    /** The trajectory that a run gives this index. */
    public Trajectory get(long index) {
        Kept known = last;
        if (known != null && index >= known.first && index - known.first < known.trajectories.size()) {
            return known.trajectories.get((int) (index - known.first));
        }
        Ensemble.Realised source = known != null && known.source.holds(index)
                ? known.source
                : ensemble.realised(index / problem.groupSize());
        int batchSize = source.propagator().batchSize();
        long numbers =
                (long) problem.times().length * source.classical().shown().length();
        int size = batchSize * numbers <= MOST_KEPT ? batchSize : 1;
        long first = index - (index - source.first()) % size;
        int count = (int) Math.max(1, Math.min(size, source.end() - first));
        List<Trajectory> trajectories = record(source.classical(), source.propagator(), first, count);
        last = new Kept(source, first, numbers <= MOST_KEPT ? trajectories : List.of());
        return trajectories.get((int) (index - first));
    }

    /** The path that they take. */
    @Override
    public String toString() {
        return ensemble.path();
    }

    /** The trajectory from a point, whose space counts as declared. */
    public static Trajectory from(Problem problem, Coordinates point, Kernels kernels) {
        problem.requireClosed("A trajectory from a given point has no noise, and so");
        Layout layout = point.layout();
        Problem bare = problem.withObservables(Map.of())
                .with(StateAccess.unwrap(InitialState.fock(layout.modes()).withEmptyBosons(layout.bosons())));
        ClassicalProblem classical = ClassicalProblem.of(bare, true, layout);
        require(
                classical.layout().equals(layout),
                "The point lies in %s, and the Hamiltonian needs %s; build the point in a space that holds both",
                layout,
                classical.layout());
        return record(classical, Propagator.forOne(classical.task(kernels), Start.at(point)), 0, 1)
                .get(0);
    }

    private static List<Trajectory> record(ClassicalProblem classical, Propagator propagator, long first, int count) {
        double[] times = classical.problem().times();
        Footprint.requirePoints(times.length, classical.shown().length());
        double[] stops = classical.stops();
        PhasePoint[][] points = new PhasePoint[count][times.length];
        propagator.run(first, count, new Propagator.Observer() {
            @Override
            public void observe(long trajectory, int stop, Snapshot snapshot) {
                int output = Arrays.binarySearch(times, stops[stop]);
                if (output < 0) {
                    return;
                }
                Coordinates point = snapshot.point().in(classical.shown());
                if (!Arrays.stream(point.data()).allMatch(Double::isFinite)) {
                    throw new DivergenceException("The classical motion", trajectory, times[output]);
                }
                points[(int) (trajectory - first)][output] = PhaseSpaceAccess.point(point);
            }

            @Override
            public boolean needsPoints() {
                return true;
            }
        });
        List<Double> boxed = List.copyOf(Arrays.stream(times).boxed().toList());
        return Arrays.stream(points)
                .map(path -> new Trajectory(boxed, List.of(path)))
                .toList();
    }
}
