package org.fermiontwa.exact.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Quantity;
import org.fermiontwa.ensemble.internal.problem.Source;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.weyl.internal.SymbolHamiltonian;

/** A problem with other species, which change its symbols and not its operators. */
public final class Relabelling {
    private Relabelling() {}

    public static Problem of(Problem problem, int[] species) {
        require(
                problem.initial() == null || species.length == problem.state().modes(),
                "Species are given for %s modes, and the state has %s; give one for each",
                species.length,
                problem.initial() == null ? 0 : problem.state().modes());
        Map<String, Quantity> observables = new LinkedHashMap<>(problem.observables());
        observables.replaceAll((name, quantity) -> quantity.listed().isEmpty()
                ? quantity
                : new Quantity.Operators(
                        quantity.listed().stream().map(Relabelling::undeclared).toList()));
        return problem.with(source(problem, species)).withObservables(Collections.unmodifiableMap(observables));
    }

    /** An observable without species of its own takes the Hamiltonian's. */
    private static Operator undeclared(Operator observable) {
        LadderSum sum = OperatorAccess.unwrap(observable);
        return OperatorAccess.operator(new LadderSum(sum.polynomial(), List.of(), sum.geometries()));
    }

    private static Source source(Problem problem, int[] species) {
        if (problem.source() instanceof Source.Disordered random) {
            return new Source.Disordered(
                    seed -> random.draw().hamiltonian(seed).withSpecies(species), random.perRealisation());
        }
        Operator operator = problem.operator("species; give it as an Operator").withSpecies(species);
        Layout declared = problem.fixed().declaredSpace();
        return new Source.OfOperator(
                operator,
                declared == null ? null : SymbolHamiltonian.of(operator, problem.decoupling(), declared, true));
    }
}
