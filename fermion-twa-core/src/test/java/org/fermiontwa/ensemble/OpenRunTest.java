package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.fermiontwa.operator.Operator.annihilate;
import static org.fermiontwa.operator.Operator.annihilateBoson;
import static org.fermiontwa.operator.Operator.create;
import static org.fermiontwa.operator.Operator.createBoson;
import static org.fermiontwa.operator.Operator.number;
import static org.fermiontwa.testing.Problems.numbers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.io.Checkpoint;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run with jumps is an ordinary run. Sampled comparisons allow 4.5 standard errors. */
class OpenRunTest {
    private static final Simulation CLOSED = Problems.chain(3).tolerance(1e-3).trajectories(48);

    /** One jump of each kind on fermions. */
    private static final Simulation OPEN = opened(CLOSED);

    private static Simulation opened(Simulation closed) {
        return closed.jump(number(2).plus(number(3)), 0.4)
                .jump(annihilate(0), 0.3)
                .jump(create(5), 0.2)
                .jump(create(4).times(annihilate(2)), 0.2);
    }

    private static void assertAgree(Series first, Series second, double allowance) {
        for (int time = 0; time < first.times().length; time++) {
            for (int k = 0; k < first.size(); k++) {
                double error = Math.hypot(first.standardError(time, k), second.standardError(time, k));
                assertThat(first.mean(time, k)).isCloseTo(second.mean(time, k), within(4.5 * error + allowance));
            }
        }
    }

    @Test
    void threadsResumingAndCheckpointsChangeNoBit(@TempDir Path folder) throws IOException {
        Result whole = OPEN.run(RunOptions.defaults().threads(1));
        assertThat(whole.solver()).contains("split steps", "noise in");
        assertThat(numbers(OPEN.run(RunOptions.defaults().threads(3)))).isEqualTo(numbers(whole));
        Checkpoint checkpoint = Checkpoint.at(folder.resolve("run.npz"));
        checkpoint.run(OPEN.trajectories(13), RunOptions.defaults());
        assertThat(numbers(checkpoint.run(OPEN, RunOptions.defaults()))).isEqualTo(numbers(whole));
        Result merged =
                OPEN.trajectories(21).run().merge(OPEN.trajectories(21, 48).run());
        assertThat(merged.get("n").largestDifference(whole.get("n"))).isLessThan(1e-14);
    }

