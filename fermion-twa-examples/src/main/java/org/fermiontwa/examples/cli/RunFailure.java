package org.fermiontwa.examples.cli;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The options and the input were sound, but the run gave nothing, was stopped, or could not be written. */
public final class RunFailure extends IOException {
    public RunFailure(@Nullable String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
