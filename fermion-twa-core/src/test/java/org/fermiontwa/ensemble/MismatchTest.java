package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.Gradient;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** Pieces that are each valid, but that together would give a wrong number. */
class MismatchTest {
    /** H = 2 Re τ_01, whose Δ_01 is −1. */
    private record Pairing(double claimedGap) implements WeylHamiltonian {
        @Override
        public PhaseSpace space() {
            return PhaseSpace.full(2);
        }

        @Override
        public double energy(PhasePoint point, double time) {
            return 2 * point.tau(0, 1).getReal();
        }

        @Override
        public Gradient gradient(PhasePoint point, double time) {
            return Gradient.builder(space())
                    .pairing(0, 1, new Complex(claimedGap))
                    .build();
        }
    }

    private static Result observe(Simulation simulation, InitialState state) {
        return simulation
                .from(state)
                .observe("n", Observable.occupations(0))
                .at(1)
                .meanField();
    }

    @Test
    void aGradientThatContradictsItsEnergyIsRefused() {
        assertThat(observe(Simulation.of(new Pairing(-1)), InitialState.fock(2))
                        .get("n")
                        .mean(0, 0))
                .isCloseTo(Math.sin(1) * Math.sin(1), within(1e-5));
        for (double wrong : new double[] {1, -2, -1.01, 0}) {
            assertThatThrownBy(() -> observe(Simulation.of(new Pairing(wrong)), InitialState.fock(2)))
                    .hasMessageContaining("gradientError");
        }
    }

    @Test
    void speciesMustCoverEveryModeAndMayBeExtended() {
        Operator dimer = Problems.hubbard(2, 1).withSpecies(0, 1, 0, 1);
        Operator lead = Operator.hop(2, 4);
        assertThatThrownBy(() -> Simulation.of(dimer.plus(lead))).hasMessageContaining("declared for 4 modes");
        assertThatThrownBy(() -> observe(Simulation.of(dimer), InitialState.fock(6, 0)))
                .hasMessageContaining("declared for 4 modes");
        assertThat(dimer.plus(lead.withSpecies(0, 1, 0, 1, 0, 1)).modes()).isEqualTo(6);
    }

    @Test
    void aFlavourAverageRefusesQuarticOperators() {
        Simulation pairs = Simulation.of(Operator.hop(0, 1))
                .observe("nn", Observable.of(Operator.number(0).times(Operator.number(1))));
        assertThatThrownBy(() -> observe(pairs, InitialState.fock(2, 0).averagedOver(100)))
                .hasMessageContainingAll("'nn'", "flavours");
    }

    @Test
    void seriesAtDifferentTimesAreNotCompared() {
        Series early = Problems.chain(1).at(1).meanField().get("n");
        Series late = Problems.chain(1).at(2).meanField().get("n");
        assertThatThrownBy(() -> early.largestDifference(late)).hasMessageContaining("different output times");
    }
}
