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

    /** Refuses work that needs more than the heap can ever give. */
    static void fitsHeap(double bytes, String what, String remedy) {
        double heap = (double) Runtime.getRuntime().maxMemory();
        require(
                bytes <= heap,
                "%s needs about %.3g GB, and the heap holds %.3g GB; raise -Xmx or %s",
                what,
                bytes / 1e9,
                heap / 1e9,
                remedy);
    }
}
