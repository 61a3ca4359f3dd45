package org.fermiontwa.ensemble.internal.scheduling;

import java.util.Optional;
import java.util.concurrent.Callable;
import org.fermiontwa.ensemble.internal.statistics.Ending;
import org.jspecify.annotations.Nullable;

/**
 * The clock and the workers of a run, and its watch for a cancellation or the end of its budget. It belongs to the
 * calling thread, and holds back that thread's interrupt until it is closed.
 */
public final class Watch implements AutoCloseable {
    private static final double REPORT_SECONDS = 0.1;

    private final long started = System.nanoTime();
    private final Controls controls;
    private final Tasks<?> workers;
    private boolean interrupted;
    private @Nullable Ending stop;

    public Watch(Controls controls) {
        this.controls = controls;
        workers = new Tasks<>(controls.threads().count(), controls.threads().executor());
    }

    /** A new queue on the run's workers. */
    public <T> Tasks<T> tasks() {
        return workers.sibling();
    }

    public double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }

    /** Why the run must end now, if it must. The first reason stays. */
    public Optional<Ending> stop() {
        interrupted |= Thread.interrupted();
        if (stop == null && (interrupted || controls.stopRules().cancelled().getAsBoolean())) {
            stop = Ending.CANCELLED;
        } else if (stop == null && seconds() >= controls.stopRules().budgetSeconds()) {
            stop = Ending.TIME_BUDGET;
        }
        return Optional.ofNullable(stop);
    }

    /**
     * Does one stage of the set-up on a worker, and reports it meanwhile. If the run must end, and is at least
     * {@code patience} seconds old, the worker is interrupted and nothing is returned.
     */
    public <T> Optional<T> setUp(String stage, double patience, Callable<T> work) {
        if (givesUp(patience)) {
            return Optional.empty();
        }
        double reported = report(stage);
        try (Tasks<T> tasks = tasks()) {
            tasks.submit(work);
            Optional<T> value = tasks.poll();
            while (value.isEmpty() && !givesUp(patience)) {
                reported = seconds() - reported < REPORT_SECONDS ? reported : report(stage);
                value = tasks.poll();
            }
            return value;
        }
    }

    private boolean givesUp(double patience) {
        return stop().isPresent() && seconds() >= patience;
    }

    private double report(String stage) {
        double now = seconds();
        controls.reports().setUp().accept(stage, now);
        return now;
    }

    @Override
    public void close() {
        workers.close();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
