package org.fermiontwa.io;

import java.io.IOException;
import org.fermiontwa.ensemble.Result;

/**
 * A run ended, but its last checkpoint could not be written. The previous checkpoint is intact, and the result is here.
 */
public final class UnsavedResultException extends IOException {
    /** The result in memory. */
    private final Result result;

    UnsavedResultException(Result result, IOException cause) {
        super("The run ended, but was not saved: " + cause.getMessage(), cause);
        this.result = result;
    }

    /** The whole result, to be saved elsewhere. */
    public Result result() {
        return result;
    }
}
