package org.fermiontwa.examples;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The options and the input were sound, but the run gave nothing, was stopped, or could not be written. */
final class RunFailure extends IOException {
    RunFailure(@Nullable String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
