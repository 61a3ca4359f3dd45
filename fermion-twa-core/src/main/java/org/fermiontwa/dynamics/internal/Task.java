package org.fermiontwa.dynamics.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.dynamics.internal.kick.Kick;
import org.fermiontwa.dynamics.internal.kick.Kicks;
import org.fermiontwa.dynamics.internal.open.Environment;
import org.fermiontwa.internal.Lazy;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.internal.DriveSamples;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.fermiontwa.weyl.internal.SymbolHamiltonian;

/** What to integrate, and how well. Immutable: only a fresh copy is ever changed. */
public final class Task {

    private final WeylHamiltonian hamiltonian;
    private final Optional<Polynomial> symbol;
    private final Layout layout;
    private final double tolerance;
    private final Propagation propagation;
    private final Kernels kernels;
    private Timeline timeline;
    private Kernels working;
    private Kicks kicks = Kicks.NONE;
    private Lazy<ErrorNorm> norm;
    private RunContext context = RunContext.ALONE;
    private Optional<Environment> environment = Optional.empty();

    private Task(
            WeylHamiltonian hamiltonian,
            Optional<Polynomial> symbol,
            Layout layout,
            Timeline timeline,
            double tolerance,
            Propagation propagation,
            Kernels kernels) {
        this.hamiltonian = hamiltonian;
        this.symbol = symbol;
        this.layout = layout;
        this.timeline = timeline;
        this.tolerance = tolerance;
        this.propagation = propagation;
        this.kernels = kernels;
        working = kernels;
        norm = new Lazy<>(() -> new ErrorNorm(layout, Observed.POINTS));
    }

    /** In double precision, for a caller who reads whole points. */
    public static Task of(
            WeylHamiltonian hamiltonian,
            Layout layout,
            double[] outputs,
            double tolerance,
            Propagation propagation,
            Kernels kernels) {
        Optional<Polynomial> symbol = SymbolHamiltonian.behind(hamiltonian)
                .map(terms -> ConservedNumbers.of(layout).removedFrom(terms.symbol()));
        Timeline timeline = Timeline.of(outputs, symbol.orElse(Polynomial.ZERO), hamiltonian.breakpoints(), tolerance);
        return new Task(hamiltonian, symbol, layout, timeline, tolerance, propagation, kernels);
    }

    private Task copy(Consumer<Task> change) {
        Task copy = new Task(hamiltonian, symbol, layout, timeline, tolerance, propagation, kernels);
        copy.working = working;
        copy.kicks = kicks;
        copy.norm = norm;
        copy.context = context;
        copy.environment = environment;
        change.accept(copy);
        return copy;
    }

    public Task inSinglePrecision() {
        return copy(task -> task.working = kernels.single());
    }

    Task inDoublePrecision() {
        return copy(task -> task.working = kernels);
    }

    /**
     * This task with the derivatives by some kicks, whose times must be outputs and in order.
     *
     * @param amplitude the size of the largest boson variable
     */
    public Task with(List<Kick> given, double amplitude) {
        double angle = typicalFrequency() * (timeline.end() - given.get(0).time());
        return copy(task -> {
            task.timeline = timeline.withBreakpoints(given.stream().mapToDouble(Kick::time));
            task.kicks = Kicks.of(given, layout, tolerance, angle, amplitude);
            task.working = kernels;
        });
    }

    /** This task with jumps. Their rates are scanned for breakpoints, as the Hamiltonian's drives are. */
    public Task with(Environment jumps) {
        return timeline.end() == 0
                ? this
                : along(Timeline.of(timeline.outputs(), jumps.rates(), timeline.breakpoints(), tolerance), jumps);
    }

    Task along(Timeline other, Environment jumps) {
        return along(other).copy(task -> task.environment = Optional.of(jumps));
    }

    Optional<Environment> environment() {
        return environment;
    }

    /** Whether jumps act on its trajectories as noise. */
    boolean hasJumpNoise() {
        return environment.filter(Environment::isNoisy).isPresent();
    }

    public Task observing(Observed observed) {
        return copy(task -> task.norm = new Lazy<>(() -> new ErrorNorm(layout, observed)));
    }

    public Task within(RunContext run) {
        return copy(task -> task.context = run);
    }

    /** For work that comes up once the run has results, and so must not be refused. */
    Task afterStart() {
        return within(context.afterStart());
    }

    Task along(Timeline other) {
        return copy(task -> task.timeline = other);
    }

    WeylHamiltonian hamiltonian() {
        return hamiltonian;
    }

    /** The Hamiltonian's terms, if the library can see them, less any offset that moves nothing. */
    Optional<Polynomial> symbol() {
        return symbol;
    }

    public Layout layout() {
        return layout;
    }

    public Timeline timeline() {
        return timeline;
    }

    public double tolerance() {
        return tolerance;
    }

    Propagation propagation() {
        return propagation;
    }

    /** Those in double precision. */
    public Kernels kernels() {
        return kernels;
    }

    /** The kernels that move the trajectories, in either precision. */
    Kernels working() {
        return working;
    }

    boolean isSinglePrecision() {
        return !working.equals(kernels);
    }

    Kicks kicks() {
        return kicks;
    }

    ErrorNorm norm() {
        return norm.get();
    }

    public RunContext context() {
        return context;
    }

    /** The root sum of squares of the coefficients that touch a mode, at its largest. */
    double typicalFrequency() {
        return typicalFrequency(boson -> 1);
    }

    /** The same where each boson has an amplitude of some size, at least 1, which multiplies its couplings. */
    double typicalFrequency(IntToDoubleFunction sizes) {
        double[] squares = new double[Math.max(layout.modes(), layout.bosons()) + 1];
        symbol.orElse(Polynomial.ZERO).parts().forEach((drive, terms) -> {
            double peak = DriveSamples.peak(drive, timeline.end());
            terms.forEachMonomial((word, re, im) -> {
                for (int k = 0; k < word.length; k++) {
                    double scale = peak * amplification(word, k, sizes);
                    squares[Ladder.mode(Variable.first(word[k]))] += scale * scale * (re * re + im * im);
                }
            });
        });
        return Math.sqrt(Arrays.stream(squares).max().orElseThrow());
    }

    /**
     * The product of the other bosons' sizes in a term, as one of its variables feels it. A boson's equation is linear
     * in one of those, which so sets no frequency; the smallest is taken for it.
     */
    private static double amplification(long[] word, int position, IntToDoubleFunction sizes) {
        double product = 1;
        double smallest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < word.length; k++) {
            if (k != position && Variable.isBoson(word[k])) {
                double size = sizes.applyAsDouble(Ladder.mode(Variable.first(word[k])));
                product *= size;
                smallest = Math.min(smallest, size);
            }
        }
        return Variable.isBoson(word[position]) ? Math.max(1, product / smallest) : product;
    }
}
