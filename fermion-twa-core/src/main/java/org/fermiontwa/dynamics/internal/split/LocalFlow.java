package org.fermiontwa.dynamics.internal.split;

import org.fermiontwa.dynamics.internal.field.Meter;
import org.fermiontwa.dynamics.internal.field.VectorTable;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.state.internal.OrbitalShape;
import org.fermiontwa.state.internal.Orbitals;

/** The nonlinear half of a split step, which mixes each row with at most one other. Immutable. */
interface LocalFlow {
    /** The flow's working state on some orbitals. Panels are passed one by one, while they are in the cache. */
    interface OnOrbitals {
        VectorTable.Bound table();

        /** Uses the meter's sums to find the flow over {@code dt}, and moves the bosons. */
        void solve(double time, double dt);

        /** Applies the flow found to a panel. */
        void apply(int block, int offset);

        /** Applies it to one of so many equal parts of a panel's rows. Only for a flow that {@link #keepsRowsApart}. */
        default void apply(int block, int offset, int part, int parts) {
            throw new UnsupportedOperationException("This flow mixes rows");
        }
    }

    /** Whether it neither mixes rows nor measures between them. */
    default boolean keepsRowsApart() {
        return false;
    }

    /** The slots in which a pass leaves the local field; they are an even number. */
    record SlotRange(int first, int count) {}

    /** Measures the entries of G that the flow depends on. */
    Meter meter();

    SlotRange field();

    OrbitalShape.Demand demand();

    OnOrbitals on(Orbitals orbitals, Arena arena);
}
