package org.fermiontwa.state.internal;

import java.util.BitSet;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Store;

/**
 * The trace of G in each block of some orbitals, which is a particle number less a constant. The motion conserves it,
 * but steps that are not unitary do so only to the tolerance. So it is noted at the start, and whoever reads the
 * diagonal adds (trace at the start − trace now)/rows to each entry. The orbitals themselves are not changed.
 */
final class Traces {
    private final Orbitals orbitals;
    private final int sums;
    private final double[][] initial;
    private final double[][] current;
    private final BitSet released = new BitSet();
    private boolean noted;
    private boolean fresh;

    Traces(Orbitals orbitals, Arena arena) {
        this.orbitals = orbitals;
        sums = arena.reserve((long) orbitals.shape().mostRows() * orbitals.vector());
        initial = new double[orbitals.batchSize()][orbitals.shape().layout().blocks()];
        current = new double[orbitals.batchSize()][orbitals.shape().layout().blocks()];
    }

    /** Leaves alone a block whose number the motion does not conserve. */
    void release(int block) {
        released.set(block);
    }

    /** Forgets the initial traces, since the orbitals are about to hold new points. */
    void drop() {
        noted = false;
    }

    void moved() {
        fresh = false;
    }

    /** To be called before the first step. */
    void note() {
        if (!noted) {
            measure(initial);
            noted = true;
        }
    }

    double initial(int block, int lane) {
        note();
        return initial[lane][block];
    }

    void restore(int block, int lane, double trace) {
        initial[lane][block] = trace;
        noted = true;
    }

    /** What to add to each diagonal entry. */
    double deficit(int block, int lane) {
        if (!noted || released.get(block)) {
            return 0;
        }
        if (!fresh) {
            measure(current);
            fresh = true;
        }
        return (initial[lane][block] - current[lane][block])
                / orbitals.shape().layout().size(block);
    }

    private void measure(double[][] traces) {
        Store store = orbitals.store();
        int vector = orbitals.vector();
        for (int block = 0; block < traces[0].length; block++) {
            int rows = orbitals.shape().layout().size(block);
            store.fill(sums, rows * vector, 0);
            for (int panel = 0; panel < orbitals.panels(block); panel++) {
                store.density(
                        orbitals.panel(block, panel), rows, orbitals.shape().isCrossed(block), sums);
            }
            for (int lane = 0; lane < traces.length; lane++) {
                double trace = 0;
                for (int at = sums + lane; at < sums + rows * vector; at += traces.length) {
                    trace += store.get(at);
                }
                traces[lane][block] = trace;
            }
        }
    }
}
