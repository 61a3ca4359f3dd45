package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.state.Noise;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Randoms;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SimulationTest {
    static Stream<Simulation> paths() {
        return Stream.of(
                Problems.chain(2),
                Problems.chain(2).propagation(Propagation.GENERAL),
                Problems.chain(2).antithetic(),
                Problems.chain(2).decoupling(new Decoupling(0.5, 0.25, 0.25)),
                Simulation.ofDisorder(
                                seed -> Problems.hubbard(
                                        3, 2 * Randoms.from(seed).nextDouble()),
                                6)
                        .from(InitialState.fock(6, 0, 1))
                        .observe("n", Problems.occupations(6))
                        .observe("energy", Observable.energy())
                        .at(1));
    }

    @ParameterizedTest
    @MethodSource("paths")
    void oneSeedGivesTheSameBitsOnAnyThreads(Simulation problem) {
        Simulation simulation = problem.trajectories(210);
        double[] expected =
                Problems.numbers(simulation.run(RunOptions.defaults().threads(1)));
        assertThat(Problems.numbers(simulation.run(RunOptions.defaults().threads(2))))
                .isEqualTo(expected);
        assertThat(Problems.numbers(simulation.run(RunOptions.defaults().threads(7))))
                .isEqualTo(expected);
        assertThat(Problems.numbers(simulation.seed(8).run())).isNotEqualTo(expected);
    }

    @ParameterizedTest
    @MethodSource("paths")
    void extendingGivesTheBitsOfOneRunAndMergingItsValues(Simulation problem) {
        Simulation simulation = problem.trajectories(210);
        Result whole = simulation.run();
        assertThat(Problems.numbers(simulation.run(
                        RunOptions.defaults().resume(problem.trajectories(42).run()))))
                .isEqualTo(Problems.numbers(whole));
        List<Result> parts = simulation.split(4).stream().map(Simulation::run).toList();
        Result apart = parts.get(3).merge(parts.get(0));
        assertThat(apart.ranges()).hasSize(2);
        Result merged = apart.merge(parts.get(2).merge(parts.get(1)));
        assertThat(merged.ranges()).containsExactly(new Result.Range(0, 210));
        assertThat(Problems.numbers(merged)).containsExactly(Problems.numbers(whole), within(1e-12));
        ToDoubleFunction<Result.Means> product = means -> means.get("n", 0) * means.get("n", 2);
        assertThat(merged.derive(product).standardError(0, 0))
                .isCloseTo(whole.derive(product).standardError(0, 0), within(1e-12));
    }

    @ParameterizedTest
    @MethodSource("paths")
    void inspectedTrajectoriesAreThoseOfTheRun(Simulation simulation) {
        double[] values = IntStream.range(6, 12)
                .mapToDouble(
                        index -> simulation.trajectory(index).points().get(0).occupation(2))
                .toArray();
        assertThat(simulation.trajectories(6, 12).run().get("n").mean(0, 2))
                .isCloseTo(Arrays.stream(values).sum() / 6, within(1e-14));
    }

    @Test
    void allTrajectoriesAreDistinct() {
        Set<Double> seen = ConcurrentHashMap.newKeySet();
        Simulation recording = Problems.chain(1)
                .at(0)
                .trajectories(2000)
                .observe("noise", Observable.ofPoint(1, (point, time) -> {
                    if (Math.abs(point.occupation(0) - 1) < 1e-12) {
                        seen.add(point.rho(0, 2).getReal());
                    }
                    return new double[1];
                }));
        recording.run(RunOptions.defaults().threads(7));
        recording.seed(8).run();
        assertThat(seen).hasSize(4000);
    }

    @Test
    void mergingRefusesOverlapsAndOtherProblems() {
        Simulation simulation = Problems.chain(2).trajectories(10, 20);
        Result first = simulation.trajectories(10).run();
        Map<String, Simulation> others = Map.of(
                "share trajectories 5 to 9", simulation.trajectories(5, 15),
                "Hamiltonians", Problems.chain(2.000001).trajectories(10, 20),
                "decouplings", simulation.decoupling(Decoupling.PAIRING),
                "initial states", simulation.from(InitialState.fock(6, 0, 3)),
                "states", simulation.from(InitialState.fock(6, 0, 1).withNoise(Noise.TWO_POINT)),
                "times", simulation.at(0.5, 2),
                "seeds", simulation.seed(1),
                "tolerance", simulation.tolerance(1e-6),
                "observables",
                        Simulation.of(Problems.hubbard(3, 2))
                                .from(InitialState.fock(6, 0, 1))
                                .at(0.5, 1)
                                .seed(7)
                                .observe("n", Observable.occupations(1, 0, 2, 3, 4, 5)));
        others.forEach((reason, other) ->
                assertThatThrownBy(() -> first.merge(other.run())).hasMessageContaining(reason));
    }

    @Test
    void anAutomaticSpaceWidensAndADeclaredOneRefuses() {
        Operator flip = Operator.create(0)
                .times(Operator.annihilate(1))
                .times(Operator.create(3))
                .times(Operator.annihilate(2))
                .plusAdjoint();
        Operator free = Problems.hubbard(2, 0);
        Observable function = Observable.ofPoint(1, (point, time) ->
                new double[] {Math.pow(point.tau(0, 3).norm(), 2)});
        Simulation simulation = Simulation.of(free)
                .from(InitialState.fock(4, 0, 3))
                .observe("flip", Observable.of(flip))
                .at(0.6)
                .trajectories(20_000);
        double exact = ExactSolver.of(simulation).run().get("flip").mean(0, 0);
        assertThat(Math.abs(exact)).isGreaterThan(0.3);
        for (Decoupling decoupling : List.of(Decoupling.DIRECT, Decoupling.PAIRING)) {
            Series sampled = simulation.decoupling(decoupling).run().get("flip");
            assertThat(sampled.mean(0, 0)).isCloseTo(exact, within(5 * sampled.standardError(0, 0)));
        }
        assertThat(simulation.observe("tau", function).at(0).run().get("tau").mean(0, 0))
                .isCloseTo(0.5, within(0.02));

        Simulation declared = Simulation.of(WeylHamiltonian.of(free, PhaseSpace.blocks(0, 1, 0, 1), Decoupling.DIRECT))
                .from(InitialState.fock(4, 0, 3))
                .at(1);
        assertThatThrownBy(() -> declared.observe("flip", Observable.of(flip)).run())
                .hasMessageContainingAll("'flip'", "PhaseSpace.rho(4)");
        assertThatThrownBy(() -> declared.observe("tau", function).run())
                .hasMessageContainingAll("'tau'", "PhaseSpace.full(4)");
        assertThatThrownBy(() -> WeylHamiltonian.of(Problems.hubbard(2, 1), PhaseSpace.rho(4), Decoupling.PAIRING))
                .hasMessageContaining("PhaseSpace.full(4)");
    }

    @ParameterizedTest
    @CsvSource({"3,0,2", "3,6,2", "1,1,2", "1,2,2", "3,2,0"})
    void trivialProblemsKeepTheirOccupations(int sites, int filled, double end) {
        Simulation simulation = Simulation.of(Problems.hubbard(sites, 3))
                .from(InitialState.fock(2 * sites, IntStream.range(0, filled).toArray()))
                .observe("n", Problems.occupations(2 * sites))
                .at(end)
                .trajectories(3);
        double[] expected = IntStream.range(0, 2 * sites)
                .mapToDouble(mode -> mode < filled ? 1 : 0)
                .toArray();
        for (Result result : List.of(
                simulation.run(),
                simulation.propagation(Propagation.GENERAL).run(),
                simulation.meanField(),
                ExactSolver.of(simulation).run())) {
            assertThat(result.get("n").profile(0)).containsExactly(expected, within(1e-12));
            assertThat(result.get("n").standardError(0, 0)).isLessThan(1e-12);
        }
    }

    @Test
    void badSettingsAreRefusedBeforeAnyWork() {
        Simulation simulation = Problems.chain(1);
        assertThatThrownBy(() -> simulation.at(2, 1)).hasMessageContaining("increasing order");
        assertThatThrownBy(() -> simulation.at(Double.NaN)).hasMessageContaining("NaN");
        assertThatThrownBy(() -> simulation.at(-1)).hasMessageContaining("negative");
        assertThatThrownBy(() -> simulation.tolerance(Double.NaN)).hasMessageContaining("tolerance");
        assertThatThrownBy(() -> simulation.trajectories(0)).hasMessageContaining("at least 1");
        assertThatThrownBy(() -> simulation.observe("n", Observable.energy())).hasMessageContaining("taken");
        assertThatThrownBy(() ->
                        simulation.observe("far", Observable.occupations(6)).run())
                .hasMessageContainingAll("'far'", "the state has 6");
        assertThatThrownBy(() -> simulation.from(InitialState.fock(4)).run())
                .hasMessageContaining("acts on 6 fermion modes");
        assertThatThrownBy(() -> simulation.antithetic().trajectories(7).run()).hasMessageContaining("multiples of 2");
        assertThatThrownBy(() -> Observable.of(Operator.create(0).times(Operator.annihilate(1))))
                .hasMessageContaining("Observable.complex");
        assertThatThrownBy(() -> Simulation.of(Operator.ZERO)
                        .at(1)
                        .observe("e", Observable.energy())
                        .run())
                .hasMessageContaining("from(state)");
    }
}
