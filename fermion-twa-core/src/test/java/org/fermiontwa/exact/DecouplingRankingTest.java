package org.fermiontwa.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.internal.Curvature;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.state.internal.StateAccess;
import org.fermiontwa.testing.Both;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Randoms;
import org.fermiontwa.testing.Rows;
import org.fermiontwa.weyl.Decoupling;
import org.junit.jupiter.api.Test;

class DecouplingRankingTest {
    private static final Decoupling[] CANDIDATES = {
        new Decoupling(0.5, 0.5, 0), Decoupling.PAIRING, new Decoupling(0.25, 0.25, 0.5)
    };

    @Property(tries = 30, seed = "1")
    void theCurvatureIsTheDoubleCommutator(@ForAll long seed) {
        Fock fock = new Fock(4);
        Both h = fock.hermitian(Randoms.from(seed), 2, 2, 2, 4, 4, 4, 4, 4, 4, 4, 4);
        Both o = fock.number(0).times(fock.number(2)).plus(fock.number(1).times(0.3));
        double expected = -fock.state(0, 3)
                .expect(h.matrix().commutator(h.matrix().commutator(o.matrix())))
                .getReal();
        assertThat(new Curvature(h.operator(), StateAccess.unwrap(InitialState.fock(4, 0, 3))).of(o.operator()))
                .isCloseTo(expected, within(1e-12));
    }

    @Test
    void theExactSolverRanksPairingFirstForSyk() {
        Simulation syk = Simulation.of(Problems.syk8())
                .from(InitialState.fock(8, 0, 1))
                .observe("n", Problems.occupations(8))
                .at(1, 2)
                .trajectories(6000);
        assertThat(DecouplingRanking.againstExact(syk, CANDIDATES)
                        .entries()
                        .get(0)
                        .decoupling())
                .isEqualTo(Decoupling.PAIRING);
    }

    @Test
    void aCandidateRelabelsEveryRealisationOfTheDisorder() {
        int[] bySite = {0, 0, 1, 1};
        Function<UnaryOperator<Operator>, Simulation> labelled = label -> Simulation.ofDisorder(
                        seed -> label.apply(Problems.hubbard(2, 3 + RandomStream.hashed(seed))), 2)
                .from(InitialState.fock(4, 0, 3))
                .observe("energy", Observable.energy())
                .at(0.5)
                .trajectories(4);
        DecouplingRanking.Candidate candidate = DecouplingRanking.Candidate.of(Decoupling.DIRECT, "by site", bySite);
        assertThat(Problems.numbers(
                        candidate.applyTo(labelled.apply(operator -> operator)).run()))
                .isEqualTo(Problems.numbers(
                        labelled.apply(operator -> operator.withSpecies(bySite)).run()));
        assertThat(candidate.toString()).endsWith("species by site");
    }

    @Test
    void theShortTimeTestSaysThatItCannotTellForHubbard() {
        DecouplingRanking ranking = DecouplingRanking.shortTime(
                Problems.chain(3).trajectories(4000), Decoupling.DIRECT, Decoupling.EXCHANGE, Decoupling.PAIRING);
        assertThat(ranking.best()).isEmpty();
        assertThat(ranking.toString()).contains("cannot tell");
        assertThat(ranking.entries())
                .allSatisfy(entry -> assertThat(entry.value()).isCloseTo(1, within(5 * entry.standardError() + 1e-3)));
    }

    @Test
    void theShortTimeTestRefusesWhatItDoesNotCover() {
        assertThatThrownBy(() -> DecouplingRanking.shortTime(
                        Problems.chain(1)
                                .from(FreeFermions.of(Problems.hubbard(3, 0)).fermiSea(2)),
                        CANDIDATES))
                .hasMessageContaining("Fock state");
        assertThatThrownBy(() -> DecouplingRanking.shortTime(Problems.chain(1).from(InitialState.fock(6)), CANDIDATES))
                .hasMessageContaining("cannot tell");
    }

    @Test
    void windowsRankLabellingsAsTheExactSolverDoes() {
        int sites = 6;
        IntFunction<Operator> spinZ = site ->
                Operator.number(2 * site).minus(Operator.number(2 * site + 1)).times(0.5);
        IntFunction<Operator> raise = site -> Operator.create(2 * site).times(Operator.annihilate(2 * site + 1));
        Operator heisenberg = Problems.sum(
                sites - 1,
                site -> spinZ.apply(site)
                        .times(spinZ.apply(site + 1))
                        .plus(raise.apply(site)
                                .times(raise.apply(site + 1).adjoint())
                                .plusAdjoint()
                                .times(0.5)));
        int[] bySpin = IntStream.range(0, 2 * sites).map(mode -> mode % 2).toArray();
        Simulation chain = Simulation.of(heisenberg.withSpecies(bySpin))
                .from(Rows.neelState(sites))
                .observe("z", Observable.of(spinZ.apply(2).withSpecies(bySpin)))
                .at(1, 2)
                .tolerance(1e-3)
                .trajectories(2000);
        DecouplingRanking.Candidate bySite = DecouplingRanking.Candidate.of(
                Decoupling.DIRECT,
                "by site",
                IntStream.range(0, 2 * sites).map(mode -> mode / 2).toArray());
        List<DecouplingRanking.Candidate> both = List.of(DecouplingRanking.Candidate.of(Decoupling.DIRECT), bySite);

        DecouplingRanking whole = DecouplingRanking.againstExact(chain, both);
        DecouplingRanking windows =
                DecouplingRanking.inWindows(WindowCorrection.of(chain, Rows.of(sites, 2, 5, 4)), both);
        assertThat(whole.bestCandidate()).contains(bySite);
        assertThat(windows.bestCandidate()).contains(bySite);
        assertThat(windows.entries().get(1).value())
                .isCloseTo(whole.entries().get(1).value(), within(0.05));
        assertThat(windows.toString()).contains("species by site");
        assertThat(DecouplingRanking.shortTime(chain, both).candidates()).containsExactlyInAnyOrderElementsOf(both);
    }
}
