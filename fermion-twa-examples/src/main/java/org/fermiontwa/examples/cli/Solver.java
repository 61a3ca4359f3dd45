package org.fermiontwa.examples.cli;

import java.util.Locale;
import org.fermiontwa.ensemble.Result;

/** What {@code --methods} takes: the library's methods, and fTWA corrected from windows. */
enum Solver {
    FTWA(Result.Method.FTWA),
    MEAN_FIELD(Result.Method.MEAN_FIELD),
    FLUCTUATIONS(Result.Method.MEAN_FIELD),
    EXACT(Result.Method.EXACT),
    CORRECTED(Result.Method.FTWA);

    private final Result.Method method;

    Solver(Result.Method method) {
        this.method = method;
    }

    /** The run that it needs. */
    Solver run() {
        return this == CORRECTED ? FTWA : this;
    }

    /** The method of that run's result. */
    Result.Method method() {
        return method;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
