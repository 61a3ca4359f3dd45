package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fermiontwa.dynamics.DivergenceException;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class WholeTrajectoriesTest {
    private static final Observable FIRST = Observable.occupations(0);

    private static final Simulation CHAIN = Problems.chain(2).at(0, 0.5, 1, 1.5).trajectories(40);

    private static double[] occupations(Simulation simulation, long trajectory) {
        return simulation.trajectory(trajectory).points().stream()
                .mapToDouble(point -> point.occupation(0))
                .toArray();
    }

    private static Observable below(double threshold) {
        return Observable.ofHistory(FIRST, 1, (times, history) -> new double[][] {
            {(double) Arrays.stream(history).filter(row -> row[0] < threshold).count()}
        });
    }

    @Test
    void aFunctionOfTheHistoryIsAveragedOverTrajectories() {
        Observable withLast = Observable.ofHistory(
                FIRST,
                2,
                (times, history) -> IntStream.range(0, times.length)
                        .mapToObj(k -> new double[] {history[k][0] * history[3][0], times[k]})
                        .toArray(double[][]::new));
        Simulation simulation = CHAIN.antithetic().observe("product", withLast).observe("below", below(0.5));
        Result result = simulation.run();
        List<double[]> paths = LongStream.range(0, 40)
                .mapToObj(index -> occupations(simulation, index))
                .toList();
        for (int k = 0; k < 4; k++) {
            int time = k;
            assertThat(result.get("product").mean(k, 0))
                    .isCloseTo(paths.stream().mapToDouble(n -> n[time] * n[3]).sum() / 40, within(1e-12));
            assertThat(result.get("product").mean(k, 1)).isCloseTo(0.5 * k, within(1e-12));
            assertThat(result.get("below").mean(k, 0))
                    .isCloseTo(
                            paths.stream()
                                            .flatMapToDouble(Arrays::stream)
                                            .filter(n -> n < 0.5)
                                            .count()
                                    / 40.0,
                            within(1e-12));
        }
        assertThat(result.get("n").largestDifference(CHAIN.antithetic().run().get("n")))
                .isZero();
    }

    @Test
    void historiesMergeOnlyWithTheSameFunction() {
        Simulation simulation = CHAIN.observe("below", below(0.5));
        Result head = simulation.trajectories(0, 16).run();
        assertThat(head.merge(simulation.trajectories(16, 40).run())
                        .get("below")
                        .largestDifference(simulation.run().get("below")))
                .isLessThan(1e-12);
        assertThatThrownBy(() -> head.merge(
                        CHAIN.observe("below", below(0.05)).trajectories(16, 40).run()))
                .hasMessageContaining("different observables");
    }

    @Test
    void aBadHistoryIsRefusedByName() {
        assertThatThrownBy(
                        CHAIN.observe("h", Observable.ofHistory(FIRST, 1, (times, history) -> new double[2][1]))::run)
                .hasMessageContaining("'h' gave 2 rows");
        assertThatThrownBy(CHAIN.observe("h", Observable.ofHistory(FIRST, 2, (times, history) -> history))::run)
                .hasMessageContaining("'h' gave 1 values");
        assertThatThrownBy(CHAIN.observe("h", Observable.ofHistory(FIRST, 1, (times, history) ->
                        new double[][] {{Double.NaN}}))::run)
                .isInstanceOf(DivergenceException.class)
                .hasMessageContaining("'h'");
        assertThatThrownBy(ExactSolver.of(CHAIN.observe("h", below(0.5)))::run).hasMessageContaining("no exact value");
    }

    @Test
    void trajectoriesAreStreamedInOrderWhateverTheirGroups() {
        Simulation disordered = Simulation.ofDisorder(seed -> Problems.hubbard(3, 1 + (seed & 3)), 4)
                .from(InitialState.fock(6, 0, 1))
                .observe("n", FIRST)
                .at(0.5, 1);
        for (Simulation whole : List.of(CHAIN, CHAIN.antithetic(), disordered)) {
            Simulation simulation = whole.trajectories(8, 32);
            List<RunOptions.TrajectoryValues> seen = new ArrayList<>();
            Result result = simulation.run(RunOptions.defaults().threads(3).onTrajectory(seen::add));
            assertThat(seen.stream()
                            .mapToLong(RunOptions.TrajectoryValues::index)
                            .toArray())
                    .isEqualTo(LongStream.range(8, 32).toArray());
            seen.forEach(values -> assertThat(Arrays.stream(values.get("n"))
                            .mapToDouble(row -> row[0])
                            .toArray())
                    .containsExactly(occupations(simulation, values.index()), within(1e-12)));
            assertThat(Problems.numbers(result)).isEqualTo(Problems.numbers(simulation.run()));
        }
    }

    @Test
    void aStoppedRunStreamsWhatItAveragedAndAResumedOneTheRest() {
        Simulation simulation = CHAIN.trajectories(200);
        List<Long> seen = new ArrayList<>();
        RunOptions streaming = RunOptions.defaults().onTrajectory(values -> seen.add(values.index()));
        Result early = simulation.run(streaming.targetError(1));
        assertThat(seen).hasSize(64).hasSize((int) early.trajectories());
        simulation.run(streaming.resume(early));
        assertThat(seen).isEqualTo(LongStream.range(0, 200).boxed().toList());
    }

    @Test
    void aDerivedVectorHasTheErrorsOfItsComponents() {
        Result result = CHAIN.run();
        Series both =
                result.derive(2, means -> new double[] {3 * means.get("n", 2), means.get("n", 0) * means.get("n", 1)});
        Series product = result.derive(means -> means.get("n", 0) * means.get("n", 1));
        assertThat(both.mean(2, 0)).isEqualTo(3 * result.get("n").mean(2, 2));
        // With one sample in each bin, the jackknife of a mean is its standard error.
        assertThat(both.standardError(2, 0)).isCloseTo(3 * result.get("n").standardError(2, 2), within(1e-12));
        assertThat(both.standardError(2, 1))
                .isEqualTo(product.standardError(2, 0))
                .isPositive();
        assertThatThrownBy(() -> result.derive(2, means -> new double[3])).hasMessageContaining("gave 3 values");
    }

    @Test
    void aPointIsCopiedWithChanges() {
        PhasePoint point = CHAIN.trajectory(0).points().get(1);
        Complex before = point.rho(0, 2);
        PhasePoint changed = point.toBuilder().rho(0, 2, Complex.I).build();
        assertThat(changed.rho(2, 0)).isEqualTo(Complex.I.conjugate());
        assertThat(changed.rho(1, 3)).isEqualTo(point.rho(1, 3));
        assertThat(point.rho(0, 2)).isEqualTo(before).isNotEqualTo(Complex.I);
    }
}
