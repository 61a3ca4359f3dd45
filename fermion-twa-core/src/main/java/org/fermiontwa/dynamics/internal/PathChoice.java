package org.fermiontwa.dynamics.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.dynamics.DivergenceException;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.dynamics.internal.dense.DenseIntegrator;
import org.fermiontwa.dynamics.internal.kick.TwinIntegrator;
import org.fermiontwa.dynamics.internal.open.GradientIntegrator;
import org.fermiontwa.dynamics.internal.orbital.OrbitalIntegrator;
import org.fermiontwa.dynamics.internal.split.SplitIntegrator;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.Start;
import org.jspecify.annotations.Nullable;

/** Picks a fast path from the structure of the Hamiltonian's terms. */
final class PathChoice {
    /** Past this, the formulas of orbital steps would take far more memory than the symbol. */
    private static final long MOST_ORBITAL_TERMS = 1_000_000;

    /** With so many entries of G for each term, the general path's matrices would take more memory still. */
    private static final int ENTRIES_PER_SPARSE_TERM = 16;

    /** From so many entries for each mode on, whole matrices cost too much to be formed for t = 0 alone. */
    private static final int LARGE_ENTRIES_PER_MODE = 512;

    private PathChoice() {}

    /** Whether the formulas of orbital steps are small enough, or at least smaller than the general path's matrices. */
    static boolean suitsOrbitalSteps(long terms, Layout layout) {
        return terms <= Math.max(MOST_ORBITAL_TERMS, entries(layout) / ENTRIES_PER_SPARSE_TERM);
    }

    private static double entries(Layout layout) {
        return IntStream.range(0, layout.blocks())
                .mapToDouble(block -> Math.pow(layout.size(block), 2))
                .sum();
    }

    /**
     * Another path for the same task.
     *
     * @param stageCost what its stage costs, relative to one on the path that {@link #fast} gives
     */
    record Alternative(Integrator<?> integrator, double stageCost) {}

    /** Orbital steps, where their stages cost less than {@code mostCost} times those of the path that was picked. */
    static Optional<Alternative> alternative(
            Task task, Integrator<?> picked, Start start, long trajectories, double mostCost) {
        if (!(LayeredPath.innermost(picked) instanceof SplitIntegrator split) || !split.rotatesPairs()) {
            return Optional.empty();
        }
        Polynomial symbol = task.symbol().orElseThrow();
        double cost = StageCosts.orbitalOverSplit(symbol, start.shape(), trajectories, task.working());
        return cost < mostCost && suitsOrbitalSteps(symbol.size(), task.layout())
                ? Optional.of(new Alternative(wrapped(orbitalSteps(symbol, task), task), cost))
                : Optional.empty();
    }

    /** A path with the noise of any jumps, and the twins of any kicks. */
    private static Integrator<?> wrapped(Integrator<?> path, Task task) {
        return TwinIntegrator.around(
                task.hasJumpNoise() ? task.environment().orElseThrow().around(path) : path, task.kicks());
    }

    /** The fast path, if one fits. It follows the choice of {@code similar}, and may share its precomputed work. */
    static Optional<Integrator<?>> fast(Task task, @Nullable Integrator<?> similar) {
        Integrator<?> inner = LayeredPath.innermost(similar);
        if (task.hasJumpNoise()) {
            return Optional.of(wrapped(orbitalPath(task, inner), task));
        }
        // Without noise, jumps change the rank of G, which only full matrices can follow.
        if (task.environment().isPresent()
                || task.propagation() == Propagation.GENERAL
                || !task.kicks().suitFastPaths()) {
            return Optional.empty();
        }
        return (task.timeline().end() == 0 ? atRest(task) : structured(task, inner)).map(path -> wrapped(path, task));
    }

    /** A run that ends at t = 0 needs no Hamiltonian. A large one is read from its orbitals. */
    private static Optional<Integrator<?>> atRest(Task task) {
        return entries(task.layout())
                        > (double) LARGE_ENTRIES_PER_MODE * task.layout().modes()
                ? SplitIntegrator.of(Polynomial.ZERO, task, null)
                : Optional.empty();
    }

    /** The fastest path that moves orbitals, on which the noise of jumps acts. */
    static Integrator<?> orbitalPath(Task task, @Nullable Integrator<?> similar) {
        require(
                task.kicks().suitFastPaths(),
                "With jumps, a response cannot be found to the tolerance %s over so long a time; give a looser one",
                task.tolerance());
        return task.propagation() == Propagation.GENERAL
                ? gradientPath(task)
                : structured(task, similar).orElseGet(() -> gradientPath(task));
    }

    static GradientIntegrator gradientPath(Task task) {
        return new GradientIntegrator(task.layout(), GeneralIntegrator.fields(task), schemes(task));
    }

    /** For a task that no fixed steps can take. Adaptive ones move matrices, which have no place for noise. */
    static Integrator<?> adaptive(Task task, Pilots pilots) {
        if (task.hasJumpNoise()) {
            throw new DivergenceException(
                    "The classical motion",
                    pilots.batch().first(),
                    task.timeline().end());
        }
        return new GeneralIntegrator(task);
    }

    private static Optional<Integrator<?>> structured(Task task, @Nullable Integrator<?> similar) {
        return task.symbol()
                .flatMap(symbol ->
                        similar instanceof OrbitalIntegrator && suitsOrbitalSteps(symbol.size(), task.layout())
                                ? Optional.of(orbitalSteps(symbol, task))
                                : SplitIntegrator.of(symbol, task, similar).or(() -> rungeKutta(symbol, task)));
    }

    private static List<RungeKutta> schemes(Task task) {
        // The small difference between twins must survive rounding, so the reference is the method that rounds least.
        return task.kicks().isEmpty()
                ? RungeKutta.schemes(task.working())
                : Stream.concat(Stream.of(RungeKutta.GENTLE_EIGHTH), RungeKutta.schemes(task.working()).stream())
                        .toList();
    }

    private static Optional<Integrator<?>> rungeKutta(Polynomial symbol, Task task) {
        if (!task.hasJumpNoise() && DenseIntegrator.suits(symbol, task.layout())) {
            return Optional.of(new DenseIntegrator(symbol, task.layout(), schemes(task)));
        }
        return suitsOrbitalSteps(symbol.size(), task.layout())
                ? Optional.of(orbitalSteps(symbol, task))
                : Optional.empty();
    }

    private static Integrator<?> orbitalSteps(Polynomial symbol, Task task) {
        return new OrbitalIntegrator(
                symbol, task.layout(), schemes(task), task.context().cores());
    }
}
