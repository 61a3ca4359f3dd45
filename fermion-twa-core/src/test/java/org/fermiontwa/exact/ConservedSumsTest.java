package org.fermiontwa.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fermiontwa.ensemble.CorrectedResult;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Both;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.Matrix;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Randoms;
import org.fermiontwa.testing.Rows;
import org.junit.jupiter.api.Test;

/** The exact solver works within every sum of occupations that the Hamiltonian conserves. */
class ConservedSumsTest {
    /** Σ S_i · S_(i+1) on a ring, where {@code mode} takes 2 · site + spin to a mode. */
    static Operator heisenberg(int sites, IntUnaryOperator mode) {
        IntFunction<Operator> raise = site -> Operator.create(mode.applyAsInt(2 * (site % sites)))
                .times(Operator.annihilate(mode.applyAsInt(2 * (site % sites) + 1)));
        IntFunction<Operator> z = site -> Operator.number(mode.applyAsInt(2 * (site % sites)))
                .minus(Operator.number(mode.applyAsInt(2 * (site % sites) + 1)))
                .times(0.5);
        return Problems.sum(
                sites,
                site -> raise.apply(site)
                        .times(raise.apply(site + 1).adjoint())
                        .plusAdjoint()
                        .times(0.5)
                        .plus(z.apply(site).times(z.apply(site + 1))));
    }

    private static Operator heisenberg(int sites) {
        return heisenberg(sites, mode -> mode)
                .withSpecies(IntStream.range(0, 2 * sites).map(mode -> mode / 2).toArray());
    }

    private static InitialState spins(int sites, IntPredicate down) {
        return InitialState.fock(
                2 * sites,
                IntStream.range(0, sites)
                        .map(i -> 2 * i + (down.test(i) ? 1 : 0))
                        .toArray());
    }

    /** The probability that a magnon is back on its site at t = 1 is J₀(1)². */
    static final double RETURN = Math.pow(0.7651976865579666, 2);

    @Test
    void oneFlippedSpinHasAsManyStatesAsSitesHoweverTheModesAreNumbered() {
        for (IntUnaryOperator mode : List.<IntUnaryOperator>of(m -> m, m -> m / 2 + 32 * (m % 2))) {
            int[] filled = IntStream.range(0, 32)
                    .map(i -> mode.applyAsInt(i == 0 ? 1 : 2 * i))
                    .toArray();
            Result result = ExactSolver.of(Simulation.of(heisenberg(32, mode))
                            .from(InitialState.fock(64, filled))
                            .observe("down", Observable.occupations(mode.applyAsInt(1)))
                            .at(1))
                    .run();
            assertThat(result.solver()).isEqualTo("dimension 32");
            assertThat(result.get("down").mean(0, 0)).isCloseTo(RETURN, within(1e-12));
        }
    }

    @Test
    void oneTiltedSpinSpansTwoSectors() {
        Operator field = Problems.sum(31, i -> Operator.number(2 * i + 3).minus(Operator.number(2 * i + 2)))
                .minus(Operator.hop(0, 1));
        Result result = ExactSolver.of(Simulation.of(heisenberg(32))
                        .from(FreeFermions.of(field).groundState())
                        .observe("o", Observable.of(Operator.number(1), Operator.hop(0, 1)))
                        .at(1))
                .run();
        assertThat(result.solver()).isEqualTo("dimension 33");
        // The magnon's band lies about −1 from the polarised state.
        assertThat(result.get("o").profile(0))
                .containsExactly(new double[] {RETURN / 2, Math.sqrt(RETURN) * Math.cos(1)}, within(1e-12));
    }

    @Test
    void aSpaceThatIsStillTooLargeIsRefusedWithItsTrueDimension() {
        Simulation neel = Simulation.of(heisenberg(40))
                .from(spins(40, i -> i % 2 == 1))
                .observe("e", Observable.energy())
                .at(1);
        assertThatThrownBy(ExactSolver.of(neel)::run).hasMessageContaining("dimension 137,846,528,820");
        // From any state the ground energy searches every S^z, the largest of which has that dimension too.
        assertThatThrownBy(ExactSolver.of(neel.from(spins(40, i -> i == 0)))::groundEnergy)
                .hasMessageContaining("dimension 137,846,528,820");
    }

