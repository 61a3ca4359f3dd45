package org.fermiontwa.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.CorrectedResult;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.BosonMode;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Rows;
import org.fermiontwa.weyl.Decoupling;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What a correction gives, against exact dynamics. */
class WindowCorrectionTest {
    private static Operator doublon(int site) {
        return Operator.number(2 * site).times(Operator.number(2 * site + 1));
    }

    private static void assertAgree(Series series, Series exact, int times) {
        for (int time = 0; time < times; time++) {
            for (int k = 0; k < exact.size(); k++) {
                assertThat(series.mean(time, k))
                        .as("component %s at time %s", k, time)
                        .isCloseTo(exact.mean(time, k), within(4.5 * series.standardError(time, k) + 1e-4));
            }
        }
    }

    @Test
    void windowsEstimateAndCutTheErrorOfProfilesAndOfSums() {
        Operator hamiltonian = Problems.hubbard(8, 6);
        Simulation chain = Rows.neel(8, 6)
                .observe("doublons", Observable.of(Problems.sum(8, WindowCorrectionTest::doublon)))
                .observe("kinetic", Observable.of(Problems.hubbard(8, 0)))
                .observe("conserved", Observable.of(hamiltonian, Problems.sum(16, Operator::number)))
                .observe("energy", Observable.energy())
                .trajectories(8000);
        CorrectedResult corrected =
                WindowCorrection.of(chain, Rows.of(8, 2, 6, 4)).run();
        Result exact = ExactSolver.of(chain).run();

        for (String name : List.of("n", "doublons", "kinetic")) {
            assertThat(Rows.gain(corrected, exact, name)).as(name).isGreaterThan(4);
            assertThat(Rows.rms(corrected.methodError(name), 2)
                            / Rows.rms(corrected.plain().get(name), exact.get(name), 2))
                    .isBetween(0.8, 1.25);
            assertThat(corrected.convergedUntil(name)).isEqualTo(1);
        }
        for (String name : List.of("conserved", "energy")) {
            assertThat(corrected.methodError(name).profile(1)).containsOnly(0);
            assertAgree(corrected.get(name), exact.get(name), 2);
        }
        assertThat(Arrays.stream(corrected.get("n").profile(1)).sum()).isCloseTo(8, within(1e-4));
        assertThat(corrected.warnings()).isEmpty();
        assertThat(corrected.toString()).contains("n: 0.", "has converged throughout", "leaves a doubt of");
        assertThat(corrected.doubt("energy")).containsOnly(0);
    }

    @Test
    void aRunOfLowRankIsCorrectedFromWindowsOfFullRank() {
        Simulation chain = Rows.neel(8, 6).tolerance(1e-3).trajectories(2000);
        Function<Simulation, CorrectedResult> correct =
                simulation -> WindowCorrection.of(simulation, Rows.of(8, 2, 6, 4))
                        .trajectories(1000)
                        .run();
        CorrectedResult low = correct.apply(chain.lowRank(2));
        CorrectedResult full = correct.apply(chain);
        assertThat(low.methodError("n").largestDifference(full.methodError("n")))
                .isZero();
        assertThat(Problems.numbers(low.plain()))
                .isEqualTo(Problems.numbers(chain.lowRank(2).run()));
        assertThat(Rows.gain(low, ExactSolver.of(chain).run(), "n")).isGreaterThan(2);
        assertThatThrownBy(() -> WindowCorrection.of(chain, Rows.of(8, 2, 6, 4)).correct(low.plain()))
                .hasMessageContaining("rank");
    }

    @Test
    void echoesEndTheConvergenceAndDampTheCorrection() {
        Simulation cloud = Rows.neel(8, 1).at(0, 0.5, 3, 4, 5).tolerance(1e-3);
        CorrectedResult corrected =
                WindowCorrection.of(cloud, Rows.of(8, 2, 6, 4)).run();
        assertThat(corrected.convergedUntil("n")).isEqualTo(0.5);
        assertThat(Arrays.stream(corrected.share("n")).min().orElseThrow()).isLessThan(0.5);
        assertThat(corrected.toString()).contains("up to t = 0.5 of 5");
    }

