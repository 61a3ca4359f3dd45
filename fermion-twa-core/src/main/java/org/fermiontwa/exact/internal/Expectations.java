package org.fermiontwa.exact.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.fermiontwa.ensemble.internal.problem.MomentumGrid;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Quantity;
import org.fermiontwa.operator.Operator;

/** The observables of a problem as operators on its Hilbert space. Not thread-safe. */
final class Expectations {
    private final List<Reader> readers = new ArrayList<>();
    private final int size;

    @FunctionalInterface
    private interface Reader {
        void measure(double time, double[] state, double[] out, int offset);
    }

    Expectations(Problem problem, DrivenOperator hamiltonian, Function<Operator, DrivenOperator> compile) {
        double[] scratch = hamiltonian.space().newVector();
        int count = 0;
        for (Map.Entry<String, Quantity> observable : problem.observables().entrySet()) {
            int first = count;
            Quantity quantity = observable.getValue();
            Function<Operator, DrivenOperator> checked = operator -> {
                problem.requireFits(operator, "Observable '" + observable.getKey() + "'");
                return compile.apply(operator);
            };
            if (quantity instanceof Quantity.Momenta momenta) {
                Map<List<Integer>, DrivenOperator> hops = new HashMap<>();
                for (MomentumGrid grid : momenta.grids()) {
                    for (int a : grid.modes()) {
                        for (int b : grid.modes()) {
                            hops.put(
                                    List.of(a, b),
                                    checked.apply(Operator.create(a).times(Operator.annihilate(b))));
                        }
                    }
                }
                readers.add((time, state, out, offset) -> {
                    Arrays.fill(out, offset + first, offset + first + momenta.size(), 0);
                    momenta.grids()
                            .forEach(grid -> grid.occupations(
                                    (a, b) -> Objects.requireNonNull(hops.get(List.of(a, b)))
                                            .expectation(time, state, scratch),
                                    out,
                                    offset + first));
                });
            } else if (!(quantity instanceof Quantity.TwoTime)) {
                require(
                        quantity instanceof Quantity.Operators || quantity instanceof Quantity.Energy,
                        "Observable '%s' is a function on phase space, which has no exact value; give it as operators",
                        observable.getKey());
                List<DrivenOperator> operators = quantity instanceof Quantity.Operators all
                        ? all.operators().stream().map(checked).toList()
                        : List.of(hamiltonian);
                readers.add((time, state, out, offset) -> {
                    for (int k = 0; k < operators.size(); k++) {
                        out[offset + first + k] = operators
                                .get(k)
                                .expectation(time, state, scratch)
                                .getReal();
                    }
                });
            }
            count += quantity.size();
        }
        size = count;
    }

    int size() {
        return size;
    }

    /** Writes ⟨ψ|O|ψ⟩ of every component from {@code offset}, and leaves those of {@link TwoTimeValues}. */
    void measure(double time, double[] state, double[] out, int offset) {
        readers.forEach(reader -> reader.measure(time, state, out, offset));
    }
}
