package org.fermiontwa.dynamics.internal.split;

/** A linear map on one panel of a block's orbitals. */
@FunctionalInterface
interface PanelMap {
    /** Modifies the panel that starts at {@code offset}; there is room for three more from {@code scratch}. */
    void apply(double[] data, int offset, int scratch);
}
