package org.fermiontwa.internal;

import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Objects;

/** Converts between public values and their representations, so that no internal type shows in the API. */
public final class Internals {
    private static final ClassValue<Constructor<?>> CONSTRUCTORS = new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> type) {
            Constructor<?> hidden = Arrays.stream(type.getDeclaredConstructors())
                    .filter(constructor -> Modifier.isPrivate(constructor.getModifiers()))
                    .findFirst()
                    .orElseThrow();
            hidden.setAccessible(true);
            return hidden;
        }
    };

    private Internals() {}

    public static <T> T unwrap(Facade<T> facade) {
        return Objects.requireNonNull(facade, "An argument is null; give a value").representation;
    }

    /** Calls the one private constructor that every facade has. */
    public static <T, F extends Facade<T>> F wrap(Class<F> type, T representation) {
        try {
            return type.cast(CONSTRUCTORS.get(type).newInstance(representation));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Cannot construct " + type, e);
        }
    }
}