    @Test
    void aQuadraticHamiltonianGetsNoCorrection() {
        Observable doublon = Observable.of(doublon(2));
        CorrectedResult free = WindowCorrection.of(Rows.neel(6, 0).observe("d", doublon), Rows.of(6, 2, 4, 3))
                .run();
        assertThat(free.get("d").largestDifference(free.plain().get("d"))).isZero();

        // These windows are solved, and must find nothing.
        CorrectedResult nearly = WindowCorrection.of(Rows.neel(6, 1e-9).observe("d", doublon), Rows.of(6, 2, 4, 3))
                .run();
        assertAgree(nearly.methodError("d"), free.methodError("d"), 2);
        assertAgree(nearly.methodError("n"), free.methodError("n"), 2);
        assertThat(nearly.methodError("d").standardError(1, 0)).isPositive();
        assertThat(nearly.convergedUntil("d")).isEqualTo(1);
        assertThat(nearly.toString()).contains("own noise");
    }

    @Test
    void oneWindowOfEverythingGivesTheExactResultFromAnyState() {
        Simulation sea = Rows.neel(4, 3)
                .from(FreeFermions.of(Problems.hubbard(4, 0)).fermiSea(4))
                .observe("d", Observable.of(doublon(1)))
                .observe("k", Observable.momentumDistribution(new int[] {0, 2, 4, 6}, 4))
                .trajectories(200);
        CorrectedResult corrected =
                WindowCorrection.of(sea, Windows.of(Rows.ranges(4, 2, 4))).run();
        Result exact = ExactSolver.of(sea).run();
        for (String name : exact.names()) {
            assertThat(corrected.get(name).largestDifference(exact.get(name))).isLessThan(1e-14);
            assertThat(corrected.get(name).standardError(1, 0)).isLessThan(1e-14);
        }
        assertThat(corrected.methodError("d").mean(1, 0))
                .isEqualTo(
                        Math.abs(exact.get("d").mean(1, 0) - sea.run().get("d").mean(1, 0)));
    }

    /** A driven cluster with complex hopping, pairing, an exchange term and a boson, on any four modes. */
    private static Operator cluster(int[] m, int boson, Drive drive) {
        return Operator.builder()
                .addOneBody(m[0], m[1], new Complex(0.6, 0.8))
                .addOneBody(m[1], m[2], new Complex(-0.9))
                .addOneBody(m[2], m[3], new Complex(0.3, -0.7))
                .addTwoBody(m[0], m[3], m[1], m[2], new Complex(1.1, 0.5))
                .add(Operator.annihilateBoson(boson)
                        .times(Operator.create(m[0]).times(Operator.create(m[2])))
                        .times(0.8))
                .build()
                .plusAdjoint()
                .plus(Operator.number(m[0])
                        .times(Operator.number(m[1]))
                        .times(3)
                        .times(drive));
    }

    private static List<Operator> probes(int[] m, int boson, Drive drive) {
        return List.of(
                Operator.create(m[0]).times(Operator.annihilate(m[1])),
                Operator.create(m[3]).times(Operator.annihilate(m[1])).times(drive),
                Operator.annihilate(m[0]).times(Operator.annihilate(m[2])),
                Operator.builder()
                        .addTwoBody(m[0], m[3], m[1], m[2], Complex.ONE)
                        .build(),
                Operator.annihilateBoson(boson));
    }

    @Test
    void scrambledCopiesAreSolvedOnceAndKeepTheirSigns() {
        int[] first = {0, 2, 5, 7};
        int[] second = {6, 1, 4, 3};
        Drive drive = Drive.of(time -> 1 + Math.sin(3 * time));
        Simulation pair = Simulation.of(cluster(first, 1, drive).plus(cluster(second, 0, drive)))
                .decoupling(new Decoupling(0.5, 0.25, 0.25))
                .from(InitialState.independent(1, 0, 0, 0.3, 1, 1, 1, 0.3)
                        .withCoherentBosons(new Complex(0.3, 0.2), new Complex(0.3, 0.2)))
                .observe("first", Observable.complex(probes(first, 1, drive)))
                .observe("second", Observable.complex(probes(second, 0, drive)))
                .at(1)
                .tolerance(1e-4)
                .trajectories(4000);
        CorrectedResult corrected = WindowCorrection.of(
                        pair, Windows.of(List.of(first, second), List.of(new int[] {1}, new int[] {0})))
                .run();
        Result exact = ExactSolver.of(pair).run();
        assertThat(corrected.solver()).contains("; 1 solved");
        assertThat(corrected.plain().get("second").largestDifference(exact.get("second")))
                .isGreaterThan(8 * corrected.get("second").standardError(0, 0));
        assertAgree(corrected.get("first"), exact.get("first"), 1);
        assertAgree(corrected.get("second"), exact.get("second"), 1);
    }

