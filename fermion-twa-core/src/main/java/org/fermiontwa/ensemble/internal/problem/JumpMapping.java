package org.fermiontwa.ensemble.internal.problem;

import static org.fermiontwa.internal.Checks.require;

import java.util.List;
import java.util.Optional;
import org.fermiontwa.dynamics.internal.open.Environment;
import org.fermiontwa.operator.internal.Jump;
import org.fermiontwa.phasespace.internal.Layout;

/** Maps a problem's jumps to its phase space, and refuses what has no meaning with them. */
final class JumpMapping {
    private JumpMapping() {}

    /** Checks the jumps, and makes room for them in a space. */
    static void widen(Problem problem, Layout.Builder space) {
        problem.requireJumpsFit();
        Environment.widen(space, problem.jumps().list());
    }

    /** Empty for a closed system. */
    static Optional<Environment> environment(Problem problem, Layout layout, boolean noisy) {
        List<Jump> jumps = problem.jumps().list();
        if (jumps.isEmpty()) {
            return Optional.empty();
        }
        require(
                problem.state().flavours() == 1,
                "An average over flavours does not say which of them a jump acts on; give every flavour's modes");
        problem.observables().forEach((name, quantity) -> {
            if (quantity.parts()
                    .anyMatch(part -> part instanceof Quantity.TwoTime pair
                            && pair.kind() == Quantity.TwoTime.Correlator.SQUARED_COMMUTATOR)) {
                problem.requireClosed("The squared commutator of observable '" + name + "'");
            }
        });
        Environment environment = Environment.of(jumps, problem.state(), layout, noisy);
        if (problem.integration().hartreeFock()) {
            require(
                    jumps.stream().noneMatch(JumpMapping::createsBosons),
                    "Hartree-Fock dynamics keeps bosons coherent, and a jump with b^ heats them; use run(), or"
                            + " meanField() for their amplitudes alone");
        } else {
            require(
                    noisy || environment.approximateJumps() == 0,
                    "A non-Hermitian bilinear jump acts through fluctuations, which the mean point lacks; use"
                            + " hartreeFock() or run()");
        }
        return Optional.of(environment);
    }

    private static boolean createsBosons(Jump jump) {
        return jump.kind() == Jump.Form.BOSON && jump.terms().letters().anyMatch(ladder -> ladder < 0);
    }
}
