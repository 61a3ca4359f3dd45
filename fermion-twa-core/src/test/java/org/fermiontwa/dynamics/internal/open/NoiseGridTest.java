package org.fermiontwa.dynamics.internal.open;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Both;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.MasterEquation;
import org.fermiontwa.testing.Matrix;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseGridTest {
    private static final Fock FOCK = new Fock(3);

    /** Short enough to be one span, so that the number of its cells tells the grid. */
    private static final double END = 2;

    private static double integral(NoiseGrid grid, DoubleUnaryOperator function) {
        double sum = 0;
        for (double time : grid.nodes()) {
            for (NoiseGrid.Node node : List.of(grid.arriving(time), grid.leaving(time))) {
                assertThat(node.duration()).isNotNegative();
                sum += node.duration() * function.applyAsDouble(node.time());
            }
        }
        return sum;
    }

    @Test
    void theWeightsIntegrateCubicsAndAJumpAtTheEndOfASpan() {
        for (int cells = 2; cells < 9; cells++) {
            NoiseGrid grid = new NoiseGrid(new double[] {0, 1, 3}, new int[] {cells, cells + 1});
            assertThat(integral(grid, time -> time * time * time)).isCloseTo(81.0 / 4, within(1e-10));
            assertThat(integral(grid, time -> time < 1 ? 0 : 1)).isCloseTo(2, within(1e-12));
            assertThat(grid.halved().nodes()).contains(grid.nodes());
        }
    }

    /**
     * The atom spends half its time in the level that is lost. After each of its 32 Rabi periods it is wholly there,
     * which is all that a grid of 16 or 32 cells would see. The field is so strong that its noise is negligible.
     */
    @Test
    void theGridFollowsTheRabiFrequencyOfAStrongField() {
        Operator coupling = Operator.create(0).times(Operator.annihilate(1)).times(Operator.annihilateBoson(0));
        double left = Simulation.of(coupling.plusAdjoint().times(0.01))
                .from(InitialState.fock(2, 0).withCoherentBosons(new Complex(3200 * Math.PI)))
                .jump(Operator.annihilate(0), 0.3)
                .observe("n", Observable.of(Operator.number(0).plus(Operator.number(1))))
                .at(1)
                .tolerance(1e-3)
                .antithetic()
                .trajectories(8)
                .run()
                .get("n")
                .mean(0, 0);
        assertThat(left).isCloseTo(Math.exp(-0.15), within(2e-3));
    }

    /** The mean over the noise, with no sampling error: each node acts as the jumps alone would. */
    private static Matrix onGrid(NoiseGrid grid, Matrix hamiltonian, List<Matrix> jumps) {
        MasterEquation noise = new MasterEquation(FOCK.zero().matrix(), jumps);
        Matrix density = noise.evolved(FOCK.state(0), grid.leaving(0).duration());
        for (int cell = 0; cell < grid.cells(); cell++) {
            density = noise.evolved(
                    density.evolved(hamiltonian, END / grid.cells()),
                    grid.arriving(grid.nodes()[cell + 1]).duration());
        }
        return density;
    }

    private static double distance(Matrix first, Matrix second) {
        return IntStream.range(0, 9)
                .mapToDouble(k -> first.minus(second)
                        .expect(FOCK.create(k / 3).times(FOCK.annihilate(k % 3)).matrix())
                        .norm())
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "dephasing, 0.1, 1e-3",
        "dephasing, 0.1, 1e-6",
        "dephasing, 1, 1e-4",
        "dephasing, 6, 1e-2",
        "one site, 1, 1e-3",
        "loss, 0.1, 1e-5",
        "loss, 2, 1e-3"
    })
    void theToleranceBoundsTheBiasThatHalvingShows(String kind, double rate, double tolerance) {
        Both hamiltonian = FOCK.create(0)
                .times(FOCK.annihilate(1))
                .plus(FOCK.create(1).times(FOCK.annihilate(2)))
                .plusAdjoint()
                .plus(FOCK.number(2).times(1.5));
        List<Both> jumps = switch (kind) {
            case "dephasing" -> List.of(FOCK.number(0), FOCK.number(1), FOCK.number(2));
            case "one site" -> List.of(FOCK.number(1));
            default -> List.of(FOCK.annihilate(1));
        };
        String solver = Simulation.of(hamiltonian.operator())
                .from(InitialState.fock(3, 0))
                .jumps(jumps.stream().map(Both::operator).toList(), rate)
                .observe("n", Observable.occupations(0))
                .at(END)
                .tolerance(tolerance)
                .trajectories(1)
                .run()
                .solver();
        int cells = Integer.parseInt(solver.replaceAll(".*noise in (\\d+) cell.*", "$1"));
        NoiseGrid grid = new NoiseGrid(new double[] {0, END}, new int[] {cells});
        List<Matrix> scaled =
                jumps.stream().map(jump -> jump.matrix().times(Math.sqrt(rate))).toList();
        Matrix chosen = onGrid(grid, hamiltonian.matrix(), scaled);
        Matrix exact = new MasterEquation(hamiltonian.matrix(), scaled).evolved(FOCK.state(0), END);
        assertThat(distance(chosen, onGrid(grid.halved(), hamiltonian.matrix(), scaled)))
                .isLessThan(tolerance);
        // The grid is not needlessly fine either.
        assertThat(distance(chosen, exact)).isBetween(tolerance / 100, tolerance);
    }
}
