package org.fermiontwa.dynamics.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.dynamics.internal.dense.DenseIntegrator;
import org.fermiontwa.dynamics.internal.kick.TwinIntegrator;
import org.fermiontwa.dynamics.internal.orbital.OrbitalIntegrator;
import org.fermiontwa.dynamics.internal.split.SplitIntegrator;
import org.fermiontwa.operator.internal.Polynomial;
import org.jspecify.annotations.Nullable;

/** Picks a fast path from the structure of the Hamiltonian's terms. */
final class PathChoice {
    /** Past this, the formulas of orbital steps would take far more memory than the symbol. */
    private static final long MOST_ORBITAL_TERMS = 1_000_000;

    private PathChoice() {}

    /** The fast path, if one fits. It may share precomputed work with {@code similar}. */
    static Optional<Integrator<?>> fast(Task task, @Nullable Integrator<?> similar) {
        if (task.propagation() == Propagation.GENERAL
                || task.timeline().end() == 0
                || !task.kicks().suitFastPaths()) {
            return Optional.empty();
        }
        return task.symbol()
                .flatMap(symbol -> SplitIntegrator.of(symbol, task, TwinIntegrator.inside(similar))
                        .or(() -> rungeKutta(symbol, task)))
                .map(path -> TwinIntegrator.around(path, task.kicks()));
    }

    private static Optional<Integrator<?>> rungeKutta(Polynomial symbol, Task task) {
        // The small difference between twins must survive rounding, so the reference is the method that rounds least.
        List<RungeKutta> schemes = task.kicks().isEmpty()
                ? RungeKutta.schemes(task.working())
                : Stream.concat(Stream.of(RungeKutta.GENTLE_EIGHTH), RungeKutta.schemes(task.working()).stream())
                        .toList();
        if (DenseIntegrator.suits(symbol, task.layout())) {
            return Optional.of(new DenseIntegrator(symbol, task.layout(), schemes));
        }
        return symbol.size() <= MOST_ORBITAL_TERMS
                ? Optional.of(new OrbitalIntegrator(symbol, task.layout(), schemes))
                : Optional.empty();
    }
}
