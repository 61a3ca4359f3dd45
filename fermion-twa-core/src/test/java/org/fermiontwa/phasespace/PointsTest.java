package org.fermiontwa.phasespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class PointsTest {
    @Test
    void aGradientHoldsTheCoefficientsOfAQuadraticHamiltonian() {
        Complex gap = new Complex(1, 2);
        Complex force = new Complex(3, -4);
        Operator operator = Operator.create(0)
                .times(Operator.create(1))
                .times(gap)
                .plus(Operator.createBoson(0).times(force))
                .plusAdjoint();
        WeylHamiltonian hamiltonian =
                WeylHamiltonian.of(operator, PhaseSpace.full(2).withBosons(1), Decoupling.DIRECT);
        Gradient gradient =
                hamiltonian.gradient(PhasePoint.builder(hamiltonian.space()).build(), 0);
        assertThat(gradient.pairing(0, 1).subtract(gap).norm()).isZero();
        assertThat(gradient.pairing(1, 0).add(gap).norm()).isZero();
        assertThat(gradient.boson(0).subtract(force).norm()).isZero();
        assertThat(hamiltonian.toString()).contains("beta*(0)", "tau(0,1)");
    }

    @Test
    void aGradientOfASmallerSpaceMovesAPointAndOneOfALargerIsRefused() {
        PhasePoint paired =
                PhasePoint.builder(PhaseSpace.full(2)).tau(0, 1, Complex.ONE).build();
        Gradient energy = Gradient.builder(PhaseSpace.rho(2))
                .oneBody(0, 0, new Complex(3))
                .build();
        assertThat(PoissonBracket.flow(energy, paired).tau(0, 1).getImaginary()).isCloseTo(-3, within(1e-15));
        assertThatThrownBy(() -> PoissonBracket.flow(
                        Gradient.builder(PhaseSpace.full(2)).build(),
                        PhasePoint.builder(PhaseSpace.rho(2)).build()))
                .hasMessageContaining("tau(0,1)");
    }

    @Test
    void aDiagonalThatTheSymmetryForbidsIsRefused() {
        PhasePoint.Builder point = PhasePoint.builder(PhaseSpace.full(2).withBosons(1));
        assertThatThrownBy(() -> point.tau(1, 1, Complex.ONE)).hasMessageContaining("antisymmetric");
        assertThatThrownBy(() -> point.rho(1, 1, Complex.I)).hasMessageContaining("Hermitian");
        assertThat(point.tau(1, 1, Complex.ZERO)
                        .beta(0, new Complex(2, -1))
                        .build()
                        .toString())
                .contains("so(4)", "[0.5, 0.5]", "amplitudes [(2, -1)]");
    }

    @Test
    void aPointPastTheLengthOfAnArrayIsRefused() {
        assertThatThrownBy(() -> PhasePoint.builder(PhaseSpace.rho(40_000))).hasMessageContaining("fewer modes");
    }

    @Test
    void equalValuesServeAsKeys() {
        Symbol x = Symbol.rho(0, 1);
        assertThat(Set.copyOf(List.of(x.times(2), x.plus(x), x))).hasSize(2);
        assertThat(Set.copyOf(List.of(Operator.hop(0, 1), Operator.hop(1, 0), Operator.hop(0, 2))))
                .hasSize(2);
        assertThat(Set.copyOf(List.of(PhaseSpace.rho(2), PhaseSpace.blocks(0, 0), PhaseSpace.full(2))))
                .hasSize(2);
    }

    @Test
    void aDrivenSymbolFollowsItsDrive() {
        PhasePoint point = PhasePoint.builder(PhaseSpace.rho(1))
                .rho(0, 0, new Complex(0.25))
                .build();
        assertThat(Symbol.rho(0, 0).times(Drive.of(t -> t * t)).value(point, 3).getReal())
                .isEqualTo(2.25);
    }
}