    @Test
    void theGroundEnergyIsTheLeastOverTheConservedSums() {
        // The energy of the ring of 10 by the Bethe ansatz, from a state with another S^z.
        assertThat(ExactSolver.of(Simulation.of(heisenberg(10)).from(spins(10, i -> i == 0)))
                        .groundEnergy())
                .isCloseTo(-4.515446354492, within(1e-10));
    }

    @Test
    void windowsOfSpinsNeedOnlyTheirOwnSector() {
        Simulation magnon = Simulation.of(heisenberg(32))
                .from(spins(32, i -> i == 0))
                .observe("down", Observable.occupations(1))
                .at(1)
                .trajectories(2);
        CorrectedResult corrected =
                WindowCorrection.of(magnon, Windows.of(Rows.ranges(32, 2, 32))).run();
        assertThat(corrected.get("down").mean(0, 0)).isCloseTo(RETURN, within(1e-12));
    }

    @Test
    void sumsThatWeighBosonsUnequallyNeedNoCutoff() {
        // One fermion falls and makes a pump photon, which splits into two: three levels with couplings 1 and √2.
        Operator emit = Operator.createBoson(0).times(Operator.create(0)).times(Operator.annihilate(1));
        Operator split = Operator.createBoson(1).times(Operator.createBoson(1)).times(Operator.annihilateBoson(0));
        Result result = ExactSolver.of(Simulation.of(emit.plus(split).plusAdjoint())
                        .from(InitialState.fock(2, 1).withEmptyBosons(2))
                        .observe("halves", Observable.of(Operator.bosonNumber(1)))
                        .at(0.7))
                .run();
        assertThat(result.solver()).isEqualTo("dimension 3");
        assertThat(result.get("halves").mean(0, 0))
                .isCloseTo(4.0 / 9 * Math.pow(1 - Math.cos(Math.sqrt(3) * 0.7), 2), within(1e-12));
    }

    /** A few quartic terms leave many sums conserved, and a few hops in the state span several of their values. */
    @Property(tries = 25, seed = "2")
    void sparseTermsFollowTheirFockMatrixFromEntangledStates(@ForAll long seed) {
        Random random = Randoms.from(seed);
        Fock fock = new Fock(6);
        Both hamiltonian = fock.zero();
        for (int term = 0; term < 2; term++) {
            int[] m = random.ints(0, 6).distinct().limit(4).toArray();
            hamiltonian = hamiltonian.plus(fock.create(m[0])
                    .times(fock.create(m[1]))
                    .times(fock.annihilate(m[2]))
                    .times(fock.annihilate(m[3]))
                    .plus(fock.number(m[0]).times(fock.number(m[2])))
                    .times(Randoms.complex(random))
                    .plusAdjoint());
        }
        Both parent = fock.word(random, 2).plusAdjoint();
        for (int mode = 0; mode < 6; mode++) {
            parent = parent.plus(fock.number(mode).times(mode % 2 - 0.5));
        }
        Both observable = fock.hermitian(random, 2, 2, 2, 4, 4, 4).plus(fock.number(1));
        Result result = ExactSolver.of(Simulation.of(hamiltonian.operator())
                        .from(FreeFermions.of(parent.operator()).groundState())
                        .observe("o", Observable.of(observable.operator(), parent.operator()))
                        .at(2))
                .run();
        Matrix state = parent.matrix().times(-1).exp();
        for (int squaring = 0; squaring < 16; squaring++) {
            state = state.times(state).normalised();
        }
        state = state.evolved(hamiltonian.matrix(), 2);
        assertThat(result.get("o").profile(0))
                .containsExactly(
                        new double[] {
                            state.expect(observable.matrix()).getReal(),
                            state.expect(parent.matrix()).getReal()
                        },
                        within(1e-9));
    }
}
