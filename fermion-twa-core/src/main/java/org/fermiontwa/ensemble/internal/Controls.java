package org.fermiontwa.ensemble.internal;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.jspecify.annotations.Nullable;

/** What run options hold. They are changed only between being copied and being wrapped in new options. */
public final class Controls implements Cloneable {
    public int threads = Runtime.getRuntime().availableProcessors();
    public @Nullable Executor executor;
    public RunOptions.Progress progress = (done, total) -> {};
    public double targetError = Double.NaN;
    public double budgetSeconds = Double.POSITIVE_INFINITY;
    public BooleanSupplier cancelled = () -> false;
    public @Nullable Result resumed;
    public List<Listener> listeners = List.of();

    /** Someone who wants the partial result every so many seconds. */
    public record Listener(double seconds, Consumer<Result> action) {}

    public Controls copy() {
        try {
            return (Controls) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
