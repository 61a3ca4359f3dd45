package org.fermiontwa.dynamics.internal.field;

import java.util.LinkedHashMap;
import java.util.Map;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Formulas;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.operator.Drive;

/**
 * The arrangement of a table of vectors, on which {@link Formulas} work. A vector holds one number of each trajectory,
 * and is named by its <i>slot</i>. It is complete before the first {@link #bind}, and is then thread-safe.
 */
public final class VectorTable {
    /** The slot of the number 1. */
    public static final int ONE = 0;

    private final Map<Drive, Integer> drives = new LinkedHashMap<>();
    private int size = 1;

    /** The first of {@code count} new slots. */
    public int reserve(int count) {
        size += count;
        return size - count;
    }

    int slotOf(Drive drive) {
        return drive.equals(Drive.ONE) ? ONE : drives.computeIfAbsent(drive, key -> reserve(1));
    }

    /** Reserves a table in this arrangement. */
    public Bound bind(Arena arena) {
        return new Bound(arena);
    }

    /** A table in one worker's arena. */
    public final class Bound {
        private final Arena arena;
        private final int vector;
        private final int base;

        private Bound(Arena arena) {
            this.arena = arena;
            vector = arena.kernels().lanes();
            base = arena.reserve((long) size * vector);
        }

        /** The offset of a slot in the store. */
        public int at(int slot) {
            return base + slot * vector;
        }

        /** Sets {@link #ONE}, and the drives to their values at a time. */
        public void freeze(double time) {
            Store store = arena.store();
            store.fill(base, vector, 1);
            drives.forEach((drive, slot) -> store.fill(at(slot), vector, drive.value(time)));
        }

        public void evaluate(Formulas formulas) {
            evaluate(formulas, base);
        }

        /** With the targets counted from the offset {@code out}. */
        public void evaluate(Formulas formulas, int out) {
            arena.store().evaluate(formulas, base, out);
        }
    }
}
