package org.fermiontwa.models;

import java.util.Locale;

/** Refusals of bad arguments. */
final class Arguments {
    private Arguments() {}

    /** Throws unless {@code condition} holds; each {@code %s} of the message takes one value. */
    @SuppressWarnings("AnnotateFormatMethod")
    static void require(boolean condition, String message, Object... values) {
        if (!condition) {
            throw new IllegalArgumentException(String.format(Locale.ROOT, message, values));
        }
    }

    static double finite(double value, String name) {
        require(Double.isFinite(value), "%s is %s; give a finite number", name, value);
        return value;
    }

    static int index(int index, int count, String name) {
        if (index < 0 || index >= count) {
            throw new IllegalArgumentException(name + " " + index + " is out of range; use 0 to " + (count - 1));
        }
        return index;
    }
}
