package org.fermiontwa.ensemble.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.fermiontwa.dynamics.internal.Task;
import org.fermiontwa.internal.Internals;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.LadderSum;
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
 * and the smallest space that holds them and the state.
 */
record ClassicalProblem(
        Problem problem, WeylHamiltonian hamiltonian, Map<String, Quantity> observables, Layout layout) {
    static ClassicalProblem of(Problem problem, boolean vacuumNoise, @Nullable Layout atLeast) {
        problem.requireTimes();
        GaussianState state = problem.state();
        if (problem.operator != null) {
            problem.requireHamiltonianFits(problem.operator);
        }
        WeylHamiltonian hamiltonian = problem.hamiltonian(vacuumNoise);
        Layout declared = problem.declaredSpace();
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
            if (!(hamiltonian instanceof SymbolHamiltonian)) {
                GradientCheck.require(hamiltonian, declared, problem.times[problem.times.length - 1] / Math.E);
            }
        } else if (hamiltonian instanceof SymbolHamiltonian symbolic) {
            space.include(symbolic.symbol());
        }
        if (atLeast != null) {
            space.include(atLeast);
        }
        Map<String, Quantity> observables = new LinkedHashMap<>();
        problem.observables.forEach((name, quantity) -> {
            try {
                Quantity mapped = map(quantity, problem, hamiltonian, vacuumNoise);
                observables.put(name, mapped);
                makeRoom(name, mapped, space, declared, problem.times);
            } catch (IllegalArgumentException refused) {
                throw new IllegalArgumentException("Observable '" + name + "': " + refused.getMessage(), refused);
            }
        });
        return new ClassicalProblem(problem, hamiltonian, observables, space.build());
    }

    private static Quantity map(Quantity quantity, Problem problem, WeylHamiltonian hamiltonian, boolean vacuumNoise) {
        if (quantity instanceof Quantity.Energy) {
            return hamiltonian instanceof SymbolHamiltonian symbolic
                    ? new Quantity.Symbols(List.of(symbolic.symbol()))
                    : new Quantity.OfPoint(1, (point, time) -> new double[] {hamiltonian.energy(point, time)});
        }
        if (!(quantity instanceof Quantity.Operators all)) {
            return quantity;
        }
        List<Integer> species = problem.operator == null
                ? List.of()
                : Internals.unwrap(problem.operator).species();
        return new Quantity.Symbols(all.operators().stream()
                .map(operator -> {
                    problem.requireFits(operator, "It");
                    LadderSum sum = Internals.unwrap(operator);
                    Polynomial symbol = WeylMap.symbol(
                            sum.species().isEmpty() ? new LadderSum(sum.polynomial(), species) : sum,
                            problem.decoupling,
                            vacuumNoise);
                    if (problem.state().flavours() > 1) {
                        requireOneBody(symbol);
                    }
                    return symbol;
                })
                .toList());
    }

    private static void requireOneBody(Polynomial symbol) {
        symbol.forEach((word, re, im) -> require(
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
        IntConsumer need = declared == null ? space::include : declared::requireHolds;
        if (quantity instanceof Quantity.Symbols all) {
            all.symbols().forEach(symbol -> Arrays.stream(symbol.alphabet()).forEach(need));
        } else if (quantity instanceof Quantity.Momenta momenta) {
            int[] modes = momenta.grid().modes();
            Arrays.stream(modes)
                    .forEach(mode -> need.accept(Variable.of(-Ladder.fermion(modes[0]), Ladder.fermion(mode))));
        } else {
            // A function shows which variables it reads only by asking for them.
            while (true) {
                Coordinates probe = Coordinates.probe(declared == null ? space.build() : declared, 0);
                try {
                    Arrays.stream(times)
                            .forEach(time -> Measurement.evaluate(name, (Quantity.OfPoint) quantity, probe, time));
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
    Layout shown() {
        return Objects.requireNonNullElse(problem.declaredSpace(), layout);
    }

    Task task(Kernels kernels) {
        return Task.of(hamiltonian, layout, problem.times, problem.tolerance, problem.propagation, kernels);
    }
}
