package org.fermiontwa.ensemble.internal.scheduling;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.fermiontwa.dynamics.internal.Cores;
import org.fermiontwa.dynamics.internal.RunContext;
import org.fermiontwa.ensemble.Result.Stop;
import org.jspecify.annotations.Nullable;

/**
 * The clock and the workers of a run, and its watch for a cancellation or the end of its budget. It belongs to the
 * calling thread, and holds back that thread's interrupt until it is closed.
 */
public final class Watch implements AutoCloseable {
    private static final double REPORT_SECONDS = 0.1;

    /** A stage that takes longer says how far it is. */
    private static final double BRIEF_SECONDS = 1;

    private final long started = System.nanoTime();
    private final Controls controls;
    private final JobLoop workers;
    private final Cores cores;
    private volatile double done;
    private boolean interrupted;
    private double reported;
    private @Nullable Stop stop;

    public Watch(Controls controls) {
        this.controls = controls;
        workers = new JobLoop(controls.threads().count(), controls.threads().executor());
        cores = new Cores(controls.threads().count(), controls.threads().executor());
    }

    /** The loop on the run's workers. */
    public JobLoop jobs() {
        return workers;
    }

    /** For the trajectories of this run. */
    RunContext context() {
        return new RunContext(cores, share -> done = share, controls.resumed() != null);
    }

    public double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }

    /** Why the run must end now, if it must. The first reason stays. */
    public Optional<Stop> stop() {
        interrupted |= Thread.interrupted();
        if (stop == null && (interrupted || controls.stopRules().cancelled().getAsBoolean())) {
            stop = Stop.CANCELLED;
        } else if (stop == null && seconds() >= controls.stopRules().budgetSeconds()) {
            stop = Stop.TIME_BUDGET;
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
        report(stage);
        double begun = seconds();
        List<T> value = new ArrayList<>();
        workers.runAll(1, 1, only -> work, (done, only) -> value.add(done), () -> {
            if (value.isEmpty() && seconds() - reported >= REPORT_SECONDS) {
                boolean lengthy = done > 0 && seconds() - begun > BRIEF_SECONDS;
                report(lengthy ? stage + ", " + (int) (100 * done) + "% done" : stage);
            }
            return value.isEmpty() && !givesUp(patience);
        });
        return value.stream().findFirst();
    }

    private boolean givesUp(double patience) {
        return stop().isPresent() && seconds() >= patience;
    }

    /** Tells the caller which stage of the set-up is under way. */
    public void report(String stage) {
        reported = seconds();
        controls.reports().progress().settingUp(stage, Duration.ofNanos((long) (reported * 1e9)));
    }

    @Override
    public void close() {
        workers.close();
        cores.close();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
