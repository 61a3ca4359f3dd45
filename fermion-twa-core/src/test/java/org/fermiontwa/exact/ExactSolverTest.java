package org.fermiontwa.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.Symbol;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Both;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.Matrix;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Randoms;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class ExactSolverTest {
    @Property(tries = 60, seed = "1")
    void anyEvenHamiltonianFollowsItsFockMatrix(@ForAll long seed, @ForAll boolean species) {
        Random random = Randoms.from(seed);
        Fock fock = new Fock(5);
        Both hamiltonian = fock.hermitian(random, 2, 2, 2, 4, 4, 4, 6, 6);
        Both observable = fock.hermitian(random, 2, 2, 2, 2, 4, 4, 4, 6).plus(fock.number(1));
        Operator operator = species ? hamiltonian.operator().withSpecies(0, 1, 2, 0, 1) : hamiltonian.operator();
        Result result = ExactSolver.of(Simulation.of(operator)
                        .from(InitialState.fock(5, 1, 2, 4))
                        .observe("o", Observable.of(observable.operator()))
                        .at(0.4, 3))
                .run();
        Matrix state = fock.state(1, 2, 4).evolved(hamiltonian.matrix(), 3);
        assertThat(result.get("o").mean(1, 0))
                .isCloseTo(state.expect(observable.matrix()).getReal(), within(1e-11));
        assertThat(result.get("o").standardError(1, 0)).isZero();
    }

    @Test
    void drivenBosonsFollowTheirFockMatrix() {
        Fock fock = new Fock(2, 6);
        Both b = fock.boson();
        Both steady = b.times(fock.create(0))
                .times(fock.create(1))
                .plus(b.adjoint().times(fock.number(0)).times(new Complex(0.3, 0.2)))
                .plusAdjoint();
        Both driven = b.adjoint()
                .times(b)
                .plus(fock.create(0).times(fock.annihilate(1)).plusAdjoint());
        Simulation simulation = Simulation.of(steady.operator()
                        .plus(driven.operator().times(Drive.of(time -> Math.cos(2 * time)))))
                .from(InitialState.fock(2, 0, 1).withEmptyBosons(1))
                .observe("x", Observable.of(b.plusAdjoint().operator()))
                .at(1)
                .tolerance(1e-10);
        Matrix state = fock.state(0, 1);
        for (int step = 0; step < 400; step++) {
            state = state.evolved(steady.matrix().plus(driven.matrix().times(Math.cos((step + 0.5) / 200))), 1.0 / 400);
        }
        Result result = ExactSolver.of(simulation).bosonCutoff(5).run();
        assertThat(result.get("x").mean(0, 0))
                .isCloseTo(state.expect(b.plusAdjoint().matrix()).getReal(), within(2e-6));
        assertThat(result.droppedWeight()).isBetween(1e-10, 1e-3);
        assertThatThrownBy(() -> ExactSolver.of(simulation).run()).hasMessageContaining("bosonCutoff");
    }

    @Test
    void coherentStatesTurnAndReportTheirDroppedWeight() {
        Simulation simulation = Simulation.of(Operator.bosonNumber(0))
                .from(InitialState.fock(0).withCoherentBosons(new Complex(0, 2)))
                .observe("b", Observable.complex(List.of(Operator.annihilateBoson(0))))
                .at(0.5);
        Result result = ExactSolver.of(simulation).run();
        assertThat(result.get("b").profile(0))
                .containsExactly(new double[] {2 * Math.sin(0.5), 2 * Math.cos(0.5)}, within(1e-10));
        assertThat(result.droppedWeight()).isBetween(1e-16, 1e-13);
        assertThat(ExactSolver.of(simulation).bosonCutoff(2).run().droppedWeight())
                .isCloseTo(1 - 13 * Math.exp(-4), within(1e-12));
    }

    @Test
    void twoFermionsOnARingOfThreeHaveLevelsMinusOneMinusOneAndTwo() {
        Operator h = Problems.ring(3);
        Simulation simulation = Simulation.of(h)
                .from(InitialState.fock(3, 0, 1))
                .observe("n", Observable.occupations(2))
                .at(0.4);
        assertThat(ExactSolver.of(simulation).groundEnergy()).isCloseTo(-1, within(1e-12));
        assertThat(ExactSolver.of(Simulation.of(h.times(-1)).from(InitialState.fock(3, 0, 1)))
                        .groundEnergy())
                .isCloseTo(-2, within(1e-12));
        // The hole has weight 2/3 in the degenerate level, whose coherence the diagonal ensemble must keep.
        assertThat(ExactSolver.of(simulation).run().get("n").mean(0, 0))
                .isCloseTo(4.0 / 9 * (1 - Math.cos(3 * 0.4)), within(1e-12));
        assertThat(ExactSolver.of(simulation).diagonalEnsemble().get("n").mean(0, 0))
                .isCloseTo(4.0 / 9, within(1e-12));
    }

    @Test
    void threadsDoNotChangeTheBits() {
        ExactSolver solver = ExactSolver.of(Simulation.of(Problems.hubbard(9, 2))
                .from(InitialState.fock(18, 0, 1, 2, 3, 4, 5))
                .observe("n", Problems.occupations(18))
                .at(1));
        assertThat(Problems.numbers(solver.threads(3).run()))
                .isEqualTo(Problems.numbers(solver.threads(1).run()));
    }

    /** The highest levels, which are empty, limit the steps here. Hartree–Fock is exact without interactions. */
    @Test
    void aSlowRampAtTheBottomOfAWideSpectrumMeetsTheToleranceOnAnyThreads() {
        Operator.Builder well = Operator.builder();
        IntStream.range(0, 6).forEach(mode -> well.add(Operator.number(mode).times(-12)));
        Simulation simulation = Simulation.of(Problems.hubbard(9, 0)
                        .plus(well.build().times(Drive.of(time -> 1 + 0.4 * Math.sin(0.3 * time)))))
                .from(InitialState.fock(18, 0, 1, 2, 3, 4, 5))
                .observe("n", Problems.occupations(18))
                .at(1, 4)
                .tolerance(1e-7);
        Result result = ExactSolver.of(simulation).threads(3).run();
        assertThat(result.get("n")
                        .largestDifference(
                                simulation.tolerance(1e-11).meanField().get("n")))
                .isLessThan(1e-7);
        assertThat(Problems.numbers(ExactSolver.of(simulation).threads(1).run()))
                .isEqualTo(Problems.numbers(result));
    }

    @Test
    void manyModesAreNoLimitForFewParticles() {
        Simulation simulation = Simulation.of(Problems.ring(100))
                .from(InitialState.fock(100, 70, 99))
                .observe("n", Problems.occupations(100))
                .at(2);
        assertThat(ExactSolver.of(simulation)
                        .run()
                        .get("n")
                        .largestDifference(
                                simulation.tolerance(1e-11).meanField().get("n")))
                .isLessThan(1e-10);
    }

    @Test
    void aProblemTooLargeIsRefusedWithItsDimensionAndMemory() {
        Simulation simulation = Simulation.of(Problems.hubbard(20, 1))
                .from(InitialState.fock(40, IntStream.range(0, 20).toArray()))
                .observe("e", Observable.energy())
                .at(1);
        assertThatThrownBy(() -> ExactSolver.of(simulation).run())
                .hasMessageContainingAll("dimension 34,134,779,536", "GB");
        Simulation uncountable = Simulation.of(Problems.ring(1100))
                .from(InitialState.fock(1100, IntStream.range(0, 550).toArray()))
                .observe("e", Observable.energy())
                .at(1);
        assertThatThrownBy(() -> ExactSolver.of(uncountable).run())
                .hasMessageContainingAll("dimension over 1e308", "make the problem smaller");
    }

    @Test
    void whatHasNoExactMeaningIsRefused() {
        Simulation symbolic = Simulation.of(WeylHamiltonian.of(Symbol.rho(0, 0)))
                .from(InitialState.fock(1))
                .observe("e", Observable.energy())
                .at(1);
        assertThatThrownBy(() -> ExactSolver.of(symbolic).run()).hasMessageContaining("Operator");
        assertThatThrownBy(() -> ExactSolver.of(
                                Problems.chain(1).observe("f", Observable.ofSymbols(List.of(Symbol.rho(0, 0)))))
                        .run())
                .hasMessageContaining("'f'");
        assertThatThrownBy(() -> ExactSolver.of(
                                Problems.chain(1).from(InitialState.fock(6).averagedOver(2)))
                        .run())
                .hasMessageContaining("flavours");
    }

    @Test
    void theGroundEnergyLetsParticlesTakeAnyModeOfTheirSpecies() {
        Operator dimers = Operator.hop(0, 1).times(2).plus(Operator.hop(2, 3));
        InitialState secondFilled = InitialState.fock(4, 2, 3);
        assertThat(ExactSolver.of(Simulation.of(dimers).from(secondFilled)).groundEnergy())
                .isCloseTo(-3, within(1e-12));
        assertThat(ExactSolver.of(Simulation.of(dimers.withSpecies(0, 0, 1, 1)).from(secondFilled))
                        .groundEnergy())
                .isCloseTo(0, within(1e-12));
    }
}
