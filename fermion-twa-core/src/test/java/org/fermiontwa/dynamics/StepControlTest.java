package org.fermiontwa.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fermiontwa.operator.Operator.number;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Randoms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Steps must fit the Hamiltonian and the trajectory that they run on, whatever the pilots saw. */
class StepControlTest {
    /** One draw in 2000 is 40 times the others, so the pilots see none. */
    private static final InitialState HEAVY_TAILED = InitialState.fock(4, 0, 1)
            .withNoise(random -> (random.nextDouble() < 0.0005 ? 30 : 0.7418) * (random.nextLong() < 0 ? -1 : 1));

    private static Simulation densityWave(Simulation simulation, int sites) {
        int[] filled =
                IntStream.range(0, 2 * sites).filter(mode -> mode % 4 < 2).toArray();
        return simulation.from(InitialState.fock(2 * sites, filled));
    }

    private static Operator density(int site) {
        return number(2 * site).plus(number(2 * site + 1));
    }

    private static Trajectory reference(Simulation simulation, long index) {
        return simulation.propagation(Propagation.GENERAL).tolerance(1e-10).trajectory(index);
    }

    /** The mean over all 256 arrangements is 1.3738. Four standard errors raise a false alarm once in 16,000 seeds. */
    @Test
    void diluteImpuritiesAverageToTheirExactSum() {
        Operator clean = Problems.hubbard(8, 0);
        Simulation dilute = Simulation.ofDisorder(
                seed -> {
                    Random random = new Random(seed);
                    return clean.plus(Problems.sum(8, site -> density(site).times(random.nextDouble() < 0.2 ? 1 : 0)));
                },
                1);
        Series density = densityWave(dilute, 8)
                .observe("n", Observable.of(density(0)))
                .at(10)
                .trajectories(300)
                .meanField()
                .get("n");
        assertThat(density.standardError(0, 0)).isLessThan(0.02);
        assertThat(density.mean(0, 0)).isCloseTo(1.3738, within(4 * density.standardError(0, 0)));
    }

    /** Each kind of term is absent from most realisations, and some change the path or the breakpoints. */
    private static Operator varying(long seed) {
        Random random = new Random(seed);
        double centre = 2 * random.nextDouble();
        List<Operator> rare = List.of(
                density(random.nextInt(4)).times(8),
                number(2).times(number(3)).times(6),
                Operator.hop(0, 6).times(5),
                Operator.hop(0, 2).times(number(5)),
                density(1).times(Drive.of(time -> 3 * Math.sin(time))),
                density(2).times(Drive.of(time -> 9 * Math.exp(-Math.pow((time - centre) / 0.02, 2)))));
        return Problems.hubbard(4, 0.01)
                .plus(Problems.sum(rare.size(), k -> rare.get(k).times(random.nextInt(4) == 0 ? 1 : 0)));
    }

    @Property(tries = 5, seed = "1")
    void realisationsOfEveryStructureFollowTheGeneralPath(@ForAll long seed) {
        Simulation simulation = densityWave(Simulation.ofDisorder(StepControlTest::varying, 2), 4)
                .at(0.7, 2)
                .seed(seed)
                .tolerance(1e-6);
        for (long index = 0; index < 16; index += 3) {
            assertThat(Problems.distance(simulation.trajectory(index), reference(simulation, index)))
                    .as("trajectory %d", index)
                    .isLessThan(5e-6);
        }
    }

    private static Simulation probed(Drive drive) {
        return densityWave(Simulation.of(Problems.hubbard(4, 1).plus(density(0).times(drive))), 4)
                .at(10);
    }

    @Test
    void aNarrowProbeOnARampIsFelt() {
        Drive.Shape probe = time -> time / 2 + 0.4 * Math.exp(-Math.pow((time - 7.9) / 0.005, 2));
        Trajectory found = probed(Drive.of(probe)).trajectory(0);
        assertThat(Problems.distance(found, probed(Drive.of(time -> time / 2)).trajectory(0)))
                .isGreaterThan(1e-3);
        assertThat(Problems.distance(found, reference(probed(Drive.of(probe, 7.87, 7.9, 7.93)), 0)))
                .isLessThan(2e-5);
    }

