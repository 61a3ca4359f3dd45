package org.fermiontwa.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** Where the exact solver meets boson cutoffs, states without one particle number, and huge terms. */
class ExactLimitsTest {
    private static final Operator DISPLACEMENT = Operator.createBoson(0).plusAdjoint();

    private static ExactSolver solver(Operator hamiltonian, InitialState state) {
        return ExactSolver.of(Simulation.of(hamiltonian).from(state));
    }

    private static Operator chain(int sites) {
        return Problems.sum(sites - 1, a -> Operator.hop(a, a + 1).times(-1));
    }

    @Test
    void aGroundEnergyNeedsOneValueOfEachConservedNumber() {
        Operator ring = Problems.sum(
                3,
                a -> Operator.createBoson(a)
                        .times(Operator.annihilateBoson((a + 1) % 3))
                        .plusAdjoint()
                        .times(-1)
                        .plus(Operator.bosonNumber(a)
                                .times(Operator.bosonNumber(a).minus(Operator.constant(1)))
                                .times(0.5)));
        Complex amplitude = new Complex(Math.sqrt(2.0 / 3));
        InitialState coherent = InitialState.fock(0).withCoherentBosons(amplitude, amplitude, amplitude);
        assertThatThrownBy(solver(ring, coherent)::groundEnergy).hasMessageContaining("no one value");

        Operator pairing = Operator.create(0).times(Operator.create(1)).plusAdjoint();
        InitialState paired = FreeFermions.of(pairing).groundState();
        assertThatThrownBy(solver(Operator.number(0).times(-1), paired)::groundEnergy)
                .hasMessageContaining("no one value");
        assertThat(solver(pairing, paired).groundEnergy()).isCloseTo(-1, within(1e-12));
    }

    @Test
    void aGroundEnergyMustHaveSettledAtTheCutoff() {
        Operator polaron = Operator.bosonNumber(0)
                .plus(Operator.number(0).times(DISPLACEMENT).times(3));
        ExactSolver solver = solver(polaron, InitialState.fock(1, 0).withCoherentBosons(Complex.ONE));
        assertThatThrownBy(solver.bosonCutoff(5)::groundEnergy).hasMessageContaining("raise the bosonCutoff");
        assertThat(solver.bosonCutoff(50).groundEnergy()).isCloseTo(-9, within(1e-10));
    }

    /** Atom a has its lower level in mode 2a, and its upper one in the next. */
    private static Operator tavisCummings(int atoms) {
        return Problems.sum(
                        atoms,
                        a -> Operator.createBoson(0)
                                .times(Operator.create(2 * a))
                                .times(Operator.annihilate(2 * a + 1))
                                .plusAdjoint()
                                .times(0.3)
                                .plus(Operator.number(2 * a + 1)))
                .plus(Operator.bosonNumber(0));
    }

    private static Result photons(int atoms, int excited) {
        int[] filled = IntStream.range(0, atoms)
                .map(a -> 2 * a + (a < excited ? 1 : 0))
                .toArray();
        return ExactSolver.of(Simulation.of(tavisCummings(atoms))
                        .from(InitialState.fock(2 * atoms, filled).withEmptyBosons(1))
                        .observe("photons", Observable.of(Operator.bosonNumber(0)))
                        .at(2))
                .run();
    }

    @Test
    void aConservedNumberOfExcitationsNeedsNoCutoff() {
        Result one = photons(4, 1);
        assertThat(one.get("photons").mean(0, 0)).isCloseTo(Math.pow(Math.sin(0.3 * 2 * 2), 2) / 4, within(1e-12));
        assertThat(one.droppedWeight()).isZero();
        assertThat(solver(tavisCummings(2), InitialState.fock(4, 0, 3).withEmptyBosons(1))
                        .groundEnergy())
                .isCloseTo(0, within(1e-12));
        // Two excited atoms go down a ladder of three states, with couplings √2 g and 2g.
        double angle = Math.sqrt(6) * 0.3 * 2;
        double expected = Math.pow(Math.sin(angle), 2) / 3 + 4.0 / 9 * Math.pow(1 - Math.cos(angle), 2);
        assertThat(photons(2, 2).get("photons").mean(0, 0)).isCloseTo(expected, within(1e-12));
    }

