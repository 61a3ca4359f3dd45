package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.Symbol;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Randoms;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class StatisticsTest {
    private static final int SEEDS = 600;
    private static final Simulation RABI = Simulation.of(Operator.hop(0, 1))
            .from(InitialState.fock(2, 0))
            .observe("n", Observable.occupations(0))
            .at(0.6);
    private static final double EXACT = Math.pow(Math.cos(0.6), 2);

    /** 600 seeds give 0.95 ± 0.009, so these bounds fail falsely about once in 10^4. */
    private static void assertCoverage(double exact, LongFunction<Series> estimate) {
        long covered = LongStream.range(0, SEEDS)
                .mapToObj(estimate)
                .filter(s -> Math.abs(s.mean(0, 0) - exact) <= 2 * s.standardError(0, 0))
                .count();
        assertThat((double) covered / SEEDS).isBetween(0.915, 0.985);
    }

    @Test
    void twoStandardErrorsCoverTheExactMeanAndByTheJackknifeTheVariance() {
        Simulation squares = RABI.observe(
                "square", Observable.ofSymbols(List.of(Symbol.rho(0, 0).times(Symbol.rho(0, 0)))));
        List<Result> runs = LongStream.range(0, SEEDS)
                .mapToObj(seed -> squares.trajectories(500).seed(seed).run())
                .toList();
        assertCoverage(EXACT, seed -> runs.get((int) seed).get("n"));
        assertCoverage(
                EXACT * (1 - EXACT),
                seed -> runs.get((int) seed)
                        .derive(means -> means.get("square", 0) - Math.pow(means.get("n", 0) - 0.5, 2)));
    }

    @Test
    @Tag("paper")
    void antitheticErrorsAreHonestWhereThePairsAgree() {
        // |ρ_01|² is even in the noise at t = 0, so a pair holds no more than one sample.
        Simulation even = RABI.at(0)
                .observe("square", Observable.ofSymbols(List.of(Symbol.rho(0, 1).times(Symbol.rho(1, 0)))));
        assertCoverage(
                0.5,
                seed -> even.antithetic().trajectories(800).seed(seed).run().get("square"));
    }

    @Test
    void antitheticPairsCutTheErrorAtWeakCoupling() {
        Simulation weak = Problems.chain(0.25);
        assertThat(weak.antithetic().run().get("n").standardError(1, 0))
                .isLessThan(weak.run().get("n").standardError(1, 0) / 5);
    }

    @Test
    void theJackknifeOfAMeanIsItsStandardError() {
        Result result = RABI.trajectories(50).run();
        assertThat(result.derive(means -> 3 * means.get("n", 0)).standardError(0, 0))
                .isCloseTo(3 * result.get("n").standardError(0, 0), within(1e-13));
        assertThat(RABI.trajectories(1).run().get("n").standardError(0, 0)).isNaN();
    }

    @Test
    void disorderErrorsCountRealisationsAndNotTrajectories() {
        // With hopping uniform in [0, 2], the mean of cos² at t = 1 is 1/2 + sin(4)/8, and the mean of cos⁴ as below.
        Simulation simulation = Simulation.ofDisorder(
                        seed -> Operator.hop(0, 1).times(2 * Randoms.from(seed).nextDouble()), 20)
                .from(InitialState.fock(2, 0))
                .observe("n", Observable.occupations(0))
                .at(1)
                .antithetic()
                .trajectories(20 * 400);
        double mean = 0.5 + Math.sin(4) / 8;
        double error = Math.sqrt((0.375 + Math.sin(4) / 8 + Math.sin(8) / 64 - mean * mean) / 400);
        Series sampled = simulation.run().get("n");
        assertThat(sampled.standardError(0, 0)).isCloseTo(error, within(0.1 * error));
        assertThat(sampled.mean(0, 0)).isCloseTo(mean, within(4 * error));
        assertThat(ExactSolver.of(simulation).run().get("n").largestDifference(sampled))
                .isLessThan(1e-9);
        assertThat(simulation.meanField().get("n").largestDifference(sampled)).isLessThan(1e-9);
        assertThat(simulation
                        .realisation(3)
                        .meanField()
                        .get("n")
                        .largestDifference(simulation.trajectories(60, 80).run().get("n")))
                .isLessThan(1e-9);
    }
}
