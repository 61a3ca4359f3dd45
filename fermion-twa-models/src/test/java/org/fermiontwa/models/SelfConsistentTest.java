package org.fermiontwa.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.state.HartreeFock;
import org.fermiontwa.state.InitialState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SelfConsistentTest {
    private static Result evolve(Hubbard model, HartreeFock.Solution solution, Observable order) {
        return Simulation.of(model.hamiltonian())
                .from(solution.state())
                .observe("order", order)
                .observe("doublons", model.observables().doubleOccupancy())
                .observe("energy", Observable.energy())
                .at(0, 2)
                .tolerance(1e-8)
                .hartreeFock();
    }

    @Test
    void theSquareAntiferromagnetHasItsKnownMomentAndStaysAtRest() {
        Hubbard model = Hubbard.on(Lattice.square(8, 8).periodic()).withInteraction(4);
        HartreeFock.Solution neel =
                HartreeFock.of(model.hamiltonian(), model.states().neel()).groundState();
        assertThat(neel.energy() / 64).isCloseTo(-0.79684194, within(1e-8));
        Result result = evolve(model, neel, model.observables().magnetisation());
        assertThat(result.solver()).startsWith("split steps");
        for (int site = 0; site < 64; site++) {
            double moment = 0.69195077 * ((site + site / 8) % 2 == 0 ? 1 : -1);
            assertThat(2 * result.get("order").mean(0, site)).isCloseTo(moment, within(1e-8));
            assertThat(2 * result.get("order").mean(1, site)).isCloseTo(moment, within(1e-7));
        }
        assertThat(result.get("energy").mean(1, 0) / 64).isCloseTo(-0.79684194, within(1e-7));
    }

    @Test
    void aSuperfluidObeysTheGapEquationAndTurnsAtTwiceItsChemicalPotential() {
        Hubbard model = Hubbard.on(Lattice.chain(10).periodic()).withInteraction(-3);
        HartreeFock.Solution bcs = HartreeFock.of(
                        model.hamiltonian(), model.states().paired(1, 0))
                .withParticles(7)
                .thermalState(0.1);
        Result result = evolve(model, bcs, model.observables().pairingAmplitude());
        double pair = result.get("order").mean(0, 0);
        double mu = bcs.chemicalPotential(Hubbard.UP);
        double[] band = IntStream.range(0, 10)
                .mapToDouble(k -> -2 * Math.cos(2 * Math.PI * k / 10) - 3 * 0.35 - mu)
                .toArray();
        double gapSum = 0;
        double particles = 0;
        for (double level : band) {
            double energy = Math.hypot(level, 3 * pair);
            gapSum += Math.tanh(energy / 0.2) / (2 * energy) / 10;
            particles += 1 - level / energy * Math.tanh(energy / 0.2);
        }
        assertThat(3 * gapSum).isCloseTo(1, within(1e-8));
        assertThat(particles).isCloseTo(7, within(1e-8));
        assertThat(result.get("doublons").mean(1, 3)).isCloseTo(0.35 * 0.35 + pair * pair, within(1e-7));
        assertThat(Arrays.copyOf(result.get("order").profile(1), 2))
                .containsExactly(new double[] {pair * Math.cos(4 * mu), -pair * Math.sin(4 * mu)}, within(1e-7));
    }

    /** The energy is from an independent BFGS search. Mixing alone fails in 10,000 iterations. */
    @Test
    void aDescentFollowsAValleyThatMixingCreepsAlong() {
        Hubbard model = Hubbard.on(Lattice.honeycomb(3, 3).periodic())
                .withInteraction(2)
                .withNeighbourInteraction(1);
        double[] random = new Random(1).doubles(model.modes()).toArray();
        InitialState guess = model.withPotential((site, spin) -> 2 * random[2 * site + spin])
                .states()
                .fermiSea(8, 8);
        assertThat(HartreeFock.of(model.hamiltonian(), guess)
                        .withIterations(300)
                        .groundState()
                        .energy())
                .isCloseTo(-2.46308562, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 0.03})
    void aPairedGuessThatEndsInAGapHasTheChemicalPotentialOfTheUnpairedState(double temperature) {
        Hubbard weak = Hubbard.on(Lattice.square(4, 4).periodic()).withInteraction(-1);
        HartreeFock.Solution solution = HartreeFock.of(
                        weak.hamiltonian(), weak.states().paired(1, 0))
                .withParticles(10)
                .thermalState(temperature);
        // Holes in 4 levels at −2 balance particles in 6 levels at 0, all lowered by the Hartree term 5/16.
        assertThat(solution.chemicalPotential(0))
                .isCloseTo(-1 - 5.0 / 16 + temperature / 2 * Math.log(4.0 / 6), within(1e-9));
    }
}