    @Test
    void counterRotatingTermsStillNeedACutoff() {
        Simulation rabi = Simulation.of(Operator.hop(0, 1).times(DISPLACEMENT))
                .from(InitialState.fock(2, 0).withEmptyBosons(1))
                .observe("n", Observable.occupations(0))
                .at(1);
        assertThatThrownBy(ExactSolver.of(rabi)::run).hasMessageContaining("any number of bosons");
    }

    @Test
    void aWallDoesNotBlurTheDiagonalEnsemble() {
        for (Operator huge :
                new Operator[] {Operator.number(6).times(1e12).plus(Operator.hop(5, 6)), Operator.constant(1e15)}) {
            Simulation simulation = Simulation.of(chain(6).plus(huge))
                    .from(InitialState.fock(7, 0))
                    .observe("n", Observable.occupations(0));
            // The sum over standing waves of their fourth powers at the end site.
            assertThat(ExactSolver.of(simulation).diagonalEnsemble().get("n").mean(0, 0))
                    .isCloseTo(3.0 / 14, within(1e-9));
        }
    }

    private static double filledChain(int sites, int particles) {
        return IntStream.rangeClosed(1, particles)
                .mapToDouble(k -> -2 * Math.cos(Math.PI * k / (sites + 1)))
                .sum();
    }

    @Test
    void aWallGivesTheRightGroundEnergyOrARefusal() {
        assertThat(solver(chain(7).plus(Operator.number(6).times(1e16)), InitialState.fock(7, 0, 1))
                        .groundEnergy())
                .isCloseTo(filledChain(6, 2), within(1e-11));
        InitialState many = InitialState.fock(13, 0, 1, 2, 3, 4, 5);
        assertThat(solver(chain(13).plus(Operator.number(12).times(1e10)), many).groundEnergy())
                .isCloseTo(filledChain(12, 6), within(7e-5));
        assertThatThrownBy(solver(chain(13).plus(Operator.number(12).times(1e16)), many)::groundEnergy)
                .hasMessageContaining("rounding");
    }

    @Test
    void aDriveFarAboveItsCoefficientShortensTheSteps() {
        Simulation rabi = Simulation.of(Operator.hop(0, 1).times(Drive.of(time -> 300 + 100 * time)))
                .from(InitialState.fock(2, 0))
                .observe("n", Observable.occupations(0))
                .at(1)
                .tolerance(1e-9);
        assertThat(ExactSolver.of(rabi).run().get("n").mean(0, 0)).isCloseTo(Math.pow(Math.cos(350), 2), within(1e-8));
    }

    @Test
    void aCoherentPumpBesideEmptyModesNeedsNoCutoff() {
        // To second order in time the pump makes 2 · 2 |β|² t² photons in mode 0; nothing reaches mode 2.
        Operator split = Operator.createBoson(0).times(Operator.createBoson(0)).times(Operator.annihilateBoson(1));
        Result result = ExactSolver.of(Simulation.of(split.plusAdjoint())
                        .from(InitialState.fock(0).withCoherentBosons(Complex.ZERO, new Complex(0.5), Complex.ZERO))
                        .observe(
                                "n",
                                Observable.of(IntStream.range(0, 3)
                                        .mapToObj(Operator::bosonNumber)
                                        .toList()))
                        .at(1e-3, 2))
                .run();
        assertThat(result.get("n").mean(0, 0)).isCloseTo(1e-6, within(1e-11));
        assertThat(result.get("n").mean(1, 0) / 2 + result.get("n").mean(1, 1)).isCloseTo(0.25, within(1e-11));
        assertThat(result.get("n").mean(1, 2)).isZero();
    }

    @Test
    void anEvolutionThatWouldNeverEndIsRefused() {
        Simulation simulation = Simulation.of(chain(3).plus(Operator.number(2).times(1e15)))
                .from(InitialState.fock(3, 0))
                .observe("n", Observable.occupations(0))
                .at(1);
        assertThatThrownBy(ExactSolver.of(simulation)::run).hasMessageContaining("steps");
    }
}
