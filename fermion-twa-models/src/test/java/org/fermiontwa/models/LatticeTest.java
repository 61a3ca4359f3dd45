package org.fermiontwa.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.Gradient;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LatticeTest {
    @Test
    void shortPeriodicAxesMakeNoDoubleOrSelfBonds() {
        assertThat(Lattice.square(4, 1).periodic().bonds()).hasSize(4).allMatch(bond -> bond.from() != bond.to());
        assertThat(Lattice.chain(2).periodic().bonds()).hasSize(1);
        assertThat(Lattice.chain(1).periodic().bonds()).isEmpty();
        assertThat(Lattice.cubic(2, 2, 2).periodic().bonds()).hasSize(12);
    }

    @Test
    void eachAxisHasItsOwnBoundary() {
        assertThat(Lattice.square(4, 3).bonds()).hasSize(17);
        assertThat(Lattice.square(4, 3).periodic(true, false).bonds())
                .hasSize(20)
                .contains(new Lattice.Bond(4, 7));
        assertThat(Lattice.cubic(3, 4, 5).periodic().bonds()).hasSize(180);
        assertThat(Lattice.square(4, 3).periodic().displacement(0, 11)).isEqualTo(new Point(-1, -1, 0));
    }

    private static double[] levels(Hopping hopping) {
        return FreeFermions.of(SpinlessFermions.on(hopping).hamiltonian()).energies();
    }

    private static void assertBands(Lattice lattice, DoubleFunction<DoubleStream> bandsOfCosineSum) {
        double[] expected = IntStream.range(0, 20)
                .mapToDouble(k -> {
                    double a = 2 * Math.PI * (k % 5) / 5;
                    double b = 2 * Math.PI * (k / 5) / 4;
                    return Math.cos(a) + Math.cos(b) + Math.cos(a - b);
                })
                .flatMap(bandsOfCosineSum)
                .sorted()
                .toArray();
        assertThat(levels(Hopping.nearestNeighbour(lattice.periodic()))).containsExactly(expected, within(1e-12));
    }

    @Test
    void slantedLatticesHaveTheirTextbookBands() {
        assertBands(Lattice.triangular(5, 4), sum -> DoubleStream.of(-2 * sum));
        assertBands(Lattice.honeycomb(5, 4), sum -> DoubleStream.of(Math.sqrt(3 + 2 * sum), -Math.sqrt(3 + 2 * sum)));
        assertBands(
                Lattice.kagome(5, 4),
                sum -> DoubleStream.of(2, -1 + Math.sqrt(3 + 2 * sum), -1 - Math.sqrt(3 + 2 * sum)));
    }

    @ParameterizedTest
    @CsvSource({"4,3,1", "3,5,2", "5,5,3"})
    void everyPlaquetteOfATorusHoldsTheSameFlux(int lx, int ly, int quanta) {
        double flux = 2 * Math.PI * quanta / (lx * ly);
        Operator h = SpinlessFermions.on(
                        Hopping.nearestNeighbour(Lattice.square(lx, ly).periodic())
                                .withFlux(flux))
                .hamiltonian();
        Gradient matrix = WeylHamiltonian.of(h, Decoupling.DIRECT)
                .gradient(PhasePoint.builder(PhaseSpace.rho(lx * ly)).build(), 0);
        for (int site = 0; site < lx * ly; site++) {
            int right = site - site % lx + (site + 1) % lx;
            int[] loop = {site, right, (right + lx) % (lx * ly), (site + lx) % (lx * ly), site};
            Complex product = IntStream.range(0, 4)
                    .mapToObj(k -> matrix.oneBody(loop[k + 1], loop[k]))
                    .reduce(Complex.ONE, Complex::multiply);
            assertThat(product.subtract(new Complex(0, flux).exp()).norm()).isLessThan(1e-12);
        }
    }

    @Test
    void powerLawsUseTheNearestImage() {
        assertThat(levels(Hopping.powerLaw(Lattice.chain(4).periodic(), 2)))
                .containsExactly(new double[] {-2.25, 0.25, 0.25, 1.75}, within(1e-13));
    }

    @Test
    void sitesAreSelectedByCellPositionAndSublattice() {
        assertThat(Lattice.square(4, 4).centre(2, 2)).containsExactly(5, 6, 9, 10);
        assertThat(Lattice.square(3, 2).sublattice(1)).containsExactly(1, 3, 5);
        assertThat(Lattice.chain(5).restrictedTo(4, 3, 1).bonds()).containsExactly(new Lattice.Bond(0, 1));
        assertThat(Lattice.graph(3, new int[] {2, 0}, new int[] {0, 2}).bonds())
                .containsExactly(new Lattice.Bond(0, 2));
    }

    @Test
    void badLatticesAreRefused() {
        assertThatThrownBy(() -> Lattice.square(0, 3)).hasMessageContaining("from 1");
        assertThatThrownBy(() -> Lattice.square(100_000, 100_000)).hasMessageContaining("4194304");
        assertThatThrownBy(SunHubbard.on(Lattice.chain(5), 1_000_000)::hamiltonian)
                .hasMessageContainingAll("5000000 modes", "4194304");
        assertThatThrownBy(() -> Lattice.chain(4).centre(5)).hasMessageContaining("does not fit");
        assertThatThrownBy(() -> Lattice.triangular(2, 2).sublattice(0)).hasMessageContaining("not bipartite");
        assertThatThrownBy(() -> Lattice.graph(2, new int[] {1, 1})).hasMessageContaining("different sites");
        assertThatThrownBy(() -> Hopping.nearestNeighbour(Lattice.square(3, 3).periodic())
                        .withFlux(0.1))
                .hasMessageContaining("flux quanta");
        assertThatThrownBy(() -> Hubbard.on(Lattice.chain(2)).withInteraction(Double.NaN))
                .hasMessageContaining("NaN");
    }

    @Test
    void aFluxThroughALineIsRefused() {
        assertThatThrownBy(() ->
                        Hopping.nearestNeighbour(Lattice.chain(4).periodic()).withFlux(1))
                .hasMessageContaining("plusVectorPotential");
    }
}
