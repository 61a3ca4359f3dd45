package org.fermiontwa.internal;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Converts between a public value and the representation in its private field. Only the value's own class can reach
 * that field, so it installs the two functions while it is initialised.
 */
public final class Conversion<V, R> {
    private final Runnable initialiseClass;
    private volatile @Nullable Function<V, R> unwrap;
    private volatile @Nullable Function<R, V> wrap;

    /** {@code initialiseClass} is any use of the value's class. */
    public Conversion(Runnable initialiseClass) {
        this.initialiseClass = initialiseClass;
    }

    public void install(Function<V, R> toRepresentation, Function<R, V> toValue) {
        unwrap = toRepresentation;
        wrap = toValue;
    }

    public R unwrap(V value) {
        Checks.given(value);
        return Objects.requireNonNull(unwrap).apply(value);
    }

    public V wrap(R representation) {
        if (wrap == null) {
            initialiseClass.run();
        }
        return Objects.requireNonNull(wrap).apply(representation);
    }
}