    /** The reference is told where the feature is. */
    @Property(tries = 10, seed = "2")
    void weakFeaturesOnStrongDrivesAreFelt(@ForAll long seed, @ForAll boolean jumps, @ForAll boolean oscillates) {
        Random random = Randoms.from(seed);
        double centre = 0.2 + 1.6 * random.nextDouble();
        double width = 0.001 + 0.004 * random.nextDouble();
        Drive.Shape shape = time -> (oscillates ? 10 * Math.sin(3 * time) : 10 * time)
                + 0.05
                        * (jumps
                                ? Math.abs(time - centre) < width ? 1 : 0
                                : Math.exp(-Math.pow((time - centre) / width, 2)));
        Drive declared = Drive.of(shape, centre - 6 * width, centre - width, centre + width, centre + 6 * width);
        Simulation blind = probed(Drive.of(shape)).at(2).tolerance(1e-7);
        Trajectory expected = reference(probed(declared).at(2), 0);
        assertThat(Problems.distance(blind.trajectory(0), expected)).isLessThan(5e-7);
        assertThat(Problems.distance(blind.propagation(Propagation.GENERAL).trajectory(0), expected))
                .isLessThan(5e-7);
    }

    private static Simulation heavyTailed(double hopping) {
        Operator h =
                Problems.hubbard(2, 2).plus(Operator.hop(0, 2).times(number(1)).times(hopping));
        return Simulation.of(h)
                .from(HEAVY_TAILED)
                .observe("n", Problems.occupations(4))
                .at(0.1, 0.3)
                .trajectories(1200);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void aRareTrajectoryGetsFinerSteps(double correlatedHopping) {
        Simulation simulation = heavyTailed(correlatedHopping);
        List<PhasePoint> starts = HEAVY_TAILED
                .samples(PhaseSpace.blocks(0, 1, 0, 1), 0)
                .limit(1200)
                .toList();
        int[] rare = IntStream.range(0, starts.size())
                .filter(index -> starts.get(index).rho(0, 2).norm()
                                + starts.get(index).rho(1, 3).norm()
                        > 10)
                .toArray();
        assertThat(rare).isNotEmpty();
        for (long index : rare) {
            Trajectory found = simulation.trajectory(index);
            assertThat(Problems.distance(found, reference(simulation, index))).isLessThan(5e-5);
            assertThat(simulation.trajectories(index, index + 1).run().get("n").mean(1, 0))
                    .isCloseTo(found.points().get(1).occupation(0), within(1e-13));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void refinedRunsKeepTheirBitsOnAnyThreadsAndAfterAResume(boolean disordered) {
        Simulation simulation = disordered
                ? densityWave(Simulation.ofDisorder(StepControlTest::varying, 2), 4)
                        .observe("n", Problems.occupations(8))
                        .at(1)
                        .trajectories(40)
                : heavyTailed(0);
        double[] expected =
                Problems.numbers(simulation.run(RunOptions.defaults().threads(1)));
        Result begun = simulation.trajectories(disordered ? 14 : 515).run();
        assertThat(Problems.numbers(
                        simulation.run(RunOptions.defaults().threads(3).resume(begun))))
                .isEqualTo(expected);
    }

    @Test
    void onlyTheFirstSingleTrajectoryCalibrates() {
        AtomicInteger calls = new AtomicInteger();
        Simulation simulation =
                probed(Drive.of(time -> calls.incrementAndGet() * 0.0 + time)).at(1);
        simulation.trajectory(0);
        int first = calls.getAndSet(0);
        simulation.trajectory(100);
        assertThat(calls.get()).isPositive().isLessThan(first / 20);
    }

    @ParameterizedTest
    @CsvSource({"1e12,0", "1e20,0", "1e12,2", "1e20,2"})
    void anEndlessRunIsRefusedWithItsSteps(double end, double interaction) {
        for (Propagation propagation : Propagation.values()) {
            assertThatThrownBy(Problems.chain(interaction).at(end).propagation(propagation)::run)
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageMatching(
                            "Reaching t = .* would take about \\d\\.\\de\\+\\d\\d steps, and the limit is.*");
        }
    }
}
