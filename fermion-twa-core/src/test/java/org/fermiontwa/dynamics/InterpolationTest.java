package org.fermiontwa.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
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
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.phasespace.Symbol;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Slots;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.state.internal.Reading;
import org.fermiontwa.state.internal.Start;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Outputs that are closer than the steps are interpolated, within the tolerance. */
class InterpolationTest {
    private static Simulation curve(Operator hamiltonian, InitialState state) {
        return Simulation.of(hamiltonian)
                .from(state)
                .observe("n", Problems.occupations(state.modes()))
                .observe("pairs", Observable.of(Operator.number(0).times(Operator.number(1))))
                .observe("k", Observable.momentumDistribution(new int[] {0, 2}, 2))
                .until(1, 300)
                .trajectories(3);
    }

    private static void assertFollowsTheGeneralPath(Simulation simulation, double allowed) {
        Simulation general = simulation.propagation(Propagation.GENERAL).tolerance(1e-10);
        Result expected = general.run();
        Result found = simulation.run();
        assertThat(found.solver()).contains("interpolated");
        for (String name : found.names()) {
            assertThat(found.get(name).largestDifference(expected.get(name)))
                    .as(name)
                    .isLessThan(allowed);
        }
    }

    static List<Operator> hamiltonians() {
        Operator hubbard = Problems.hubbard(4, 3);
        return List.of(
                hubbard,
                hubbard.plus(Operator.hop(0, 2).times(Operator.number(3))),
                hubbard.plus(Operator.number(0)
                                .times(Drive.window(0.4013, 0.41))
                                .times(5))
                        .plus(Operator.hop(2, 4).times(Drive.of(time -> Math.sin(6 * time)))));
    }

    @ParameterizedTest
    @MethodSource("hamiltonians")
    void closeOutputsFollowTheGeneralPath(Operator hamiltonian) {
        Simulation simulation = curve(hamiltonian, InitialState.fock(8, 0, 1, 2));
        assertFollowsTheGeneralPath(simulation, 1e-5);
        assertFollowsTheGeneralPath(simulation.tolerance(1e-8), 1e-8);
    }

    @Test
    void aSingleTrajectoryIsInterpolatedAsInItsRun() {
        Simulation simulation = curve(Problems.hubbard(4, 3), InitialState.fock(8, 0, 1, 2));
        assertThat(simulation.trajectory(2).points().stream()
                        .mapToDouble(point -> point.occupation(4))
                        .toArray())
                .containsExactly(simulation.trajectories(2, 3).run().get("n").curve(4), within(1e-13));
    }

    /** A boson's frequency grows with its amplitude, so a start far from the pilots' is too fast for their nodes. */
    @Test
    void aTrajectoryThatOutrunsTheNodesIsRunThroughTheOutputs() {
        Symbol number = Symbol.beta(0).times(Symbol.beta(0).conjugate());
        Layout layout = Layout.of(PhaseSpace.rho(0).withBosons(1));
        double[] times =
                IntStream.rangeClosed(1, 200).mapToDouble(k -> k / 200.0).toArray();
        Task task = Task.of(
                WeylHamiltonian.of(number.times(number)), layout, times, 1e-6, Propagation.AUTOMATIC, Kernels.best());
        Reading beta = Reading.of(new Slots(layout, new long[] {Variable.boson(Ladder.boson(0))}));
        Propagator propagator = Propagator.forEnsemble(
                task.observing(() -> List.of(beta)),
                Start.at(new Coordinates(layout, new double[] {4, 0})),
                new Pilots(Start.at(new Coordinates(layout, new double[] {1, 0})), 1));
        assertThat(propagator.toString()).contains("interpolated");
        double[] found = new double[times.length];
        propagator.run(0, 1, (trajectory, output, snapshot) -> found[output] = snapshot.read(beta)[0]);
        assertThat(found)
                .containsExactly(
                        Arrays.stream(times)
                                .map(time -> 4 * Math.cos(32 * time))
                                .toArray(),
                        within(1e-5));
    }
}
