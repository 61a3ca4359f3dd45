package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Both;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.MasterEquation;
import org.fermiontwa.testing.Matrix;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** Two-time quantities of a quadratic open system, against the quantum regression theorem on matrices. */
class OpenTwoTimesTest {
    @Test
    void evenTheTotalNumberRespondsOnceParticlesAreLost() {
        Fock fock = new Fock(2);
        Both hamiltonian = fock.create(0)
                .times(fock.annihilate(1))
                .plusAdjoint()
                .plus(fock.number(0).times(2));
        Both total = fock.number(0).plus(fock.number(1));
        List<Both> jumps = List.of(fock.annihilate(1), fock.number(0).times(0.5));
        Observable later = Observable.of(total.operator());
        Both kick = fock.number(0);
        Simulation simulation = Simulation.of(hamiltonian.operator())
                .from(InitialState.fock(2, 0))
                .jumps(jumps.stream().map(Both::operator).toList(), 1)
                .observe("response", Observable.response(later, kick.operator(), 0.5))
                .at(1.5)
                .tolerance(1e-3);
        Result sampled = simulation
                .observe("symmetric", Observable.symmetricCorrelation(later, kick.operator(), 0.5))
                .trajectories(2000)
                .run();
        MasterEquation equation = new MasterEquation(
                hamiltonian.matrix(), jumps.stream().map(Both::matrix).toList());
        Matrix first = equation.evolved(fock.state(0), 0.5);
        double response = equation.evolved(kick.matrix().commutator(first).times(Complex.MINUS_I), 1)
                .expect(total.matrix())
                .getReal();
        double symmetric = equation.evolved(kick.matrix().symmetrised(first), 1)
                .expect(total.matrix())
                .getReal();
        assertSampled(sampled.get("response"), response);
        assertSampled(sampled.get("symmetric"), symmetric);
        assertThat(simulation.meanField().get("response").mean(0, 0)).isCloseTo(response, within(1e-3));
    }

    private static void assertSampled(Series found, double expected) {
        assertThat(Math.abs(expected)).isGreaterThan(0.05);
        assertThat(found.mean(0, 0)).isCloseTo(expected, within(4.5 * found.standardError(0, 0) + 1e-3));
    }
}
