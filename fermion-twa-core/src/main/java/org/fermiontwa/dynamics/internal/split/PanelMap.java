package org.fermiontwa.dynamics.internal.split;

import org.fermiontwa.internal.kernel.Store;

/** A linear map on one panel of a block's orbitals. */
interface PanelMap {
    /** Modifies the panel at {@code offset}, of the given length; there is room for three more from {@code scratch}. */
    void apply(Store store, int offset, int scratch, int length);

    /** Whether {@link #apply} uses its scratch. */
    default boolean needsScratch() {
        return true;
    }

    /** In the units of {@link RowMap#cost}. */
    double cost();
}
