package org.fermiontwa.internal;

import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CancellationException;

/** Refusals of bad arguments. */
public final class Checks {
    private Checks() {}

    /** Throws unless {@code condition} holds; each {@code %s} of the message takes one value. */
    @SuppressWarnings("AnnotateFormatMethod")
    public static void require(boolean condition, String message, Object... values) {
        if (!condition) {
            throw new IllegalArgumentException(String.format(Locale.ROOT, message, values));
        }
    }

    public static <T> T given(T argument) {
        return Objects.requireNonNull(argument, "An argument is null; give a value");
    }

    public static double finite(double value, String name) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(name + " is " + value + "; give a finite number");
        }
        return value;
    }

    public static int index(int index, int count, String name) {
        if (index < 0 || index >= count) {
            throw new IllegalArgumentException(name + " " + index + " is out of range; "
                    + (count == 0 ? "there are none" : "use 0 to " + (count - 1)));
        }
        return index;
    }

    /** Refuses work that needs more than the heap can ever give. */
    public static void fitsHeap(double bytes, String what) {
        double heap = (double) Runtime.getRuntime().maxMemory();
        require(
                bytes <= 0.9 * heap,
                "%s needs about %.3g GB, and the heap holds %.3g GB, of which a tenth must stay free;"
                        + " raise -Xmx or make the problem smaller",
                what,
                bytes / 1e9,
                heap / 1e9);
    }

    /** Lets a cancelled run end soon. Every long loop calls it. */
    public static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The thread was interrupted");
        }
    }
}