    @Test
    void resultsWithOtherJumpsDoNotMerge() {
        Simulation lossy = CLOSED.jump(number(1), 1).jump(annihilate(0), 1e-9);
        Result first = lossy.trajectories(2).run();
        for (Simulation other : List.of(
                CLOSED,
                CLOSED.jump(number(1), 1).jump(annihilate(0), 2e-9),
                CLOSED.jump(number(1), 1).jump(create(0), 1e-9),
                CLOSED.jump(number(1), 1)
                        .jump(annihilate(0), Drive.window(0, 0.9).times(Drive.constant(1e-9))))) {
            Result second = other.trajectories(2, 4).run();
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> first.merge(second))
                    .withMessageContaining("jumps");
        }
    }

    /** The strong dephasing sets the grid, which is then the same on every path. */
    @Tag("paper")
    @Test
    void theGeneralPathAndSinglePrecisionFollowTheSameNoise() {
        Simulation few = OPEN.jump(number(1), 3).trajectories(4);
        Series fast = few.run().get("n");
        Result general = few.propagation(Propagation.GENERAL).run();
        assertThat(general.solver())
                .contains("general path", few.run().solver().replaceAll(".*(noise in \\d+).*", "$1"));
        assertThat(general.get("n").largestDifference(fast)).isLessThan(3e-3);
        assertThat(few.singlePrecision().run().get("n").largestDifference(fast)).isLessThan(3e-3);
    }

    /** Uniform loss scales the means of any quadratic problem, so each realisation is known from its closed run. */
    @Test
    void disorderAndAntitheticPairsTakeJumps() {
        Simulation closed = Simulation.ofDisorder(
                        seed -> Problems.ring(4).plus(number(1).times(8 * new Random(seed).nextDouble())), 2)
                .from(InitialState.fock(4, 0, 1, 2))
                .observe("n", Problems.occupations(4))
                .at(1)
                .tolerance(1e-4)
                .antithetic()
                .trajectories(12);
        Series lossy = closed.jumps(
                        IntStream.range(0, 4).mapToObj(Operator::annihilate).toList(), 0.5)
                .run()
                .get("n");
        Series kept = closed.run().get("n");
        for (int site = 0; site < 4; site++) {
            assertThat(lossy.mean(0, site)).isCloseTo(Math.exp(-0.5) * kept.mean(0, site), within(2e-4));
        }
    }

    @Test
    void aLowRankKeepsTheMeansOfAQuadraticProblem() {
        Simulation ring = Simulation.of(Problems.ring(8))
                .from(InitialState.fock(8, 0, 1, 2, 3, 4, 6))
                .jump(number(2), 0.5)
                .jump(annihilate(0), 0.7)
                .observe("n", Problems.occupations(8))
                .at(1)
                .tolerance(1e-3)
                .antithetic();
        assertAgree(ring.lowRank(2).run().get("n"), ring.meanField().get("n"), 1e-3);
        Simulation fed = ring.jump(create(5), 1);
        assertAgree(fed.lowRank(2).run().get("n"), fed.meanField().get("n"), 1e-3);
    }

    @Test
    void whatHasNoMeaningWithJumpsIsRefusedByName() {
        assertThatIllegalArgumentException().isThrownBy(OPEN::meanField).withMessageContaining("non-Hermitian");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> OPEN.trajectoryFrom(CLOSED.trajectory(0).points().get(0)))
                .withMessageContaining("closed system");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        OPEN.observe("c", Observable.squaredCommutator(Observable.occupations(0), number(2), 0))::run)
                .withMessageContaining("closed system");
        assertThatIllegalArgumentException()
                .isThrownBy(OPEN.from(InitialState.fock(6, 0).averagedOver(4))::run)
                .withMessageContaining("flavours");
        assertThatIllegalArgumentException()
                .isThrownBy(OPEN.jump(annihilate(6), 1)::run)
                .withMessageContaining("A jump operator acts on 7 fermion modes");
        assertThatIllegalArgumentException()
                .isThrownBy(CLOSED.jump(annihilateBoson(0), 1)::run)
                .withMessageContaining("boson modes");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        CLOSED.from(InitialState.fock(6, 0).withEmptyBosons(1)).jump(createBoson(0), 1)::hartreeFock)
                .withMessageContaining("coherent");
    }

    @Test
    void aHamiltonianWrittenAsCodeTakesJumps() {
        Series found = Simulation.of(Problems.asCode(Operator.hop(0, 1)))
                .from(InitialState.fock(2, 0))
                .jumps(List.of(annihilate(0), annihilate(1)), 0.5)
                .observe("n", Observable.occupations(0))
                .at(1)
                .tolerance(1e-4)
                .antithetic()
                .trajectories(2)
                .run()
                .get("n");
        assertThat(found.mean(0, 0)).isCloseTo(Math.exp(-0.5) * Math.pow(Math.cos(1), 2), within(1e-4));
    }

    /** A block with room for pairs holds each variable twice, which must not double a jump's field. */
    @Tag("paper")
    @Test
    void aWiderSpaceChangesNoMean() {
        Simulation hops = Simulation.of(Problems.ring(3))
                .from(InitialState.fock(3, 0))
                .jump(create(1).times(annihilate(0)), 2)
                .observe("n", Problems.occupations(3))
                .at(1)
                .tolerance(1e-3)
                .trajectories(20_000);
        Simulation wider =
                hops.observe("pair", Observable.of(create(0).times(create(1)).plusAdjoint()));
        assertAgree(wider.run().get("n"), hops.run().get("n"), 2e-3);
    }
}
