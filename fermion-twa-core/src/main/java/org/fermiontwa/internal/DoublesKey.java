package org.fermiontwa.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Numbers as a key of a map. A DoubleBuffer would not do: it hashes only their whole parts. */
public record DoublesKey(double[] values) {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DoublesKey that && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }
}
