package org.fermiontwa.dynamics.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.dynamics.internal.kick.Kick;
import org.fermiontwa.dynamics.internal.kick.Kicks;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.fermiontwa.weyl.internal.SymbolHamiltonian;

/**
 * What to integrate, and how well.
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
        Kicks kicks,
        ErrorNorm norm) {
    public static Task of(
            WeylHamiltonian hamiltonian,
            Layout layout,
            double[] outputs,
            double tolerance,
            Propagation propagation,
            Kernels kernels) {
        Polynomial terms = symbolOf(hamiltonian).orElse(Polynomial.ZERO);
        Timeline timeline = Timeline.of(outputs, terms, hamiltonian.breakpoints(), tolerance);
        return new Task(
                hamiltonian,
                layout,
                timeline,
                tolerance,
                propagation,
                kernels,
                kernels,
                Kicks.NONE,
                new ErrorNorm(layout));
    }

    public Task inSinglePrecision() {
        return new Task(hamiltonian, layout, timeline, tolerance, propagation, kernels, kernels.single(), kicks, norm);
    }

    /**
     * This task with the derivatives by some kicks, whose times must be outputs and in order.
     *
     * @param amplitude the size of the largest boson variable
     */
    public Task with(List<Kick> given, double amplitude) {
        Timeline cut = timeline.withBreakpoints(given.stream().mapToDouble(Kick::time));
        double angle = typicalFrequency() * (timeline.end() - given.get(0).time());
        return new Task(
                hamiltonian,
                layout,
                cut,
                tolerance,
                propagation,
                kernels,
                kernels,
                Kicks.of(given, layout, tolerance, angle, amplitude),
                norm);
    }

    Task along(Timeline other) {
        return new Task(hamiltonian, layout, other, tolerance, propagation, kernels, working, kicks, norm);
    }

    boolean isSinglePrecision() {
        return !working.equals(kernels);
    }

    private static Optional<Polynomial> symbolOf(WeylHamiltonian hamiltonian) {
        return SymbolHamiltonian.behind(hamiltonian).map(SymbolHamiltonian::symbol);
    }

    /** The Hamiltonian's terms, if the library can see them. */
    Optional<Polynomial> symbol() {
        return symbolOf(hamiltonian);
    }

    /** A typical frequency: the root sum of squares of the coefficients that touch a mode, at its largest. */
    double typicalFrequency() {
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
