package org.fermiontwa.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.state.FreeFermions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
    void aGraphFindsTheSamePairsAsTheCellsThatItWasCutFrom() {
        for (Lattice regular : new Lattice[] {
            Lattice.chain(30).periodic(),
            Lattice.triangular(9, 5).periodic(),
            Lattice.honeycomb(5, 4).periodic(true, false),
            Lattice.cubic(5, 5, 5).periodic()
        }) {
            Lattice graph =
                    regular.restrictedTo(IntStream.range(0, regular.sites()).toArray());
            assertThat(graph.secondNeighbours()).isEqualTo(regular.secondNeighbours());
        }
    }

    @Test
    void aRatioThatWouldDoNothingIsRefused() {
        assertThatThrownBy(() ->
                        Hopping.nearestNeighbour(Lattice.chain(3).periodic()).withSecondNeighbours(1))
                .hasMessageContaining("no second neighbours");
        assertThatThrownBy(() -> Hopping.powerLaw(Lattice.chain(4), 2).withSecondNeighbours(1))
                .hasMessageContaining("nearestNeighbour");
    }

    private static double lowest(Lattice lattice) {
        Hopping hopping = Hopping.nearestNeighbour(lattice).withSecondNeighbours(0.3);
        return FreeFermions.of(SpinlessFermions.on(hopping).hamiltonian()).energies()[0];
    }

    private static int[][] pairs(Lattice lattice) {
        return lattice.bonds().stream()
                .map(bond -> new int[] {bond.from(), bond.to()})
                .toArray(int[][]::new);
    }

    private static Lattice hexagon(UnaryOperator<Point> change) {
        return Lattice.graph(
                IntStream.range(0, 6)
                        .mapToObj(i -> new Point(Math.cos(i * Math.PI / 3), Math.sin(i * Math.PI / 3), 0).times(1.39))
                        .map(change)
                        .toList(),
                pairs(Lattice.chain(6).periodic()));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e2, 1e3, 1e4, 1e8})
    void roundedPositionsGiveTheSameNeighbours(double scale) {
        Lattice rounded =
                hexagon(r -> new Point(Math.rint(scale * r.x()) / scale, Math.rint(scale * r.y()) / scale, 0));
        assertThat(Logged.by(() -> assertThat(lowest(rounded)).isCloseTo(-2 - 2 * 0.3, within(1e-12))))
                .isEmpty();
    }

    @Test
    void aPairWithoutABondAtARoundedBondLengthIsNoSecondNeighbour() {
        List<Point> corners = List.of(Point.ORIGIN, Point.X, new Point(1, 1, 0), new Point(-1e-4, 1.0001, 0));
        Lattice open = Lattice.graph(corners, new int[] {0, 1}, new int[] {1, 2});
        assertThat(open.secondNeighbours()).containsExactly(new Lattice.Bond(0, 2), new Lattice.Bond(1, 3));
    }

    @Test
    void aShellThatIsSplitByStrainWarns() {
        Lattice strained = hexagon(r -> new Point(1.05 * r.x(), r.y(), 0));
        assertThat(Logged.by(() -> lowest(strained))).contains("the 2 pairs", "leaves out 4 pairs");
    }

    @Test
    void aGraphWithoutPositionsHasSecondNeighboursOnlyIfItIsAChain() {
        Lattice square = Lattice.graph(9, pairs(Lattice.square(3, 3)));
        assertThatThrownBy(() -> lowest(square)).hasMessageContaining("Lattice.graph(positions, pairs)");
        assertThatThrownBy(() -> lowest(square.restrictedTo(0, 1, 3, 4, 8))).hasMessageContaining("no positions");
        assertThat(lowest(Lattice.graph(5, pairs(Lattice.chain(5))))).isEqualTo(lowest(Lattice.chain(5)));
    }

    @Test
    void otherUsesOfMissingPositionsWarnOnce() {
        List<Consumer<Lattice>> uses = List.of(
                lattice -> Hopping.powerLaw(lattice, 3),
                lattice -> Hopping.nearestNeighbour(lattice).plusVectorPotential(Drive.ONE, Point.X),
                lattice -> Potential.trap(lattice, 1),
                lattice -> Potential.tilt(lattice, Point.X),
                lattice -> Hubbard.on(lattice).states().domainWall(),
                lattice -> Hubbard.on(lattice).observables().current(Point.X));
        for (Consumer<Lattice> use : uses) {
            Lattice ring = Lattice.graph(4, pairs(Lattice.chain(4).periodic()));
            assertThat(Logged.by(() -> use.accept(ring))).containsOnlyOnce("no positions");
            assertThat(Logged.by(() -> use.accept(ring))).isEmpty();
            assertThat(Logged.by(() -> use.accept(Lattice.graph(4, pairs(Lattice.chain(4))))))
                    .isEmpty();
        }
    }
}
