package org.fermiontwa.dynamics.internal.split;

import java.util.Arrays;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.state.internal.Orbitals;
import org.jspecify.annotations.Nullable;

/** One stage of a split step: the local flow for a while, with its drives frozen at {@code time}, and then a hop. */
record Move(double local, double time, @Nullable Hop hop) {
    /** A map for each block, and (cos, sin) of each boson's phase. */
    record Hop(PanelMap[] blocks, double[] bosonPhases) {
        double cost() {
            return Arrays.stream(blocks).mapToDouble(PanelMap::cost).sum();
        }

        void rotateBosons(Orbitals orbitals) {
            Store store = orbitals.store();
            int vector = orbitals.vector();
            for (int k = 0; k < bosonPhases.length; k += 2) {
                int first = orbitals.bosons() + k * vector;
                for (int at = first; bosonPhases[k + 1] != 0 && at < first + vector; at++) {
                    double re = store.get(at);
                    double im = store.get(at + vector);
                    store.set(at, re * bosonPhases[k] - im * bosonPhases[k + 1]);
                    store.set(at + vector, re * bosonPhases[k + 1] + im * bosonPhases[k]);
                }
            }
        }
    }
}
