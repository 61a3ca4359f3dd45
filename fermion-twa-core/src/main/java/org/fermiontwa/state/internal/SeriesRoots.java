package org.fermiontwa.state.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.internal.Layout;

/**
 * √P and √(1 − P) of a thermal state, P = f(h), in the basis of the rows. Clenshaw's recurrence sums the two series of
 * {@link FermiSeries} at once, with x = (h − centre)/radius:
 *
 * <pre>
 * b_k = a_k S + c_k W + 2x b_(k+1) − b_(k+2),   and the sum is a_0 S + c_0 W + x b_1 − b_2
 * </pre>
 *
 * It needs only products with the sparse h. The b_k are held with the signs +, +, −, − in turn, which lets each take
 * the place of b_(k+2) by additions alone. Immutable.
 */
record SeriesRoots(Layout layout, int block, boolean ofParticles, SparseProduct twiceX, FermiSeries series)
        implements OccupationRoots {

    @Override
    public double inA(int vector) {
        return 1;
    }

    @Override
    public double inC(int vector) {
        return 1;
    }

    @Override
    public int[] places() {
        return Arrays.stream(layout.ladders(block)).map(Ladder::mode).toArray();
    }

    @Override
    public void toRows(Orbitals orbitals, double shareOfA) {
        for (int panel = 0; panel < orbitals.panels(block); panel++) {
            int at = orbitals.panel(block, panel);
            sum(orbitals, at, new SparseA(orbitals, at, orbitals.panelLength(block), shareOfA));
        }
    }

    private void sum(Orbitals orbitals, int panel, SparseA sparse) {
        Store store = orbitals.store();
        int length = orbitals.panelLength(block);
        double[] ofA = ofParticles ? series.filled() : series.empty();
        double[] ofC = ofParticles ? series.empty() : series.filled();
        sparse.addTo(panel, -1);
        store.fill(orbitals.scratch(), 2 * length, 0);
        for (int k = ofA.length - 1; k >= 0; k--) {
            Checks.checkInterrupt();
            int next = orbitals.scratch() + k % 2 * length;
            twiceX.add(store, orbitals.scratch(), k % 2, sign(k) * sign(k + 1) * (k == 0 ? 0.5 : 1));
            store.addScaled(next, next, sign(k) * ofC[k], panel, length);
            sparse.addTo(next, sign(k) * ofA[k]);
        }
        store.copy(orbitals.scratch(), panel, length);
    }

    private static int sign(int k) {
        return k % 4 < 2 ? 1 : -1;
    }

    /** The few entries that S has in one panel. Keeping them apart lets the rest of the panel stand for W alone. */
    private static final class SparseA {
        private final Store store;
        private final int vector;
        private final double shareOfA;
        private final int[] offsets;
        private final double[] values;

        SparseA(Orbitals orbitals, int panel, int length, double shareOfA) {
            this.shareOfA = shareOfA;
            store = orbitals.store();
            vector = orbitals.vector();
            IntStream.Builder found = IntStream.builder();
            for (int row = 0; row < length; row += 2 * vector) {
                for (int at = row; at < row + vector; at++) {
                    if (store.get(panel + at) != 0) {
                        found.add(at);
                    }
                }
            }
            offsets = found.build().toArray();
            values = Arrays.stream(offsets)
                    .mapToDouble(at -> store.get(panel + at))
                    .toArray();
        }

        /** Adds a multiple of them to A in some panel, and their share to B. */
        void addTo(int panel, double factor) {
            for (int k = 0; k < offsets.length; k++) {
                int at = panel + offsets[k];
                store.set(at, store.get(at) + factor * values[k]);
                store.set(at + vector, store.get(at + vector) + shareOfA * factor * values[k]);
            }
        }
    }
}
