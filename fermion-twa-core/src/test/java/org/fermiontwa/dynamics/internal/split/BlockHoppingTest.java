package org.fermiontwa.dynamics.internal.split;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntBinaryOperator;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.dynamics.internal.Task;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.internal.SymbolHamiltonian;
import org.junit.jupiter.api.Test;

/** Each kind of hopping gets the propagator that suits it. */
class BlockHoppingTest {
    private static final Kernels KERNELS = Kernels.plain();
    private static final double[] STEADY = {1};

    private static Couplings ring(int size) {
        return matrix(size, (a, b) -> (a + 1) % size == b || (b + 1) % size == a ? 1 : 0);
    }

    /** The entries are the inverses of some distances, and absent where those are 0. */
    private static Couplings matrix(int size, IntBinaryOperator distance) {
        Couplings matrix = new Couplings(size, 1);
        for (int k = 0; k < size * size; k++) {
            if (distance.applyAsInt(k / size, k % size) > 0) {
                matrix.entry(k / size, k % size)[0] = 1.0 / distance.applyAsInt(k / size, k % size);
            }
        }
        return matrix;
    }

    private static PanelMap hop(Couplings matrix, double dt, double room) {
        return new BlockHopping(matrix, false, KERNELS).prepare(STEADY, dt, 1e-10, new BlockHopping.Cache(room));
    }

    @Test
    void onlyABipartiteGraphHasShears() {
        assertThat(new BlockHopping(ring(6), false, KERNELS).shears()).isPresent();
        assertThat(new BlockHopping(ring(7), false, KERNELS).shears()).isEmpty();
    }

    @Test
    void shearsAreOfferedOnALongEvenRingAndNotOnAnOddOne() {
        assertThat(schemesOfRing(200)).anyMatch(Splitting::sheared);
        assertThat(schemesOfRing(201)).noneMatch(Splitting::sheared);
    }

    private static List<Splitting> schemesOfRing(int size) {
        Operator.Builder ring = Operator.builder();
        for (int site = 0; site < size; site++) {
            ring.add(Operator.hop(site, (site + 1) % size));
        }
        SymbolHamiltonian hopping = SymbolHamiltonian.of(ring.build(), Decoupling.DIRECT, null, true);
        Task task =
                Task.of(hopping, Layout.of(hopping.space()), new double[] {1}, 1e-5, Propagation.AUTOMATIC, KERNELS);
        return new HoppingFlow(hopping.symbol(), task).schemes();
    }

    @Test
    void aMirrorSymmetryLowersTheCostOfLongRangeHopping() {
        Couplings mirrored = matrix(96, (a, b) -> Math.abs(a - b));
        Couplings lopsided = matrix(96, (a, b) -> Math.abs(a - b) * (a * b == 0 ? 2 : 1));
        assertThat(hop(mirrored, 1, 1e9).cost())
                .isLessThan(0.7 * hop(lopsided, 1, 1e9).cost());
    }

    @Test
    void aGridSeparatesIntoItsAxes() {
        Couplings grid = matrix(20, (a, b) -> Math.abs(a % 5 - b % 5) + Math.abs(a / 5 - b / 5) == 1 ? 1 : 0);
        assertThat(Axes.of(grid)).extracting(Couplings::size).containsExactly(5, 4);
    }

    /** On a ring of three, the amplitude to stay is (exp(−2it) + 2 exp(it))/3. */
    @Test
    void aLongStepStaysCheapWhenTheCacheIsFull() {
        BlockHopping hopping = new BlockHopping(ring(3), false, KERNELS);
        BlockHopping.Cache cache = new BlockHopping.Cache(2000);
        for (int k = 1; k < 200; k++) {
            hopping.prepare(STEADY, 3 + 0.01 * k, 1e-10, cache);
        }
        double time = 1e6 + 0.3;
        PanelMap hop = hopping.prepare(STEADY, time, 1e-10, cache);
        assertThat(hop).isNotInstanceOf(BlockHopping.Product.class);
        assertThat(hop.cost())
                .isLessThan(1e-4
                        * new TaylorSeries(ring(3)).step(STEADY, time, 1e-10).cost());
        int length = 6 * KERNELS.width();
        Store store = KERNELS.allocate(4 * length);
        store.set(0, 1);
        hop.apply(store, 0, length, length);
        assertThat(store.get(0)).isCloseTo((Math.cos(2 * time) + 2 * Math.cos(time)) / 3, within(1e-8));
    }
}