    @Test
    void theNumberOfWindowsSolvedDoesNotGrowWithAUniformChain() {
        for (int sites : new int[] {6, 30}) {
            assertThat(WindowCorrection.of(Rows.neel(sites, 3).trajectories(2), Rows.of(sites, 2, 4, 2))
                            .trajectories(4)
                            .run()
                            .solver())
                    .contains("; 2 solved");
        }
    }

    @Test
    void windowsThatDifferOnlyInTheWarmthOfABosonAreNotEqual() {
        Operator kerr = Problems.sum(2, mode -> Operator.bosonNumber(mode).times(Operator.bosonNumber(mode)));
        List<int[]> none = Collections.nCopies(2, new int[0]);
        Function<BosonMode, String> solver = second -> WindowCorrection.of(
                        Simulation.of(kerr.plus(Problems.sum(
                                        2, mode -> Operator.createBoson(mode).plusAdjoint())))
                                .from(InitialState.fock(0).withBosons(BosonMode.thermal(0.1), second))
                                .observe("n", Observable.of(Operator.bosonNumber(0), Operator.bosonNumber(1)))
                                .at(0.1)
                                .trajectories(2),
                        Windows.of(none, Rows.ranges(2, 1, 1)))
                .trajectories(4)
                .bosonCutoff(10)
                .run()
                .solver();
        assertThat(solver.apply(BosonMode.thermal(0.1))).contains("; 1 solved");
        assertThat(solver.apply(BosonMode.thermal(0.2))).contains("; 2 solved");
    }

    @Test
    void aDrivenChainOfKerrCavitiesGains() {
        Drive ramp = Drive.of(time -> Math.min(1, 4 * time), 0.25);
        Operator cavities = Problems.sum(
                        4,
                        site -> Operator.createBoson(site)
                                .times(Operator.annihilateBoson(site + 1))
                                .plusAdjoint()
                                .times(-0.5))
                .plus(Problems.sum(
                        5,
                        site -> Operator.bosonNumber(site)
                                .times(Operator.bosonNumber(site))
                                .times(2)
                                .plus(Operator.createBoson(site).plusAdjoint().times(ramp))));
        Simulation chain = Simulation.of(cavities)
                .from(InitialState.fock(0).withEmptyBosons(5))
                .observe(
                        "photons",
                        Observable.of(IntStream.range(0, 5)
                                .mapToObj(Operator::bosonNumber)
                                .toList()))
                .at(1)
                .tolerance(1e-3)
                .trajectories(8000);
        IntFunction<Windows> rows =
                length -> Windows.of(Collections.nCopies(6 - length, new int[0]), Rows.ranges(5, 1, length));
        WindowCorrection correction = WindowCorrection.of(chain, rows.apply(4).checkedBy(rows.apply(3)));
        CorrectedResult corrected = correction.bosonCutoff(7).run();
        assertThat(Rows.gain(corrected, ExactSolver.of(chain).bosonCutoff(8).run(), "photons"))
                .isGreaterThan(3);
        assertThatThrownBy(correction::requireSolvable).hasMessageContainingAll("window", "bosonCutoff");
        assertThat(correction
                        .bosonCutoff(1)
                        .trajectories(4)
                        .correct(corrected.plain())
                        .warnings())
                .singleElement()
                .asString()
                .contains("cutoff");
    }

    @Test
    void aProductOverSitesNeedNotBeOneOverModes() {
        // Spins that point along +x and -x in turn.
        Operator field =
                Problems.sum(6, site -> Operator.hop(2 * site, 2 * site + 1).times(1 - 2 * (site % 2)));
        Simulation chain = Rows.neel(6, 5)
                .from(FreeFermions.of(field).groundState())
                .observe("x", Observable.of(field))
                .trajectories(4000);
        CorrectedResult corrected =
                WindowCorrection.of(chain, Rows.of(6, 2, 5, 4)).run();
        assertThat(Rows.gain(corrected, ExactSolver.of(chain).run(), "x")).isGreaterThan(4);
    }

    private static Simulation disordered(int sites) {
        return Simulation.ofDisorder(
                        seed -> Problems.hubbard(sites, 6)
                                .plus(Problems.sum(
                                        2 * sites,
                                        mode -> Operator.number(mode).times(2 * RandomStream.hashed(seed + mode / 2)))),
                        100)
                .from(Rows.neelState(sites))
                .observe("n", Problems.occupations(2 * sites))
                .observe("d", Observable.of(Problems.sum(sites, WindowCorrectionTest::doublon)))
                .at(1)
                .tolerance(1e-3)
                .antithetic();
    }

