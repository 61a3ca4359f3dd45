package org.fermiontwa.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.Pilots;
import org.fermiontwa.dynamics.internal.Propagator;
import org.fermiontwa.dynamics.internal.Task;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.phasespace.Symbol;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.state.internal.Start;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens when the steps that were proposed do not suit. */
class LastResortTest {
    private static final Layout BOSON = Layout.of(PhaseSpace.rho(0).withBosons(1));
    private static final Symbol NUMBER = Symbol.beta(0).times(Symbol.beta(0).conjugate());

    /** H = x²p with β = x + ip gives dx/dt = x²/2, which diverges at t = 2/x(0). */
    private static final Symbol X =
            Symbol.beta(0).plus(Symbol.beta(0).conjugate()).times(0.5);

    private static final WeylHamiltonian RUNAWAY = WeylHamiltonian.of(
            X.times(X).times(Symbol.beta(0).minus(Symbol.beta(0).conjugate()).times(new Complex(0, -0.5))));

    private static Start at(double amplitude) {
        return Start.at(new Coordinates(BOSON, new double[] {amplitude, 0}));
    }

    /** H = |β|⁴ turns β at the frequency 2|β|². The pilot has 2, and two refinements cannot reach 50. */
    @ParameterizedTest
    @ValueSource(doubles = {1.15, 5})
    void aBatchUnlikeThePilotsGetsStepsOfItsOwn(double amplitude) {
        Task task = Task.of(
                WeylHamiltonian.of(NUMBER.times(NUMBER)),
                BOSON,
                new double[] {3},
                1e-6,
                Propagation.AUTOMATIC,
                Kernels.best());
        double[] found = new double[20];
        Propagator.forEnsemble(task, at(amplitude), new Pilots(at(1), 1))
                .run(
                        0,
                        found.length,
                        (trajectory, output, snapshot) ->
                                found[(int) trajectory] = snapshot.point().data()[0]);
        for (double value : found) {
            assertThat(value).isCloseTo(amplitude * Math.cos(6 * amplitude * amplitude), within(1e-5));
        }
    }

    @Test
    void aSingleTrajectoryThatDivergesSaysWhen() {
        Simulation simulation = Simulation.of(RUNAWAY)
                .from(InitialState.fock(0).withCoherentBosons(new Complex(2)))
                .observe("x", Observable.ofSymbols(List.of(X)))
                .at(0.5, 2);
        assertThatThrownBy(simulation::meanField)
                .isInstanceOfSatisfying(
                        DivergenceException.class,
                        failure -> assertThat(failure.time()).isCloseTo(1, within(1e-3)));
        assertThat(simulation.at(0.5).meanField().get("x").mean(0, 0)).isCloseTo(4, within(1e-5));
    }

    /** The steps settle in the quiet stretch and are carried over, until the hopping grows. */
    @Test
    void settledStepsAreFoundAgainWhenTheMotionChanges() {
        Drive hopping = Drive.of(time -> 1 + 4 * (1 + Math.tanh(time - 150)));
        Operator bond = Operator.create(0).times(Operator.annihilate(1)).times(Operator.annihilateBoson(0));
        Simulation simulation = Simulation.of(bond.plusAdjoint().times(hopping))
                .from(InitialState.fock(2, 0).withCoherentBosons(new Complex(1)))
                .observe("n", Observable.occupations(0))
                .at(IntStream.rangeClosed(1, 4).mapToDouble(k -> 40.0 * k).toArray())
                .trajectories(2);
        Result general =
                simulation.propagation(Propagation.GENERAL).tolerance(1e-9).run();
        assertThat(simulation.run().get("n").largestDifference(general.get("n")))
                .isLessThan(1e-4);
    }

    @Test
    void pairsAreRotatedOnlyWhereThatIsCheaper() {
        assertThat(converting(2, 1, 1).run().solver()).startsWith("orbital steps");
        assertThat(converting(2, 300, 0.001).run().solver()).startsWith("split steps with pair rotations");
    }

    /** Bosons turn into pairs, which hop. Fast hopping costs orbital steps dearly, and exact hops nothing. */
    private static Simulation converting(int sites, double hopping, double coupling) {
        Operator conversion = Problems.sum(
                sites,
                i -> Operator.annihilateBoson(i).times(Operator.create(2 * i)).times(Operator.create(2 * i + 1)));
        return Simulation.of(Problems.hubbard(sites, 0)
                        .times(hopping)
                        .plus(conversion.plusAdjoint().times(coupling)))
                .from(InitialState.fock(2 * sites).withEmptyBosons(sites))
                .observe("n", Observable.occupations(0))
                .at(1)
                .trajectories(1);
    }
}
