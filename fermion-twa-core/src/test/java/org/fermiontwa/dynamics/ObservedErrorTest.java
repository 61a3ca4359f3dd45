package org.fermiontwa.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fermiontwa.operator.Operator.annihilate;
import static org.fermiontwa.operator.Operator.annihilateBoson;
import static org.fermiontwa.operator.Operator.create;
import static org.fermiontwa.operator.Operator.hop;
import static org.fermiontwa.operator.Operator.number;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Randoms;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tolerance holds for what is observed, at the times that were asked for. */
class ObservedErrorTest {
    private static final List<Function<Simulation, Result>> SOLVERS =
            List.of(Simulation::run, Simulation::meanField, Simulation::hartreeFock);

    @Test
    void anObservablesDriveNeedsValuesOnlyAtTheOutputs() {
        Operator late = number(0).times(Drive.of(t -> Math.sqrt(t - 16)));
        Simulation simulation =
                Problems.chain(4).observe("late", Observable.of(late)).at(20).trajectories(2);
        for (Function<Simulation, Result> solver : SOLVERS) {
            Result result = solver.apply(simulation);
            assertThat(result.get("late").mean(0, 0))
                    .isCloseTo(2 * result.get("n").mean(0, 0), within(1e-12));
        }
    }

    /** The Rabi frequency is twice the amplitude, which no coefficient shows. */
    @ParameterizedTest
    @ValueSource(doubles = {22, 37})
    void anAtomInAStrongFieldIsNotAliased(double amplitude) {
        Simulation atom = Simulation.of(
                        create(1).times(annihilate(0)).times(annihilateBoson(0)).plusAdjoint())
                .from(InitialState.fock(2, 0).withCoherentBosons(new Complex(amplitude)))
                .observe("n", Observable.occupations(1))
                .until(5, 400)
                .trajectories(4);
        Result general = atom.propagation(Propagation.GENERAL).tolerance(1e-7).run();
        assertThat(atom.run().get("n").largestDifference(general.get("n"))).isLessThan(1e-4);
    }

    /** Only the coherences between modes i and i + 6 move. The spins precess by the integral of the field. */
    @Test
    void aCoherenceThatAloneMovesSetsTheSteps() {
        Drive field = Drive.of(time -> 5 * Math.cos(10 * time));
        Operator h = Problems.sum(
                6,
                i -> number(i)
                        .minus(number(6 + i))
                        .times(field)
                        .minus(hop(i, (i + 1) % 6))
                        .minus(hop(6 + i, 6 + (i + 1) % 6)));
        Operator x = Problems.sum(6, i -> hop(i, 6 + i).times(1.0 / 12));
        Simulation ring = Simulation.of(h).from(FreeFermions.of(x.times(-1)).groundState());
        // The second times end on a whole period, where the errors of any even steps cancel.
        for (double[] times : new double[][] {{1, 2, 3}, {0.2, 0.5, 0.2 * Math.PI}}) {
            double[] expected = Arrays.stream(times)
                    .map(time -> Math.cos(Math.sin(10 * time)) / 2)
                    .toArray();
            Simulation bySymbol = ring.at(times).observe("x", Observable.of(x));
            Simulation byFunction = ring.at(times).observe("x", Observable.ofPoint(1, (point, time) ->
                    new double[] {point.rho(0, 6).getReal()}));
            for (Result result : List.of(bySymbol.meanField(), bySymbol.hartreeFock(), byFunction.meanField())) {
                assertThat(result.get("x").curve(0)).containsExactly(expected, within(2e-5));
            }
        }
    }

    /** A chain with shuffled mode numbers, one of whose bonds is coupled to a strong field, at hundreds of times. */
    @Property(tries = 2, seed = "1")
    void everySolverFollowsTheGeneralPath(@ForAll long seed) {
        compare(seed, 30);
    }

    @Tag("paper")
    @Property(tries = 20, seed = "2")
    void everySolverFollowsTheGeneralPathInStrongerFields(@ForAll long seed) {
        compare(seed, 100);
    }

    /** A weak field along x drives a current along y, whose size is that of the tolerance. */
    @Test
    void aSignalThatTheStepsSpoilIsWarnedOf() {
        Operator alongX = Problems.sum(
                36, i -> create(i - i % 6 + (i + 1) % 6).times(annihilate(i)).times(-1));
        Operator alongY = Problems.sum(
                36,
                i -> create((i + 6) % 36)
                        .times(annihilate(i))
                        .times(new Complex(0, 2 * Math.PI * (i % 6) / 3).exp())
                        .times(-1));
        Operator particles = Problems.sum(36, Operator::number);
        Simulation hall = Simulation.of(alongX.timesPhase(Drive.of(time -> 0.005 * time))
                        .plus(alongY)
                        .plusAdjoint())
                .from(FreeFermions.of(alongX.plus(alongY).plusAdjoint().plus(particles.times(1.4)))
                        .groundState())
                .observe("current", Observable.of(alongY.times(Complex.I).plusAdjoint()))
                .observe("particles", Observable.of(particles))
                .until(20, 4)
                .antithetic()
                .trajectories(4);
        assertThat(logOf(hall.tolerance(1e-3)))
                .contains("time steps leave an error", "'current'")
                .doesNotContain("'particles'");
        assertThat(logOf(hall)).doesNotContain("time steps");
    }

    private static String logOf(Simulation simulation) {
        PrintStream original = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
        try {
            simulation.run();
        } finally {
            System.setErr(original);
        }
        return log.toString(StandardCharsets.UTF_8);
    }

    private static void compare(long seed, double largestAmplitude) {
        Random random = Randoms.from(seed);
        List<Integer> modes = new ArrayList<>(IntStream.range(0, 8).boxed().toList());
        Collections.shuffle(modes, random);
        Operator h = Problems.sum(6, k -> hop(modes.get(k), modes.get(k + 2)).times(-1))
                .plus(Problems.sum(4, k -> number(modes.get(2 * k)).times(number(modes.get(2 * k + 1)))))
                .plus(create(modes.get(1))
                        .times(annihilate(modes.get(random.nextBoolean() ? 0 : 4)))
                        .times(annihilateBoson(0))
                        .plusAdjoint());
        Simulation simulation = Simulation.of(h)
                .from(InitialState.fock(8, modes.get(0), modes.get(3), modes.get(4))
                        .withCoherentBosons(new Complex(Math.pow(largestAmplitude, random.nextDouble()))))
                .observe(
                        "o",
                        Observable.of(
                                number(modes.get(1)),
                                hop(modes.get(1), modes.get(6)).times(0.5)))
                .until(1, 200 + random.nextInt(300))
                .trajectories(2)
                .seed(seed);
        Simulation general = simulation.propagation(Propagation.GENERAL).tolerance(1e-7);
        for (Function<Simulation, Result> solver : SOLVERS) {
            assertThat(solver.apply(simulation)
                            .get("o")
                            .largestDifference(solver.apply(general).get("o")))
                    .isLessThan(3e-5);
        }
    }
}
