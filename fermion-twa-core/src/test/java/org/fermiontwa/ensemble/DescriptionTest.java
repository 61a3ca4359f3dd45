package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;

import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class DescriptionTest {
    @Test
    void aSimulationDescribesItselfAtEveryStage() {
        assertThat(Simulation.of(Operator.hop(0, 1)).toString())
                .startsWith("Simulation of an operator of 2 terms; from no state; observes [] at no times");
        assertThat(Problems.chain(2).antithetic())
                .hasToString("Simulation of an operator of 11 terms; from a pure state of 6 modes with <N> = 2;"
                        + " observes [n] at 2 times up to 1.0; trajectories [0, 1000) in pairs, seed 7,"
                        + " tolerance 1.0E-5");
        assertThat(Simulation.ofDisorder(Operator::constant, 4).toString()).contains("random operator", ": 4");
    }

    @Test
    void anObservableTellsWhatItIsMadeOf() {
        Observable n = Observable.occupations(3, 4);
        assertThat(n).hasToString("Observable of 2 components: 1.0 [3^ 3], ...");
        assertThat(Observable.of(Operator.hop(0, 1).plus(Operator.hop(1, 2))))
                .hasToString("Observable of 1 component: an operator of 4 terms");
        assertThat(Observable.response(n, Operator.number(0), 0.5).toString())
                .endsWith(": the response of 1.0 [3^ 3], ... and 1.0 [0^ 0] at t = 0.5");
        assertThat(Observable.momentumDistribution(new int[] {0, 1, 2, 3}, 2, 2).toString())
                .endsWith(": n_k on a grid of [2, 2]");
        assertThat(Observable.ofHistory(Observable.energy(), 3, (times, history) -> history))
                .hasToString("Observable of 3 components: a function of the history of the energy");
    }

    @Test
    void aSeriesShowsItsLastValuesWithTheirErrors() {
        Series series = new Series(
                new double[] {0, 2}, new double[][] {{0, 0}, {0.123456, 20}}, new double[][] {{0, 0}, {0.01, 0}});
        assertThat(series).hasToString("Series of 2 components at 2 times; at t = 2.0: [0.1235 +- 0.01, 20]");
    }

    @Test
    void aStateGivesItsParticleNumbers() {
        assertThat(InitialState.independent(0.25, 1).withCoherentBosons(new Complex(3, 4)))
                .hasToString("InitialState: a mixed state of 2 modes with <N> = 1.25 and 1 boson mode with <N> = 25");
        // The ground state of 3 (n0 + n1) + 4 (pair + h.c.) holds the pair with probability (1 - 3/5)/2.
        Operator pairing = Operator.number(0)
                .plus(Operator.number(1))
                .times(3)
                .plus(Operator.create(0).times(Operator.create(1)).times(4).plusAdjoint());
        assertThat(FreeFermions.of(pairing).groundState().toString()).endsWith("pure state of 2 modes with <N> = 0.4");
    }

    @Test
    void aLargePointStaysOneShortLine() {
        assertThat(PhasePoint.builder(PhaseSpace.rho(100))
                        .rho(0, 0, new Complex(0.25))
                        .build())
                .hasToString("PhasePoint in u(100); occupations [0.75, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, ...]");
    }
}