    @Test
    void aDisorderAverageGains() {
        Simulation average = disordered(6).trajectories(2400);
        CorrectedResult corrected = WindowCorrection.of(average, Rows.of(6, 2, 5, 4))
                .realisations(8)
                .run();
        Result exact = ExactSolver.of(average).run();
        assertThat(Rows.gain(corrected, exact, "d")).isGreaterThan(3);
        assertAgree(corrected.get("n"), exact.get("n"), 1);
        assertThat(corrected.solver()).contains("8 realisations");

        Series whole = WindowCorrection.of(average, Windows.of(Rows.ranges(6, 2, 6)))
                .correct(corrected.plain())
                .get("n");
        assertThat(whole.largestDifference(exact.get("n"))).isLessThan(1e-14);
        assertThat(whole.standardError(0, 0)).isCloseTo(exact.get("n").standardError(0, 0), within(1e-12));
    }

    @Test
    @Tag("paper")
    void theStandardErrorsMatchTheScatterOverSeeds() {
        // The windows have the fewer trajectories, and so make most of the error.
        Simulation chain = Rows.neel(5, 5).at(1).tolerance(1e-3).trajectories(4000);
        List<CorrectedResult> runs = IntStream.range(0, 30)
                .mapToObj(seed -> WindowCorrection.of(chain.seed(seed), Rows.of(5, 2, 4, 3))
                        .trajectories(200)
                        .run())
                .toList();
        for (Function<CorrectedResult, Series> read : List.<Function<CorrectedResult, Series>>of(
                run -> run.get("n"), run -> run.derive(means -> means.get("n", 4) * means.get("n", 1)))) {
            double[] values =
                    runs.stream().mapToDouble(run -> read.apply(run).mean(0, 0)).toArray();
            double mean = Arrays.stream(values).average().orElseThrow();
            double scatter = Math.sqrt(
                    Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / (values.length - 1));
            double stated = runs.stream()
                    .mapToDouble(run -> read.apply(run).standardError(0, 0))
                    .average()
                    .orElseThrow();
            assertThat(scatter / stated).isBetween(0.65, 1.4);
        }
        assertThat(runs.get(0).get("n").standardError(0, 0))
                .isGreaterThan(2 * runs.get(0).plain().get("n").standardError(0, 0));
    }

    @Test
    void threadsAndTheOrderOfTheTwoPartsChangeNoBit() {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        try {
            for (Simulation simulation : List.of(Rows.neel(5, 3), disordered(5))) {
                Simulation brief = simulation.trajectories(200);
                WindowCorrection correction =
                        WindowCorrection.of(brief, Rows.of(5, 2, 4, 3)).trajectories(100);
                double[] expected =
                        Rows.numbers(correction.run(RunOptions.defaults().threads(1)));
                assertThat(Rows.numbers(correction.run(RunOptions.defaults().threads(7))))
                        .isEqualTo(expected);
                assertThat(Rows.numbers(correction.correct(
                                brief.run(), RunOptions.defaults().executor(pool))))
                        .isEqualTo(expected);
            }
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void aStoppedCorrectionGivesNoValueThatItDidNotCorrect() {
        Simulation chain = Rows.neel(6, 3).trajectories(100);
        Result plain = chain.run();
        AtomicBoolean begun = new AtomicBoolean();
        CorrectedResult stopped = WindowCorrection.of(chain, Rows.of(6, 2, 4, 3))
                .trajectories(1L << 40)
                .correct(
                        plain,
                        RunOptions.defaults()
                                .onProgress((done, total) -> begun.set(total == 7))
                                .cancelWhen(begun::get));
        assertThat(stopped.stop()).isEqualTo(Result.Stop.CANCELLED);
        assertThat(stopped.names()).isEmpty();
        assertThat(Problems.numbers(stopped.plain())).isEqualTo(Problems.numbers(plain));
        assertThatThrownBy(() -> stopped.get("n")).hasMessageContainingAll("not corrected", "stopped");

        AtomicLong trajectories = new AtomicLong();
        CorrectedResult early = WindowCorrection.of(chain.trajectories(1L << 40), Rows.of(6, 2, 4, 3))
                .trajectories(100)
                .run(RunOptions.defaults()
                        .onProgress((done, total) -> trajectories.set(done))
                        .cancelWhen(() -> trajectories.get() > 10));
        assertThat(early.stop()).isEqualTo(Result.Stop.CANCELLED);
        assertThat(early.get("n").mean(1, 0)).isBetween(-1.0, 2.0);
    }
}
