package org.fermiontwa.dynamics.internal.split;

/** A linear map on one panel of a block's orbitals. */
@FunctionalInterface
interface PanelMap {
    /** Modifies the panel that starts at {@code offset}; {@code scratch} has room for three. */
    void apply(double[] data, int offset, double[] scratch);
}
