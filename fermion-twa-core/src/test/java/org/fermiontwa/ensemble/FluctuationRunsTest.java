package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fermiontwa.operator.Operator.bosonNumber;
import static org.fermiontwa.operator.Operator.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.DivergenceException;
import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.ensemble.internal.identity.StoredMethod;
import org.fermiontwa.ensemble.internal.scheduling.Controls;
import org.fermiontwa.ensemble.internal.scheduling.Run;
import org.fermiontwa.ensemble.internal.statistics.Outcome;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.io.ResultFiles;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.weyl.Decoupling;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Gaussian fluctuations beside threads, options, disorder and files; and what they refuse. */
class FluctuationRunsTest {
    private static final Simulation SMALL = Problems.chain(1).at(1);

    private static Simulation halfFilled(int sites) {
        return Simulation.of(Problems.hubbard(sites, 1))
                .from(InitialState.fock(2 * sites, IntStream.range(0, sites).toArray()))
                .observe("D", Observable.of(number(sites - 2).times(number(sites - 1))));
    }

    /** Sixteen sites are enough for several slices, and for padded lines. */
    @Test
    void anyThreadsGiveTheSameBits() {
        Simulation simulation = halfFilled(16).at(0.01).tolerance(1e-3);
        double[] alone =
                Problems.numbers(simulation.fluctuations(RunOptions.defaults().threads(1)));
        assertThat(Problems.numbers(
                        simulation.fluctuations(RunOptions.defaults().threads(3))))
                .containsExactly(alone);
        ExecutorService one = Executors.newSingleThreadExecutor();
        try {
            assertThat(Problems.numbers(simulation.fluctuations(
                            RunOptions.defaults().threads(4).executor(one))))
                    .containsExactly(alone);
        } finally {
            one.shutdown();
        }
    }

    @Test
    void thePlainKernelsAgreeWithTheBest() {
        Fock fock = new Fock(5);
        Random random = new Random(3);
        Simulation simulation = Simulation.of(fock.quadratic(random, true)
                        .plus(fock.hermitian(random, 4, 4, 4, 4))
                        .operator())
                .decoupling(new Decoupling(0.5, 0.25, 0.25))
                .from(InitialState.fock(5, 0, 3))
                .observe("n", Problems.occupations(5))
                .at(0.1)
                .tolerance(1e-8);
        Result plain = EnsembleAccess.result(Run.of(
                EnsembleAccess.unwrap(simulation), StoredMethod.FLUCTUATIONS, Controls.defaults(), Kernels.plain()));
        assertThat(plain.get("n").largestDifference(simulation.fluctuations().get("n")))
                .isLessThan(1e-8);
    }

    @Test
    void aDisorderAverageIsThatOfItsRealisationsAndResumes() {
        Simulation random = Simulation.ofDisorder(
                        seed -> Problems.hubbard(2, 2).plus(number(0).times(new Random(seed).nextDouble())), 10)
                .from(InitialState.fock(4, 0, 1))
                .observe("n", Observable.occupations(0))
                .at(1)
                .trajectories(30);
        Result average = random.fluctuations();
        double sum = IntStream.range(0, 3)
                .mapToDouble(k -> random.realisation(k).fluctuations().get("n").mean(0, 0))
                .sum();
        assertThat(average.get("n").mean(0, 0)).isCloseTo(sum / 3, within(1e-14));
        assertThat(average.get("n").standardError(0, 0)).isPositive();

        Result part = random.trajectories(10).fluctuations();
        assertThat(Problems.numbers(random.fluctuations(RunOptions.defaults().resume(part))))
                .containsExactly(Problems.numbers(average));
    }

    @Test
    void partialAndResumedResultsKeepTheRemarksOnTheirSteps() {
        Simulation random = Simulation.ofDisorder(seed -> Operator.hop(0, 1).times(new Random(seed).nextDouble()), 1)
                .from(InitialState.fock(2, 0))
                .observe("n", Observable.occupations(0))
                .at(0.5, 1)
                .trajectories(2);
        List<Result> partial = new ArrayList<>();
        random.fluctuations(RunOptions.defaults().onPartialResult(Duration.ZERO, partial::add));
        assertThat(partial.get(0).solver()).endsWith("of a coarser pass");

        String limit = "; THE TOLERANCE HOLDS ONLY UP TO t = 0.5";
        Outcome first = EnsembleAccess.unwrap(partial.get(0));
        Result chaotic = EnsembleAccess.result(
                Outcome.of(first.identity(), first.moments(), 0, first.stop(), 0, first.solver() + limit));
        assertThat(random.fluctuations(RunOptions.defaults().resume(chaotic)).solver())
                .endsWith("of a coarser pass" + limit);
    }

