package org.fermiontwa.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.models.Hopping;
import org.fermiontwa.models.Hubbard;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.Point;
import org.fermiontwa.models.Potential;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.Gradient;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SparkRunnerTest {
    private static final AtomicInteger FAILURES = new AtomicInteger();
    private static JavaSparkContext context;

    /** A user's own Hamiltonian: hopping, and a potential that is the sine of a density. */
    private record Saturating(double strength) implements WeylHamiltonian {
        @Override
        public PhaseSpace space() {
            return PhaseSpace.rho(2);
        }

        @Override
        public double energy(PhasePoint point, double time) {
            return -2 * point.rho(0, 1).getReal() - strength * Math.cos(point.occupation(0));
        }

        @Override
        public Gradient gradient(PhasePoint point, double time) {
            return Gradient.builder(space())
                    .oneBody(0, 1, Complex.MINUS_ONE)
                    .oneBody(0, 0, new Complex(strength * Math.sin(point.occupation(0))))
                    .build();
        }
    }

    @BeforeAll
    static void start() {
        // Two threads, and three attempts at each task.
        context = new JavaSparkContext(new SparkConf()
                .setAppName("test")
                .setMaster("local[2,3]")
                .set("spark.driver.maxResultSize", "40m")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.log.level", "OFF"));
    }

    @AfterAll
    static void stop() {
        context.close();
    }

    private static void assertSameAsLocal(Simulation simulation) {
        Result spark = SparkRunner.on(context).tasks(5).run(simulation);
        Result local = simulation.run();
        assertThat(spark.ranges()).isEqualTo(local.ranges());
        assertThat(spark.solver()).isEqualTo(local.solver());
        for (String name : local.names()) {
            assertThat(spark.get(name).largestDifference(local.get(name))).isLessThan(1e-12);
            assertThat(spark.get(name).standardError(0, 0))
                    .isCloseTo(local.get(name).standardError(0, 0), within(1e-12));
        }
    }

    @Test
    void aDrivenDisorderedModelGivesTheLocalResult() {
        Lattice lattice = Lattice.square(3, 2);
        Hubbard clean = Hubbard.on(Hopping.nearestNeighbour(lattice).plusVectorPotential(Drive.of(Math::sin), Point.X))
                .withInteraction(2);
        Simulation.Disorder disorder = seed ->
                clean.withPotential(Potential.disorder(lattice, 1, seed)).hamiltonian();
        for (Simulation simulation :
                List.of(Simulation.ofDisorder(disorder, 4), Simulation.of(disorder.hamiltonian(1)))) {
            assertSameAsLocal(simulation
                    .from(clean.states().paired(1, 0))
                    .observe("k", clean.observables().momentumDistribution(Hubbard.UP))
                    .observe("d", clean.observables().doubleOccupancy())
                    .at(0.5)
                    .antithetic()
                    .trajectories(44)
                    .seed(3));
        }
    }

    @Test
    void aUsersCodeGivesTheLocalResultWhenTasksAreRetried() {
        // Observables run on the library's threads, so the first failures are counted and not tied to attempts.

        Observable flaky = Observable.ofPoint(1, (point, time) -> {
            if (Thread.currentThread().getName().startsWith("fermion-twa") && FAILURES.incrementAndGet() <= 2) {
                throw new IllegalStateException("an executor fails");
            }
            return new double[] {Math.abs(point.occupation(0))};
        });
        assertSameAsLocal(Simulation.of(new Saturating(3))
                .from(InitialState.fock(2, 0))
                .observe("n", flaky)
                .at(1)
                .trajectories(103));
    }

    /** Each task's result takes 5 MB, and the driver accepts 40 MB. */
    @Test
    void theDriverReceivesOneResultHoweverManyTasksThereAre() {
        assertWideJobRuns(10, 10_000);
    }

    /** Each takes 34 MB. */
    @Tag("paper")
    @Test
    void fortyTasksOfTheLargestBinsFitTheDriver() {
        assertWideJobRuns(40, 65_000);
    }

    private static void assertWideJobRuns(int tasks, int values) {
        Simulation wide = Simulation.of(Operator.hop(0, 1))
                .from(InitialState.fock(2, 0))
                .observe("n", Observable.of(Collections.nCopies(values / 100, Operator.number(0))))
                .until(1, 99)
                .trajectories(2L * tasks);
        Result spark = SparkRunner.on(context).tasks(tasks).run(wide);
        Result local = wide.run();
        assertThat(spark.ranges()).isEqualTo(local.ranges());
        assertThat(spark.get("n").largestDifference(local.get("n"))).isLessThan(1e-12);
        assertThat(spark.derive(means -> means.get("n", 0)).standardError(99, 0))
                .isCloseTo(local.derive(means -> means.get("n", 0)).standardError(99, 0), within(1e-12));
    }

    @Test
    void whatCannotBeSentIsRefusedByName() {
        Optional<Double> captured = Optional.of(1.0);
        Simulation simulation = Simulation.of(Operator.hop(0, 1).times(Drive.of(time -> captured.orElseThrow())))
                .from(InitialState.fock(2, 0))
                .observe("n", Observable.occupations(0))
                .at(1);
        assertThatThrownBy(() -> SparkRunner.on(context).run(simulation))
                .hasMessageContainingAll("java.util.Optional", "serialisable");
    }

    @Test
    void twoTimesAndHistoriesTravel() {
        Observable response = Observable.response(Observable.occupations(0), Operator.hop(0, 1), 0.3);
        assertSameAsLocal(Simulation.of(new Saturating(2))
                .from(InitialState.fock(2, 0))
                .observe("response", response)
                .observe("last", Observable.ofHistory(response, 1, (times, history) -> new double[][] {history[1]}))
                .at(0.5, 1)
                .trajectories(20));
    }
}
