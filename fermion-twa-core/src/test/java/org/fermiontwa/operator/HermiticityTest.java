package org.fermiontwa.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.phasespace.LieAlgebra;
import org.fermiontwa.phasespace.Symbol;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.InitialState;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class HermiticityTest {
    private static final Operator FORWARD = Operator.create(0).times(Operator.annihilate(1));

    private static Simulation dimer(Operator hamiltonian, double time) {
        return Simulation.of(hamiltonian)
                .from(InitialState.fock(2, 0))
                .observe("n", Observable.occupations(1))
                .at(time);
    }

    private static Operator phased(Complex amplitude, Drive.Shape there, Drive.Shape back) {
        return FORWARD.times(amplitude)
                .timesPhase(Drive.of(there))
                .plus(FORWARD.times(amplitude).adjoint().timesPhase(Drive.of(back)));
    }

    @Test
    void aTermAndItsConjugateMayHaveTheirOwnPhases() {
        double rabi = Math.pow(Math.sin(Math.sqrt(2)), 2) / 2;
        for (Complex amplitude : List.of(Complex.ONE, new Complex(0.6, 0.8))) {
            Operator hamiltonian = phased(amplitude, t -> 2 * t, t -> -2 * t);
            assertThat(hamiltonian.isHermitian()).isTrue();
            Simulation simulation = dimer(hamiltonian, 1).tolerance(1e-9);
            assertThat(simulation.meanField().get("n").mean(0, 0)).isCloseTo(rabi, within(1e-8));
            assertThat(ExactSolver.of(simulation).run().get("n").mean(0, 0)).isCloseTo(rabi, within(1e-8));
        }
    }

    @Test
    void phasesThatDoNotCancelAreRefused() {
        assertThatThrownBy(() -> Simulation.of(phased(Complex.ONE, t -> 2 * t, t -> 2 * t)))
                .hasMessageContaining("not Hermitian");
        Operator lateLoss = Operator.number(0).times(Complex.I).times(Drive.window(50, 51));
        assertThat(Operator.hop(0, 1).plus(lateLoss).isHermitian()).isFalse();
    }

    @Test
    void phasesThatPartLateAreRefusedInTheRun() {
        Operator hamiltonian = phased(Complex.ONE, t -> 2 * t, t -> -2 * Math.min(t, 20));
        assertThatThrownBy(() -> dimer(hamiltonian, 21).meanField()).hasMessageContaining("not Hermitian at t = 20");
        assertThatThrownBy(() -> ExactSolver.of(dimer(hamiltonian, 21)).run())
                .hasMessageContaining("not Hermitian at t = 20");
    }

    @Test
    void roundingIsAveragedOutAndMoreIsRefusedWithTheHermitianPart() {
        Operator hop = Operator.hop(0, 1).times(0.5);
        Operator rounded = hop.plus(Operator.number(0).times(new Complex(-1, 1e-10)));
        assertThat(FreeFermions.of(rounded).energies())
                .containsExactly(new double[] {-0.5 - Math.sqrt(0.5), -0.5 + Math.sqrt(0.5)}, within(1e-14));
        assertThatThrownBy(() -> Simulation.of(hop.plus(Operator.number(0).times(new Complex(-1, 1e-6)))))
                .hasMessageContaining("plusAdjoint().times(0.5)");
    }

    @Test
    void aHugeTermHidesNoMissingConjugate() {
        Operator wall = Operator.number(2).times(1e15);
        assertThat(FORWARD.plus(wall).isHermitian()).isFalse();
        assertThat(FORWARD.plus(Operator.constant(1e15)).isHermitian()).isFalse();
        assertThat(FORWARD.times(1e-17).plus(Operator.number(2)).isHermitian()).isTrue();
    }

    @Test
    void aHugeTermHidesNothingOutsideASpan() {
        Symbol inside = Symbol.rho(0, 0);
        LieAlgebra algebra = LieAlgebra.spannedBy(List.of(inside));
        assertThat(algebra.contains(inside.times(1e11))).isTrue();
        assertThat(algebra.contains(inside.times(1e11).plus(Symbol.rho(1, 1)))).isFalse();
    }
}