    @Test
    void progressRisesToItsTotalAndACancelledRunHasNoValues() {
        List<long[]> heard = new ArrayList<>();
        SMALL.fluctuations(RunOptions.defaults().onProgress((done, total) -> heard.add(new long[] {done, total})));
        assertThat(heard.stream().map(pair -> pair[0]).toList()).isSorted();
        long[] last = heard.get(heard.size() - 1);
        assertThat(last[0]).isEqualTo(last[1]).isGreaterThan(1);

        AtomicLong seen = new AtomicLong();
        Result stopped = halfFilled(4)
                .until(100, 50_000)
                .fluctuations(RunOptions.defaults()
                        .onProgress((done, total) -> seen.set(done))
                        .cancelWhen(() -> seen.get() > 0));
        assertThat(stopped.stop()).isEqualTo(Result.Stop.CANCELLED);
        assertThat(stopped.get("D").mean(1, 0)).isNaN();
    }

    @Test
    void resultsAreStoredUnderTheirOwnNameAndDoNotMerge(@TempDir Path folder) throws IOException {
        Result result = SMALL.fluctuations();
        ResultFiles.save(result, folder.resolve("result.npz"));
        Result loaded = ResultFiles.load(folder.resolve("result.npz"));
        assertThat(Problems.numbers(loaded)).containsExactly(Problems.numbers(result));
        assertThat(loaded.toString()).startsWith("fluctuations: ").isEqualTo(result.toString());
        ResultFiles.writeCsv(List.of(loaded), folder.resolve("result.csv"));
        assertThat(Files.readString(folder.resolve("result.csv"))).contains("fluctuations,n,");
        assertThatThrownBy(() -> result.merge(SMALL.meanField())).hasMessageContaining("fluctuations and mean-field");
    }

    @Test
    void theSettingsOfSamplingChangeNothing() {
        Simulation other = SMALL.singlePrecision().lowRank(2).antithetic().seed(5);
        assertThat(Problems.numbers(other.fluctuations())).containsExactly(Problems.numbers(SMALL.fluctuations()));
    }

    @Test
    void whatItCannotTakeIsRefusedByName() {
        Observable n = Observable.occupations(0);
        assertThatThrownBy(() -> SMALL.jump(number(0), 0.1).fluctuations())
                .hasMessageContainingAll("fluctuations()", "jumps");
        assertThatThrownBy(() ->
                        SMALL.observe("r", Observable.response(n, number(0), 0)).fluctuations())
                .hasMessageContainingAll("'r'", "two-time");
        assertThatThrownBy(() -> SMALL.observe("h", Observable.ofHistory(n, 1, (times, rows) -> rows))
                        .fluctuations())
                .hasMessageContainingAll("'h'", "history");
        assertThatThrownBy(() -> SMALL.observe("p", Observable.ofPoint(1, (point, time) -> new double[1]))
                        .fluctuations())
                .hasMessageContainingAll("'p'", "function of a point");
        for (Operator higher :
                List.of(number(0).times(bosonNumber(0)), bosonNumber(0).times(bosonNumber(0)))) {
            assertThatThrownBy(() -> Simulation.of(higher)
                            .from(InitialState.fock(1, 0).withEmptyBosons(1))
                            .observe("n", n)
                            .at(1)
                            .fluctuations())
                    .hasMessageContainingAll("quadratic", "term [");
        }
    }

    @Test
    void aHamiltonianInCodeIsRefused() {
        assertThatThrownBy(() -> Simulation.of(Problems.asCode(Problems.hubbard(2, 1)))
                        .from(InitialState.fock(4, 0))
                        .observe("E", Observable.energy())
                        .at(1)
                        .fluctuations())
                .hasMessageContainingAll("function on phase space", "fluctuations()");
    }

    @Test
    void aProblemPastTheHeapIsRefusedWithItsNeed() {
        assertThatThrownBy(() -> halfFilled(1000).at(1).fluctuations())
                .hasMessageContainingAll("fluctuations()", "1000000 directions", "GB");
        Operator ring = Problems.ring(1000);
        assertThatThrownBy(() -> Simulation.of(ring)
                        .from(FreeFermions.of(ring).thermalState(1, 0))
                        .observe("n", Observable.occupations(0))
                        .at(1)
                        .fluctuations())
                .hasMessageContainingAll("1000000 directions", "GB");
    }

    @Test
    void aMotionThatRunsAwayIsReported() {
        Operator cube = Operator.createBoson(0).times(Operator.createBoson(0)).times(Operator.createBoson(0));
        assertThatThrownBy(() -> Simulation.of(cube.plusAdjoint())
                        .from(InitialState.fock(1).withCoherentBosons(new Complex(0, -2)))
                        .observe("n", Observable.of(bosonNumber(0)))
                        .at(10)
                        .fluctuations())
                .isInstanceOf(DivergenceException.class);
    }

    @Test
    @Tag("paper")
    void chaosThatOutgrowsTheToleranceIsReported() {
        Result result = Problems.chain(3).at(1, 120).tolerance(1e-11).fluctuations();
        assertThat(result.solver()).contains("THE TOLERANCE HOLDS ONLY UP TO t = 1.0");
    }
}
