package org.fermiontwa.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.state.FreeFermions;
import org.junit.jupiter.api.Test;

class SecondNeighboursTest {
    @Test
    void theSquareLatticeHasItsBandAlsoUnderATwist() {
        Hopping hopping = Hopping.nearestNeighbour(Lattice.square(5, 4).periodic())
                .withSecondNeighbours(-0.3)
                .withAmplitude(2)
                .plusVectorPotential(Drive.ONE, Point.X.times(0.2));
        double[] band = IntStream.range(0, 20)
                .mapToDouble(k -> {
                    double x = Math.cos(2 * Math.PI * (k % 5) / 5 - 0.2);
                    double y = Math.cos(2 * Math.PI * (k / 5) / 4);
                    return 2 * (-2 * (x + y) + 4 * 0.3 * x * y);
                })
                .sorted()
                .toArray();
        assertThat(FreeFermions.of(SpinlessFermions.on(hopping).hamiltonian()).energies())
                .containsExactly(band, within(1e-10));
    }

    @Test
    void eachLatticeHasItsCoordination() {
        assertThat(Lattice.chain(7).periodic().secondNeighbours()).hasSize(7 * 2 / 2);
        assertThat(Lattice.cubic(3, 3, 3).periodic().secondNeighbours()).hasSize(27 * 12 / 2);
        assertThat(Lattice.triangular(6, 6).periodic().secondNeighbours()).hasSize(36 * 6 / 2);
        assertThat(Lattice.honeycomb(4, 4).periodic().secondNeighbours()).hasSize(32 * 6 / 2);
        assertThat(Lattice.kagome(4, 4).periodic().secondNeighbours()).hasSize(48 * 4 / 2);
        // The four diagonals that pass a vacancy.
        assertThat(Lattice.square(3, 3).restrictedTo(0, 1, 2, 3, 5, 6, 7, 8).secondNeighbours())
                .hasSize(4);
    }

    @Test
    void aRatioThatWouldDoNothingIsRefused() {
        assertThatThrownBy(() ->
                        Hopping.nearestNeighbour(Lattice.chain(3).periodic()).withSecondNeighbours(1))
                .hasMessageContaining("no second neighbours");
        assertThatThrownBy(() -> Hopping.powerLaw(Lattice.chain(4), 2).withSecondNeighbours(1))
                .hasMessageContaining("nearestNeighbour");
    }
}
