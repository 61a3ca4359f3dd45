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
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.hipparchus.complex.Complex;

/** The observables of a problem as operators on its Hilbert space. Not thread-safe. */
final class Expectations {
    private final List<ObservableReader> readers = new ArrayList<>();
    private final int size;

    @FunctionalInterface
    private interface ObservableReader {
        void measure(double time, double[] state, double[] out, int offset);
    }

    /** How the mean of an operator follows from a state, which is a vector or a density matrix. */
    @FunctionalInterface
    interface MeanRule {
        Complex of(DrivenOperator operator, double time, double[] state);
    }

    Expectations(
            Problem problem, DrivenOperator hamiltonian, Function<Polynomial, DrivenOperator> compile, MeanRule mean) {
        int count = 0;
        for (Map.Entry<String, Quantity> observable : problem.observables().entrySet()) {
            int first = count;
            Quantity quantity = observable.getValue();
            Function<Operator, DrivenOperator> checked = operator -> {
                problem.requireFits(operator, "Observable '" + observable.getKey() + "'");
                return compile.apply(
                        OperatorAccess.unwrap(operator).polynomial().folded());
            };
            if (!quantity.grids().isEmpty()) {
                Map<List<Integer>, DrivenOperator> hops = new HashMap<>();
                for (MomentumGrid grid : quantity.grids()) {
                    for (int a : grid.modes()) {
                        for (int b : grid.modes()) {
                            hops.put(
                                    List.of(a, b),
                                    checked.apply(Operator.create(a).times(Operator.annihilate(b))));
                        }
                    }
                }
                readers.add((time, state, out, offset) -> {
                    Arrays.fill(out, offset + first, offset + first + quantity.size(), 0);
                    quantity.grids()
                            .forEach(grid -> grid.occupations(
                                    (a, b) -> mean.of(Objects.requireNonNull(hops.get(List.of(a, b))), time, state),
                                    out,
                                    offset + first));
                });
            } else if (!(quantity instanceof Quantity.TwoTime)) {
                require(
                        !quantity.listed().isEmpty() || quantity instanceof Quantity.Energy,
                        "Observable '%s' is a function on phase space, which has no exact value; give it as operators",
                        observable.getKey());
                List<DrivenOperator> operators = quantity.listed().isEmpty()
                        ? List.of(hamiltonian)
                        : quantity.listed().stream().map(checked).toList();
                readers.add((time, state, out, offset) -> {
                    for (int k = 0; k < operators.size(); k++) {
                        out[offset + first + k] =
                                mean.of(operators.get(k), time, state).getReal();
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

    /** Writes the mean of every component from {@code offset}, and leaves those of {@link TwoTimeValues}. */
    void measure(double time, double[] state, double[] out, int offset) {
        readers.forEach(reader -> reader.measure(time, state, out, offset));
    }
}
