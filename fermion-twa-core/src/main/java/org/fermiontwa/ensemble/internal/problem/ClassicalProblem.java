package org.fermiontwa.ensemble.internal.problem;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fermiontwa.dynamics.internal.ConservedNumbers;
import org.fermiontwa.dynamics.internal.Task;
import org.fermiontwa.dynamics.internal.kick.Kick;
import org.fermiontwa.dynamics.internal.open.Environment;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.DriveSamples;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.MissingVariableException;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.state.internal.GaussianState;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.fermiontwa.weyl.internal.SymbolHamiltonian;
import org.fermiontwa.weyl.internal.WeylMap;
import org.jspecify.annotations.Nullable;

/**
 * A problem without disorder, mapped to phase space: its Hamiltonian, its observables as symbols, momenta or functions,
 * its jumps if it has any, and the smallest space that holds them and the state.
 */
public record ClassicalProblem(
        Problem problem,
        WeylHamiltonian hamiltonian,
        Map<String, Quantity> observables,
        Layout layout,
        Optional<Environment> environment) {
    public static ClassicalProblem of(Problem problem, boolean vacuumNoise, @Nullable Layout atLeast) {
        problem.requireTimes();
        GaussianState state = problem.state();
        Source.Fixed source = problem.fixed();
        source.quantum().ifPresent(problem::requireHamiltonianFits);
        WickMapping wick = problem.integration().hartreeFock() ? WickMapping.of(problem) : null;
        WeylHamiltonian hamiltonian =
                wick != null ? wick.hamiltonian() : source.classical(problem.decoupling(), vacuumNoise);
        Function<Operator, Polynomial> symbols = wick != null ? wick::symbol : weylSymbols(problem, vacuumNoise);
        Optional<Polynomial> symbol = symbolOf(hamiltonian);
        Layout declared = source.declaredSpace();
        Layout.Builder space = state.space();
        if (declared != null) {
            require(
                    declared.modes() == state.modes() && declared.bosons() == state.bosonModes(),
                    "The phase space has %s modes and %s bosons, the state %s and %s; make them agree",
                    declared.modes(),
                    declared.bosons(),
                    state.modes(),
                    state.bosonModes());
            space.include(declared);
            if (symbol.isEmpty()) {
                GradientCheck.require(
                        hamiltonian, declared, DriveSamples.typicalTime(problem.times()[problem.times().length - 1]));
            }
        } else {
            symbol.ifPresent(space::include);
        }
        JumpMapping.widen(problem, space);
        if (atLeast != null) {
            space.include(atLeast);
        }
        Quantity.SymbolMapping mapping = new Quantity.SymbolMapping(
                operator -> {
                    problem.requireFits(operator, "It");
                    return symbols.apply(operator);
                },
                symbol.isPresent()
                        ? new Quantity.Symbols(List.of(symbol.get()))
                        : new Quantity.OfPoint(1, (point, time) -> new double[] {hamiltonian.energy(point, time)}),
                problem.times());
        Map<String, Quantity> observables = new LinkedHashMap<>();
        problem.observables().forEach((name, quantity) -> {
            try {
                Quantity mapped = quantity.classical(mapping);
                observables.put(name, mapped);
                mapped.parts().forEach(part -> makeRoom(name, part, space, declared, problem.times()));
            } catch (IllegalArgumentException refused) {
                throw new IllegalArgumentException("Observable '" + name + "': " + refused.getMessage(), refused);
            }
        });
        Layout layout = space.build();
        return new ClassicalProblem(
                problem, hamiltonian, observables, layout, JumpMapping.environment(problem, layout, vacuumNoise));
    }

    private static Optional<Polynomial> symbolOf(WeylHamiltonian hamiltonian) {
        return SymbolHamiltonian.behind(hamiltonian).map(SymbolHamiltonian::symbol);
    }

    /** The Hamiltonian's terms, unless it is a user's own code. */
    public Optional<Polynomial> symbol() {
        return symbolOf(hamiltonian);
    }

    private static Function<Operator, Polynomial> weylSymbols(Problem problem, boolean vacuumNoise) {
        List<Integer> species = problem.source()
                .quantum()
                .map(operator -> OperatorAccess.unwrap(operator).species())
                .orElse(List.of());
        return operator -> {
            LadderSum sum = OperatorAccess.unwrap(operator);
            Polynomial symbol = WeylMap.symbol(
                    sum.species().isEmpty() ? new LadderSum(sum.polynomial(), species) : sum,
                    problem.decoupling(),
                    vacuumNoise,
                    Checks::checkInterrupt);
            if (problem.state().flavours() > 1) {
                requireOneBody(symbol);
            }
            return symbol;
        };
    }

    private static void requireOneBody(Polynomial symbol) {
        symbol.forEachMonomial((word, re, im) -> require(
                Arrays.stream(word)
                                .filter(variable -> !Variable.isBoson(variable))
                                .count()
                        < 2,
                "A quartic operator has no meaning in an average over flavours; observe one-body operators,"
                        + " or give the product that you mean to Observable.ofSymbols"));
    }

    /** Widens an automatic space to hold a quantity, or checks that a declared one does. */
    private static void makeRoom(
            String name, Quantity quantity, Layout.Builder space, @Nullable Layout declared, double[] times) {
        LongConsumer need = declared == null ? space::include : declared::requireHolds;
        quantity.symbols().forEach(symbol -> Arrays.stream(symbol.alphabet()).forEach(need));
        for (MomentumGrid grid : quantity.grids()) {
            int first = Ladder.fermion(grid.modes()[0]);
            Arrays.stream(grid.modes()).forEach(mode -> need.accept(Variable.of(-first, Ladder.fermion(mode))));
        }
        if (quantity instanceof Quantity.OfPoint function) {
            // A function shows which variables it reads only by asking for them.
            while (true) {
                Coordinates probe = Coordinates.probe(declared == null ? space.build() : declared, 0);
                try {
                    Arrays.stream(times).forEach(time -> function.evaluate(name, probe, time));
                    return;
                } catch (MissingVariableException missing) {
                    if (probe.layout().holds(missing.variable())) {
                        throw missing;
                    }
                    need.accept(missing.variable());
                }
            }
        }
    }

    /** The space of the points that users see. */
    public Layout shown() {
        return Objects.requireNonNullElse(problem.fixed().declaredSpace(), layout);
    }

    private Stream<Quantity.TwoTime> pairs() {
        return observables.values().stream().flatMap(Quantity::twoTimes);
    }

    /** The times at which trajectories are seen: the outputs, and the first times of two-time quantities. */
    public double[] stops() {
        double[] others = pairs().mapToDouble(Quantity.TwoTime::firstTime)
                .filter(time -> Arrays.binarySearch(problem.times(), time) < 0)
                .distinct()
                .toArray();
        return others.length == 0
                ? problem.times()
                : DoubleStream.concat(Arrays.stream(problem.times()), Arrays.stream(others))
                        .sorted()
                        .toArray();
    }

    /** The distinct kicks that the observables need derivatives for, in the order of their times. */
    public List<Kick> kicks() {
        return pairs().filter(pair -> pair.kind() != Quantity.TwoTime.Correlator.SYMMETRIC)
                .map(this::kick)
                .distinct()
                .sorted(Comparator.comparingDouble(Kick::time))
                .toList();
    }

    /** The particle numbers that both the motion and a quantity conserve, as far as their terms show. */
    public ConservedNumbers conservedBeside(Quantity quantity) {
        if (environment.isPresent()) {
            return ConservedNumbers.outside(layout, environment.get().blocksWithReservoirs());
        }
        return symbol().isEmpty() || quantity.symbols().isEmpty()
                ? ConservedNumbers.of(layout)
                : ConservedNumbers.under(
                        layout,
                        Stream.concat(symbol().stream(), quantity.symbols().stream())
                                .toList());
    }

    /** The flow under B. An average over N flavours has 1/N of the bracket, as it has 1/N of the variance. */
    public Kick kick(Quantity.TwoTime pair) {
        // A kick by a trace moves no variable, even if the jumps change that trace.
        ConservedNumbers idle = environment.isPresent() ? ConservedNumbers.of(layout) : conservedBeside(pair.later());
        Polynomial symbol = idle.removedFrom(pair.earlier().symbols().get(0).at(pair.firstTime()));
        return new Kick(
                symbol.withoutConstant().mapMonomials((word, re, im, sum) -> {
                    double share = Variable.isBoson(word[0])
                            ? 1
                            : 1.0 / problem.state().flavours();
                    sum.add(word, share * re, share * im);
                }),
                pair.firstTime());
    }

    public Task task(Kernels kernels) {
        Integration integration = problem.integration();
        Task closed =
                Task.of(hamiltonian, layout, stops(), integration.tolerance(), integration.propagation(), kernels);
        Task task = environment.map(closed::with).orElse(closed);
        List<Kick> kicks = kicks();
        if (!kicks.isEmpty()) {
            // Single precision cannot carry the small difference between a trajectory and its twin.
            return task.with(kicks, problem.state().largestBoson());
        }
        return integration.single() ? task.inSinglePrecision() : task;
    }
}
