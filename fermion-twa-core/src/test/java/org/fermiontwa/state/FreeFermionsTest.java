package org.fermiontwa.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.testing.Both;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class FreeFermionsTest {
    @Test
    void anOpenShellIsRefusedWithTheClosedFillings() {
        Operator ring = Problems.sum(
                        8, mode -> Operator.hop(mode, (mode + 2) % 8).times(-1))
                .withSpecies(0, 1, 0, 1, 0, 1, 0, 1);
        assertThatThrownBy(() -> FreeFermions.of(ring).fermiSea(2, 2))
                .hasMessageContainingAll("1 and 3", "fractionalFermiSea");
        PhasePoint mean = FreeFermions.of(ring).fermiSea(1, 3).mean(PhaseSpace.rho(8));
        assertThat(mean.occupation(0)).isCloseTo(0.25, within(1e-14));
        assertThat(mean.occupation(1)).isCloseTo(0.75, within(1e-14));
    }

    @Test
    void aZeroModeIsDiagonalisedAndItsDegeneracyReported() {
        Fock fock = new Fock(3);
        Both chain = IntStream.range(0, 2)
                .mapToObj(a -> fock.create(a)
                        .times(fock.annihilate(a + 1)
                                .times(-1)
                                .plus(fock.create(a + 1).times(Complex.I))))
                .reduce(Both::plus)
                .orElseThrow()
                .plusAdjoint();
        FreeFermions free = FreeFermions.of(chain.operator());
        assertThat(free.energies()).containsExactly(new double[] {0, 2, 2}, within(1e-12));
        assertThat(free.zeroModes()).isEqualTo(1);
        assertThatThrownBy(free::groundState).hasMessageContainingAll("2-fold degenerate", "thermalState(0, 0)");
        Series energy = ExactSolver.of(Simulation.of(chain.operator())
                        .from(free.thermalState(0, 0))
                        .observe(
                                "energy",
                                Observable.of(
                                        chain.operator(), chain.times(chain).operator()))
                        .at(0))
                .run()
                .get("energy");
        assertThat(energy.profile(0)).containsExactly(new double[] {-2, 4}, within(1e-10));
    }

    @Test
    void complexHoppingKeepsDegenerateLevelsOrthogonal() {
        // Half a flux quantum through the ring pairs every level.
        Complex twist = new Complex(0, Math.PI / 6).exp().negate();
        Operator ring = Problems.sum(
                        6,
                        a -> Operator.create(a)
                                .times(Operator.annihilate((a + 1) % 6))
                                .times(twist))
                .plusAdjoint();
        double root = Math.sqrt(3);
        assertThat(FreeFermions.of(ring).energies())
                .containsExactly(new double[] {-root, -root, 0, 0, root, root}, within(1e-13));
        PhasePoint mean = FreeFermions.of(ring).fermiSea(2).mean(PhaseSpace.rho(6));
        assertThat(WeylHamiltonian.of(ring, Decoupling.DIRECT).energy(mean, 0)).isCloseTo(-2 * root, within(1e-13));
        assertThat(mean.occupation(4)).isCloseTo(1.0 / 3, within(1e-13));
    }

    @Test
    void aComplexOrbitalHasTheRightSign() {
        double half = Math.sqrt(0.5);
        InitialState state = InitialState.slater(2, new Complex[] {new Complex(half), new Complex(0, half)});
        Simulation simulation = Simulation.of(Operator.ZERO)
                .from(state)
                .at(0)
                .observe("c", Observable.complex(List.of(Operator.create(0).times(Operator.annihilate(1)))));
        assertThat(simulation.meanField().get("c").profile(0)).containsExactly(new double[] {0, 0.5}, within(1e-14));
        assertThat(ExactSolver.of(simulation).run().get("c").profile(0))
                .containsExactly(new double[] {0, 0.5}, within(1e-14));
        assertThat(state.samples(PhaseSpace.rho(2), 1).limit(5))
                .allSatisfy(point -> assertThat(point.rho(0, 1).getImaginary()).isCloseTo(0.5, within(1e-14)));
    }

    @Test
    void badStatesAreRefused() {
        assertThatThrownBy(() -> InitialState.fock(2, 2)).hasMessageContaining("out of range");
        assertThatThrownBy(() -> InitialState.fock(2, 1, 1)).hasMessageContaining("twice");
        assertThatThrownBy(() -> InitialState.independent(Double.NaN)).hasMessageContaining("from 0 to 1");
        assertThatThrownBy(() -> InitialState.slater(2, new Complex[] {Complex.ONE, Complex.ONE}))
                .hasMessageContaining("orthonormal");
        assertThatThrownBy(() -> InitialState.fock(1).withNoise(RandomGenerator::nextDouble))
                .hasMessageContaining("mean");
        assertThatThrownBy(() -> FreeFermions.of(Problems.hubbard(2, 1))).hasMessageContaining("not quadratic");
    }
}
