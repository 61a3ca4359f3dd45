package org.fermiontwa.ensemble.internal.problem;

import static org.fermiontwa.internal.Checks.require;

import org.fermiontwa.internal.Checks;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.fermiontwa.weyl.internal.SymbolHamiltonian;
import org.fermiontwa.weyl.internal.WickMap;

/**
 * Time-dependent Hartree–Fock theory as classical motion: each symbol is a Wick expectation value. The channels that
 * the state never enters are left out, so that a collinear Hubbard model, for one, keeps its fastest path.
 */
record WickMapping(WickMap map, WeylHamiltonian hamiltonian) {
    static WickMapping of(Problem problem) {
        Operator operator = problem.operator("Hartree-Fock form; give it as an Operator, or use meanField()");
        require(
                problem.state().flavours() == 1,
                "A state averaged over flavours has no Hartree-Fock dynamics;"
                        + " give every flavour's modes, or use meanField()");
        require(
                problem.state().hasCoherentBosonsOnly(),
                "Hartree-Fock dynamics keeps bosons coherent, and these are thermal or squeezed; use run(), or"
                        + " meanField() for their amplitudes alone");
        Layout.Builder space = problem.state().space();
        JumpMapping.widen(problem, space);
        problem.observables()
                .forEach((name, quantity) ->
                        quantity.twoTimes().forEach(pair -> includeKick(name, pair, problem, space)));
        Polynomial terms = OperatorAccess.unwrap(operator).asHamiltonian().polynomial();
        WickMap map = WickMap.keptBy(terms, space, Checks::checkInterrupt);
        return new WickMapping(
                map,
                new SymbolHamiltonian(
                        map.symbol(terms),
                        operator,
                        problem.decoupling(),
                        problem.fixed().declaredSpace()));
    }

    /** A kick leads the state into channels of its own, such as a spin flip. */
    private static void includeKick(String name, Quantity.TwoTime pair, Problem problem, Layout.Builder space) {
        require(
                pair.kind() == Quantity.TwoTime.Correlator.RESPONSE,
                "Observable '%s' needs fluctuations, and of the two-time quantities Hartree-Fock dynamics gives the"
                        + " response alone; use run()",
                name);
        for (Operator kick : pair.earlier().operators()) {
            problem.requireFits(kick, "Observable '" + name + "'");
            WickMap.keptBy(OperatorAccess.unwrap(kick).polynomial(), space, Checks::checkInterrupt);
        }
    }

    Polynomial symbol(Operator observable) {
        Checks.checkInterrupt();
        return map.symbol(OperatorAccess.unwrap(observable).polynomial());
    }
}
