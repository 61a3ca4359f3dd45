package org.fermiontwa.ensemble;

import static org.fermiontwa.internal.Checks.require;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.internal.Controls;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.Facade;
import org.fermiontwa.internal.Internals;

/**
 * Where a run executes, who hears of it, and what may end it early. None of these changes any trajectory. Callbacks run
 * on the thread that called {@link Simulation#run}. Immutable and thread-safe.
 */
public final class RunOptions extends Facade<Controls> {
    private RunOptions(Controls controls) {
        super(controls);
    }

    /** Hears how far a run is. */
    @FunctionalInterface
    public interface Progress {
        /** {@code done} of {@code total} trajectories are in the averages. */
        void update(long done, long total);
    }

    /** All cores, until the trajectory count is reached. */
    public static RunOptions defaults() {
        return new RunOptions(new Controls());
    }

    /** The number of worker threads. They end with the run. */
    public RunOptions threads(int count) {
        require(count >= 1, "There are %s threads; give at least 1", count);
        return with(controls -> controls.threads = count);
    }

    /** Runs on the caller's executor, which is left open. {@link #threads} should give its number of threads. */
    public RunOptions executor(Executor executor) {
        return with(controls -> controls.executor = executor);
    }

    /** Reports at the start and whenever trajectories are added. */
    public RunOptions onProgress(Progress progress) {
        return with(controls -> controls.progress = progress);
    }

    /** Also hands the result so far to {@code action}, at most once per interval. */
    public RunOptions onPartialResult(Duration interval, Consumer<Result> action) {
        Controls.Listener listener = new Controls.Listener(seconds(interval), action);
        return with(controls -> controls.listeners =
                Stream.concat(controls.listeners.stream(), Stream.of(listener)).toList());
    }

    /**
     * Stops once every standard error is at most this; the trajectory count is then a cap. It is checked after each 16
     * independent samples, and never before 64.
     */
    public RunOptions targetError(double standardError) {
        require(
                Checks.finite(standardError, "The target error") > 0,
                "The target error is %s; give a positive one",
                standardError);
        return with(controls -> controls.targetError = standardError);
    }

    /** Stops after this much wall time, with the trajectories finished by then. */
    public RunOptions timeBudget(Duration budget) {
        double seconds = seconds(budget);
        return with(controls -> controls.budgetSeconds = seconds);
    }

    /**
     * Stops once the condition holds; it is polled about every 10 ms. Interrupting the calling thread does the same.
     */
    public RunOptions cancelWhen(BooleanSupplier condition) {
        return with(controls -> controls.cancelled = condition);
    }

    /** Goes on from an earlier result of the same simulation, and ends with the bits of an unbroken run. */
    public RunOptions resume(Result earlier) {
        return with(controls -> controls.resumed = earlier);
    }

    private static double seconds(Duration duration) {
        require(!duration.isNegative(), "The duration %s is negative; give zero or more", duration);
        return duration.toSeconds() + duration.toNanosPart() / 1e9;
    }

    private RunOptions with(Consumer<Controls> change) {
        Controls copy = Internals.unwrap(this).copy();
        change.accept(copy);
        return new RunOptions(copy);
    }
}
