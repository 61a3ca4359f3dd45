package org.fermiontwa.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed on its first use. After a failure, the next use tries again. Thread-safe. */
public final class Lazy<T> {
    private final Supplier<T> maker;
    private @Nullable T value;

    public Lazy(Supplier<T> maker) {
        this.maker = maker;
    }

    public synchronized T get() {
        if (value == null) {
            value = maker.get();
        }
        return value;
    }
}
