package org.fermiontwa.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.state.FreeFermions;
import org.junit.jupiter.api.Test;

class PeriodicImagesTest {
    @Test
    void aUniformFieldKeepsAUniformStateUniform() {
        for (Hopping hopping : List.of(
                Hopping.powerLaw(Lattice.chain(6).periodic(), 1),
                Hopping.powerLaw(Lattice.triangular(3, 6).periodic(), 2),
                Hopping.nearestNeighbour(Lattice.square(2, 3).periodic()))) {
            SpinlessFermions model = SpinlessFermions.on(hopping.plusVectorPotential(Drive.of(t -> t / 2), Point.X));
            Result result = ExactSolver.of(Simulation.of(model.hamiltonian())
                            .from(model.states().fermiSea(1))
                            .observe("n", model.observables().density())
                            .observe("j", model.observables().current(Point.X))
                            .tolerance(1e-11)
                            .at(0, 4))
                    .run();
            assertThat(result.get("j").mean(0, 0)).isCloseTo(0, within(1e-12));
            for (double density : result.get("n").profile(1)) {
                assertThat(density).isCloseTo(1.0 / model.modes(), within(1e-9));
            }
        }
    }

    @Test
    void theNearestImageIsFoundOnALongSlantedLattice() {
        for (int[] shape : new int[][] {{20, 3}, {2, 13}, {12, 2}}) {
            Lattice lattice = Lattice.triangular(shape[0], shape[1]).periodic();
            Point first = Point.X.times(shape[0]);
            Point second = new Point(0.5, Math.sqrt(3) / 2, 0).times(shape[1]);
            for (int site = 0; site < lattice.sites(); site++) {
                Point direct = lattice.position(site);
                double nearest = IntStream.range(0, 21 * 21)
                        .mapToDouble(k -> direct.plus(first.times(k / 21 - 10))
                                .plus(second.times(k % 21 - 10))
                                .length())
                        .min()
                        .orElseThrow();
                assertThat(lattice.displacement(0, site).length()).isCloseTo(nearest, within(1e-9));
            }
        }
    }

    @Test
    void aTwistIsConstant() {
        Hopping ring = Hopping.nearestNeighbour(Lattice.chain(4).periodic());
        for (Hopping twisted : List.of(
                ring.plusVectorPotential(Drive.ONE, Point.X.times(0.2)),
                ring.plusVectorPotential(Drive.constant(2e14), Point.X.times(1e-15)))) {
            SpinlessFermions model = SpinlessFermions.on(twisted);
            assertThat(FreeFermions.of(model.hamiltonian()).energies()[0]).isCloseTo(-2 * Math.cos(0.2), within(1e-12));
            // No two plane waves are degenerate, so a particle spreads evenly.
            double[] late = ExactSolver.of(Simulation.of(model.hamiltonian())
                            .from(model.states().filled(0))
                            .observe("n", model.observables().density()))
                    .diagonalEnsemble()
                    .get("n")
                    .profile(0);
            assertThat(late).containsExactly(new double[] {0.25, 0.25, 0.25, 0.25}, within(1e-12));
        }
    }

    @Test
    void aLevelAtTheChemicalPotentialIsHalfFilledHoweverCold() {
        SpinlessFermions model = SpinlessFermions.on(Lattice.square(4, 4).periodic());
        for (double temperature : new double[] {1e-300, 1e-16, 1e-12, 1e-8}) {
            Result result = Simulation.of(model.hamiltonian())
                    .from(model.states().thermal(temperature, 0))
                    .observe("n", model.observables().density())
                    .at(0)
                    .meanField();
            assertThat(Arrays.stream(result.get("n").profile(0)).boxed())
                    .allSatisfy(density -> assertThat(density).isCloseTo(0.5, within(1e-9)));
        }
    }
}
