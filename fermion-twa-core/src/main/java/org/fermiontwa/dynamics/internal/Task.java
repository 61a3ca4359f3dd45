package org.fermiontwa.dynamics.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.dynamics.internal.dense.DenseIntegrator;
import org.fermiontwa.dynamics.internal.kick.Kick;
import org.fermiontwa.dynamics.internal.kick.Kicks;
import org.fermiontwa.dynamics.internal.kick.TwinIntegrator;
import org.fermiontwa.dynamics.internal.orbital.OrbitalIntegrator;
import org.fermiontwa.dynamics.internal.split.SplitIntegrator;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.fermiontwa.weyl.internal.SymbolHamiltonian;
import org.jspecify.annotations.Nullable;

/** What to propagate, and how well. It picks the path from the Hamiltonian's structure.
 *
 * @param kernels those in double precision
 * @param working those that move the trajectories, in either precision
 */
public record Task(
        WeylHamiltonian hamiltonian,
        Layout layout,
        Timeline timeline,
        double tolerance,
        Propagation propagation,
        Kernels kernels,
        Kernels working,
        Kicks kicks) {
    /** Past this, the formulas of orbital steps would take far more memory than the symbol. */
    private static final long MOST_ORBITAL_TERMS = 1_000_000;

    public static Task of(
            WeylHamiltonian hamiltonian,
            Layout layout,
            double[] outputs,
            double tolerance,
            Propagation propagation,
            Kernels kernels) {
        Polynomial terms = symbolOf(hamiltonian).orElse(Polynomial.ZERO);
        Timeline timeline = Timeline.of(outputs, terms, hamiltonian.breakpoints(), tolerance);
        return new Task(hamiltonian, layout, timeline, tolerance, propagation, kernels, kernels, Kicks.NONE);
    }

    public Task inSinglePrecision() {
        return new Task(hamiltonian, layout, timeline, tolerance, propagation, kernels, kernels.single(), kicks);
    }

    /**
     * This task with the derivatives by some kicks, whose times must be outputs and in order.
     *
     * @param amplitude the size of the largest boson variable
     */
    public Task with(List<Kick> given, double amplitude) {
        Timeline cut = timeline.withBreakpoints(given.stream().mapToDouble(Kick::time));
        double angle = strength() * (timeline.end() - given.get(0).time());
        return new Task(
                hamiltonian,
                layout,
                cut,
                tolerance,
                propagation,
                kernels,
                kernels,
                Kicks.of(given, layout, tolerance, angle, amplitude));
    }

    Task along(Timeline other) {
        return new Task(hamiltonian, layout, other, tolerance, propagation, kernels, working, kicks);
    }

    boolean isRounded() {
        return !working.equals(kernels);
    }

    private static Optional<Polynomial> symbolOf(WeylHamiltonian hamiltonian) {
        return SymbolHamiltonian.behind(hamiltonian).map(SymbolHamiltonian::symbol);
    }

    /** The Hamiltonian's terms, if the library can see them. */
    Optional<Polynomial> symbol() {
        return symbolOf(hamiltonian);
    }

    /** The fast path, if one fits. It may share precomputed work with {@code similar}. */
    Optional<Integrator<?>> fast(@Nullable Integrator<?> similar) {
        if (propagation == Propagation.GENERAL || timeline.end() == 0 || !kicks.suitFastPaths()) {
            return Optional.empty();
        }
        return symbol().flatMap(symbol -> SplitIntegrator.of(symbol, this, TwinIntegrator.inside(similar))
                        .or(() -> rungeKutta(symbol)))
                .map(path -> TwinIntegrator.around(path, kicks));
    }

    private Optional<Integrator<?>> rungeKutta(Polynomial symbol) {
        // Twins have few digits to spare: the method that rounds least judges the others, which may still win.
        List<RungeKutta> schemes = kicks.isEmpty()
                ? RungeKutta.schemes(working)
                : Stream.concat(Stream.of(RungeKutta.GENTLE_EIGHTH), RungeKutta.schemes(working).stream())
                        .toList();
        if (DenseIntegrator.suits(symbol, layout)) {
            return Optional.of(new DenseIntegrator(symbol, layout, schemes));
        }
        return symbol.size() <= MOST_ORBITAL_TERMS
                ? Optional.of(new OrbitalIntegrator(symbol, layout, schemes))
                : Optional.empty();
    }

    /** A typical frequency: the root sum of squares of the coefficients that touch a mode, at its largest. */
    double strength() {
        double[] squares = new double[Math.max(layout.modes(), layout.bosons()) + 1];
        symbol().orElse(Polynomial.ZERO).parts().forEach((drive, terms) -> {
            double peak = IntStream.rangeClosed(0, 64)
                    .mapToDouble(k -> Math.abs(drive.value(timeline.end() * k / 64)))
                    .max()
                    .orElseThrow();
            terms.forEachMonomial((word, re, im) -> {
                for (long variable : word) {
                    squares[Ladder.mode(Variable.first(variable))] += peak * peak * (re * re + im * im);
                }
            });
        });
        return Math.sqrt(Arrays.stream(squares).max().orElseThrow());
    }
}
