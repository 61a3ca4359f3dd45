package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.Protocol;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Both;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.Matrix;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Randoms;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class TwoTimesTest {
    private static final List<String> NAMES = List.of("symmetric", "response", "otoc");
    private static final double[] TIMES = {0, 0.4, 0.9, 1.5};
    private static final Observable DENSITIES = Problems.occupations(6);

    private static Simulation observing(Simulation simulation, Observable a, Operator b, double first) {
        return simulation
                .observe("symmetric", Observable.symmetricCorrelation(a, b, first))
                .observe("response", Observable.response(a, b, first))
                .observe("otoc", Observable.squaredCommutator(a, b, first));
    }

    private static Matrix unitary(Both hamiltonian, double time) {
        return hamiltonian.matrix().times(new Complex(0, -time)).exp();
    }

    /** The three quantities, by output, from Heisenberg operators. */
    private static double[][] expected(Matrix state, DoubleFunction<Matrix> evolution, Both a, Both b, double first) {
        Matrix early = evolution.apply(first);
        Matrix earlier = early.adjoint().times(b.matrix()).times(early);
        return Arrays.stream(TIMES)
                .mapToObj(time -> {
                    Matrix late = evolution.apply(time);
                    Matrix later = late.adjoint().times(a.matrix()).times(late);
                    Matrix commutator = later.commutator(earlier);
                    return time < first
                            ? new double[3]
                            : new double[] {
                                state.expect(later.symmetrised(earlier)).getReal(),
                                state.expect(commutator).getImaginary(),
                                state.expect(commutator.adjoint().times(commutator))
                                        .getReal()
                            };
                })
                .toArray(double[][]::new);
    }

    private static void assertAgrees(Result result, double[][] expected, double tolerance) {
        for (int time = 0; time < TIMES.length; time++) {
            for (int kind = 0; kind < NAMES.size(); kind++) {
                Series series = result.get(NAMES.get(kind));
                assertThat(series.mean(time, 0))
                        .as("%s %s at %s", result.method(), NAMES.get(kind), TIMES[time])
                        .isCloseTo(expected[time][kind], within(tolerance + 4.5 * series.standardError(time, 0)));
            }
        }
    }

    /** In antithetic pairs the response has no scatter, so that it is held to the tolerance alone. */
    @Property(tries = 12, seed = "3")
    void allThreeAreExactForQuadraticHamiltonians(
            @ForAll long seed, @ForAll boolean pairing, @ForAll boolean mixed, @ForAll boolean switched) {
        Random random = Randoms.from(seed);
        Fock fock = new Fock(4);
        Both before = fock.quadratic(random, pairing);
        Both after = switched ? fock.quadratic(random, pairing) : before;
        Both a = fock.quadratic(random, random.nextBoolean());
        Both b = fock.quadratic(random, random.nextBoolean());
        Both parent = fock.quadratic(random, pairing);
        double first = new double[] {0, 0.4, 0.55, 1.5}[random.nextInt(4)];
        Operator hamiltonian = switched
                ? Protocol.of(before.operator(), 0.7)
                        .then(Protocol.of(after.operator(), 1))
                        .hamiltonian()
                : before.operator();
        Simulation simulation = observing(Simulation.of(hamiltonian), Observable.of(a.operator()), b.operator(), first)
                .from(mixed ? FreeFermions.of(parent.operator()).thermalState(0.5, 0) : InitialState.fock(4, 0, 3))
                .at(TIMES)
                .antithetic()
                .trajectories(4000)
                .seed(seed);
        double[][] expected = expected(
                mixed ? parent.matrix().times(-2).exp().normalised() : fock.state(0, 3),
                time -> unitary(after, Math.max(0, time - 0.7)).times(unitary(before, Math.min(time, 0.7))),
                a,
                b,
                first);
        assertAgrees(ExactSolver.of(simulation).run(), expected, 1e-10);
        Result sampled = simulation.run();
        assertAgrees(sampled, expected, 3e-5);
        assertThat(sampled.get("response").standardError(3, 0)).isLessThan(1e-6);
    }

    @Property(tries = 4, seed = "4")
    void theExactSolverTakesInteractionsAndSmoothDrives(@ForAll long seed) {
        Random random = Randoms.from(seed);
        Fock fock = new Fock(4);
        Both hamiltonian = fock.quadratic(random, false)
                .plus(fock.number(0).times(fock.number(2)).times(3));
        Both a = fock.hermitian(random, 2, 2, 2);
        Both b = fock.hermitian(random, 2, 2, 2);
        Simulation simulation = Simulation.of(hamiltonian.operator().times(Drive.of(Math::cos)))
                .from(InitialState.fock(4, 0, 1))
                .at(TIMES)
                .tolerance(1e-10);
        assertAgrees(
                ExactSolver.of(observing(simulation, Observable.of(a.operator()), b.operator(), 0.3))
                        .run(),
                expected(fock.state(0, 1), time -> unitary(hamiltonian, Math.sin(time)), a, b, 0.3),
                1e-8);
    }

    @Test
    void bosonQuadraturesAreExactAndSoIsTheResponseOfTheirBilinears() {
        Fock fock = new Fock(1, 24);
        Both number = fock.boson().adjoint().times(fock.boson());
        Both position = fock.boson().plusAdjoint();
        Both hamiltonian = number.times(1.3).plus(position.times(0.5));
        Simulation simulation = Simulation.of(hamiltonian.operator())
                .from(InitialState.fock(1).withEmptyBosons(1))
                .at(TIMES)
                .antithetic()
                .trajectories(4000);
        Both momentum = fock.boson().times(Complex.I).plusAdjoint();
        Simulation linear = observing(simulation, Observable.of(position.operator()), momentum.operator(), 0.2);
        double[][] expected = expected(fock.state(), time -> unitary(hamiltonian, time), position, momentum, 0.2);
        assertAgrees(linear.run(), expected, 1e-4);
        assertAgrees(ExactSolver.of(linear).bosonCutoff(20).run(), expected, 1e-9);
        Simulation bilinear = simulation.observe(
                "response", Observable.response(Observable.of(number.operator()), number.operator(), 0.4));
        double response = expected(fock.state(), time -> unitary(hamiltonian, time), number, number, 0.4)[3][1];
        assertThat(response).isNotCloseTo(0, within(0.01));
        assertThat(bilinear.run().get("response").mean(3, 0)).isCloseTo(response, within(2e-5));
        assertThat(ExactSolver.of(bilinear)
                        .bosonCutoff(20)
                        .run()
                        .get("response")
                        .mean(3, 0))
                .isCloseTo(response, within(1e-9));
    }

    @Test
    void theExactSolverMakesRoomForTheBosonsThatAnOperatorAdds() {
        Operator position = Operator.createBoson(0).plusAdjoint();
        Simulation simulation = observing(
                Simulation.of(Operator.bosonNumber(0))
                        .from(InitialState.fock(1).withEmptyBosons(1))
                        .at(1),
                Observable.of(position),
                position,
                0);
        for (ExactSolver solver :
                List.of(ExactSolver.of(simulation), ExactSolver.of(simulation).bosonCutoff(0))) {
            Result result = solver.run();
            assertThat(NAMES.stream()
                            .mapToDouble(name -> result.get(name).mean(0, 0))
                            .toArray())
                    .containsExactly(
                            new double[] {Math.cos(1), -2 * Math.sin(1), 4 * Math.pow(Math.sin(1), 2)}, within(1e-12));
        }
    }

    @Test
    void theSpaceWidensToHoldASpinFlipUnlessItWasDeclared() {
        Operator flip = Operator.hop(0, 1);
        Operator hamiltonian = Problems.hubbard(3, 0).plus(Operator.number(0));
        Observable response =
                Observable.response(Observable.momentumDistribution(new int[] {0, 2, 4}, 3), Operator.hop(0, 2), 0.1);
        Simulation simulation = observing(Simulation.of(hamiltonian), Observable.of(Operator.hop(2, 3)), flip, 0)
                .observe("n_k", response)
                .from(InitialState.fock(6, 0, 3))
                .at(0.8)
                .antithetic()
                .trajectories(2);
        Result exact = ExactSolver.of(simulation).run();
        for (String name : List.of("response", "n_k")) {
            assertThat(Math.abs(exact.get(name).mean(0, 0))).isGreaterThan(0.01);
            assertThat(simulation.run().get(name).largestDifference(exact.get(name)))
                    .isLessThan(1e-5);
        }
        Simulation declared = Simulation.of(
                        WeylHamiltonian.of(hamiltonian, PhaseSpace.blocks(0, 1, 0, 1, 0, 1), Decoupling.DIRECT))
                .from(InitialState.fock(6, 0, 3))
                .at(1);
        assertThatThrownBy(declared.observe("r", Observable.response(DENSITIES, flip, 0))::run)
                .hasMessageContaining("'r'")
                .hasMessageContaining("not in the phase space");
    }

    @Test
    void anAverageOverFlavoursHasTheCommutatorOfItsMeanOperators() {
        Simulation one = observing(Problems.chain(0), DENSITIES, Operator.hop(0, 2), 0.2)
                .antithetic()
                .trajectories(2);
        Simulation four = one.from(InitialState.fock(6, 0, 1).averagedOver(4));
        double exact = ExactSolver.of(one).run().get("response").mean(1, 0);
        assertThat(Math.abs(exact)).isGreaterThan(0.01);
        assertThat(four.run().get("response").mean(1, 0)).isCloseTo(exact / 4, within(1e-5));
    }

    @Test
    void theyResumeMergeAndTravelLikeAnyResult() throws IOException, ClassNotFoundException {
        Simulation disordered = Simulation.ofDisorder(seed -> Problems.hubbard(3, 1 + (seed & 3) / 4.0), 2)
                .from(InitialState.fock(6, 0, 1))
                .at(0.5, 1)
                .antithetic();
        for (Simulation base : List.of(Problems.chain(2), disordered)) {
            Simulation simulation =
                    observing(base, DENSITIES, Operator.number(2), 0.3).trajectories(40);
            Result whole = simulation.run(RunOptions.defaults().threads(1));
            Result head = simulation.trajectories(14).run();
            assertThat(Problems.numbers(
                            simulation.run(RunOptions.defaults().threads(3).resume(head))))
                    .isEqualTo(Problems.numbers(whole));
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(simulation.trajectories(14, 40));
            }
            try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
                assertThat(Problems.numbers(head.merge(((Simulation) in.readObject()).run())))
                        .containsExactly(Problems.numbers(whole), within(1e-12));
            }
            Result general = simulation.propagation(Propagation.GENERAL).run();
            assertThat(whole.get("response").largestDifference(general.get("response")))
                    .isLessThan(2e-5);
            assertThat(simulation.trajectory(3).times()).containsExactly(0.5, 1.0);
        }
    }

    @Test
    void anotherKindOperatorOrFirstTimeIsAnotherProblem() {
        Operator b = Operator.number(2);
        Result head = Problems.chain(1)
                .observe("x", Observable.response(DENSITIES, b, 0.3))
                .trajectories(2)
                .run();
        for (Observable other : List.of(
                Observable.squaredCommutator(DENSITIES, b, 0.3),
                Observable.response(DENSITIES, Operator.number(4), 0.3),
                Observable.response(DENSITIES, b, 0.31))) {
            assertThatThrownBy(() -> head.merge(Problems.chain(1)
                            .observe("x", other)
                            .trajectories(2, 4)
                            .run()))
                    .hasMessageContaining("different observables");
        }
    }

    @Test
    void aFirstTimeThatMissesAnOutputByRoundingIsThatOutput() {
        Simulation simulation = observing(Problems.chain(1).at(0.3, 1), DENSITIES, Operator.hop(0, 2), 0.1 + 0.2)
                .trajectories(2);
        assertThat(simulation.run().get("otoc").mean(0, 0)).isGreaterThan(1e-3);
        assertThat(ExactSolver.of(simulation).run().get("otoc").mean(0, 0)).isGreaterThan(1e-3);
    }

    @Test
    void aSymmetricCorrelationIsInterpolatedBetweenCloseOutputs() {
        Simulation simulation = Problems.chain(1)
                .until(2, 200)
                .observe("c", Observable.symmetricCorrelation(DENSITIES, Operator.number(2), 0.333))
                .trajectories(4);
        Result result = simulation.run();
        assertThat(result.solver()).contains("interpolated");
        assertThat(result.get("c")
                        .largestDifference(simulation
                                .propagation(Propagation.GENERAL)
                                .run()
                                .get("c")))
                .isLessThan(2e-5);
    }

    @Test
    void aResponseMovesInDoublePrecisionAndSaysSo() {
        Simulation simulation =
                observing(Problems.chain(2), DENSITIES, Operator.number(2), 0).trajectories(8);
        Result asked = simulation.singlePrecision().run();
        assertThat(asked.solver()).contains("1 twin in double precision");
        assertThat(Problems.numbers(asked)).isEqualTo(Problems.numbers(simulation.run()));
    }

    @Test
    void whatHasNoRightAnswerIsRefused() {
        Operator b = Operator.number(2);
        assertThatThrownBy(() -> Observable.response(DENSITIES, b.times(Operator.number(3)), 0))
                .hasMessageContaining("B has the term");
        assertThatThrownBy(
                        () -> Observable.response(DENSITIES, Operator.create(0).times(Operator.annihilate(2)), 0))
                .hasMessageContaining("not Hermitian");
        assertThatThrownBy(() -> Observable.response(Observable.energy(), b, 0))
                .hasMessageContaining("needs A as operators");
        assertThatThrownBy(() -> Observable.response(DENSITIES, b, -1)).hasMessageContaining("negative");
        assertThatThrownBy(() -> Observable.symmetricCorrelation(DENSITIES, Operator.bosonNumber(0), 0))
                .hasMessageContaining("boson bilinears");
        Simulation late = observing(Problems.chain(1), DENSITIES, b, 2);
        assertThatThrownBy(late::run).hasMessageContaining("'symmetric'").hasMessageContaining("after the last output");
        assertThatThrownBy(ExactSolver.of(late)::run).hasMessageContaining("after the last output");
        Simulation simulation = observing(Problems.chain(1), DENSITIES, b, 0);

        assertThatThrownBy(ExactSolver.of(simulation)::diagonalEnsemble).hasMessageContaining("no two-time");
    }
}
