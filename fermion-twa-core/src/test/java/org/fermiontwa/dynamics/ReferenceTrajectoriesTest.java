package org.fermiontwa.dynamics;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.fermiontwa.dynamics.internal.PairRotations;
import org.fermiontwa.dynamics.internal.Task;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.Generator;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Single trajectories from an independent NumPy program. */
class ReferenceTrajectoriesTest {
    @ParameterizedTest
    @CsvSource({
        "hubbard,split steps with density",
        "syk8-pairing,dense",
        "syk8-rho,dense",
        "syk8-mixed,dense",
        "two-channel,orbital"
    })
    void bothPathsFollowTheReference(String name, String fastPath) throws IOException {
        JsonNode reference = new ObjectMapper()
                .readTree(Problems.resource("/reference/trajectories.json"))
                .get(name);
        WeylHamiltonian hamiltonian = hamiltonian(name);
        PhaseSpace space = hamiltonian.space();
        Simulation simulation =
                Simulation.of(hamiltonian).at(reference.get("time").asDouble()).tolerance(1e-10);
        for (Propagation propagation : Propagation.values()) {
            PhasePoint end = simulation
                    .propagation(propagation)
                    .trajectoryFrom(point(reference.get("start"), space))
                    .points()
                    .get(0);
            assertThat(Problems.distance(end, point(reference.get("end"), space)))
                    .as("%s", propagation)
                    .isLessThan(1e-8);
        }
        if (name.equals("two-channel")) {
            double[] times = {reference.get("time").asDouble()};
            Task task = Task.of(hamiltonian, Layout.of(space), times, 1e-10, Propagation.AUTOMATIC, Kernels.best());
            PhasePoint end = PairRotations.end(task, point(reference.get("start"), space), Kernels.best(), 1);
            assertThat(Problems.distance(end, point(reference.get("end"), space)))
                    .isLessThan(1e-8);
        }
        assertThat(simulation
                        .from(InitialState.fock(space.modes(), 0).withEmptyBosons(space.bosons()))
                        .observe("n", Observable.occupations(0))
                        .meanField()
                        .solver())
                .startsWith(fastPath);
    }

    private static WeylHamiltonian hamiltonian(String name) {
        return switch (name) {
            case "hubbard" -> WeylHamiltonian.of(hubbard(), Decoupling.DIRECT);
            case "two-channel" ->
                WeylHamiltonian.of(twoChannel(), PhaseSpace.full(6).withBosons(3), Decoupling.DIRECT);
            case "syk8-pairing" -> WeylHamiltonian.of(Problems.syk8(), PhaseSpace.full(8), Decoupling.PAIRING);
            case "syk8-rho" -> WeylHamiltonian.of(Problems.syk8(), PhaseSpace.full(8), new Decoupling(0.5, 0.5, 0));
            default -> WeylHamiltonian.of(Problems.syk8(), PhaseSpace.full(8), new Decoupling(0.25, 0.25, 0.5));
        };
    }

    /** The mode is site + 6·spin. */
    private static Operator hubbard() {
        Operator hopping = Problems.sum(72, k -> {
            int i = k % 6;
            int j = k / 6 % 6;
            int shift = k / 36 * 6;
            return i < j
                    ? Operator.hop(i + shift, j + shift).times(-1 / Math.hypot(i % 3 - j % 3, i / 3 - j / 3))
                    : Operator.ZERO;
        });
        return hopping.plus(Problems.sum(
                6, i -> Operator.number(i).times(Operator.number(i + 6)).times(2.5)));
    }

    private static Operator twoChannel() {
        Operator local = Problems.sum(
                3,
                i -> Operator.annihilateBoson(i)
                        .times(Operator.create(i))
                        .times(Operator.create(i + 3))
                        .plusAdjoint()
                        .minus(Operator.bosonNumber(i).times(10)));
        return Problems.sum(
                        5, a -> a == 2 ? Operator.ZERO : Operator.hop(a, a + 1).times(-1))
                .plus(local.times(Drive.of(t -> 1 - Math.exp(-t * t))));
    }

    private static PhasePoint point(JsonNode node, PhaseSpace space) {
        PhasePoint.Builder point = PhasePoint.builder(space);
        for (Generator g : space.generators()) {
            int a = g.first();
            int b = g.second();
            switch (g.kind()) {
                case RHO ->
                    point.rho(
                            a,
                            b,
                            value(
                                    node.get("rho"),
                                    node.has("tau") ? "/" + a + "/" + b : "/" + a / 6 + "/" + a % 6 + "/" + b % 6));
                case TAU -> point.tau(a, b, value(node.get("tau"), "/" + a + "/" + b));
                case BETA -> point.beta(a, value(node.get("beta"), "/" + a));
                default -> {}
            }
        }
        return point.build();
    }

    private static Complex value(JsonNode array, String pointer) {
        return new Complex(
                array.get("re").requiredAt(pointer).asDouble(),
                array.get("im").requiredAt(pointer).asDouble());
    }
}
