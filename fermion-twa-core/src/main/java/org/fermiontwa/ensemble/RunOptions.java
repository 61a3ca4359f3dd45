package org.fermiontwa.ensemble;

import static org.fermiontwa.internal.Checks.require;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.ensemble.internal.scheduling.Controls;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.Facade;

/**
 * Where a run executes, who hears of it, and what may end it early. None of these changes any trajectory. Callbacks run
 * on the thread that started the run. Immutable and thread-safe. Unlike the other values, options
 * cannot be serialised: they hold threads and callbacks.
 */
public final class RunOptions extends Facade {
    static {
        EnsembleAccess.install(new EnsembleAccess.Bridge(
                Simulation::problem,
                Simulation::new,
                Observable::quantity,
                RunOptions::controls,
                RunOptions::new,
                Result::outcome,
                Result::new,
                CorrectedResult::correction,
                CorrectedResult::new));
    }

    private final Controls controls;

    RunOptions(Controls controls) {
        this.controls = controls;
    }

    Controls controls() {
        return controls;
    }

    /** Hears how far a run is. */
    @FunctionalInterface
    public interface Progress {
        /** {@code done} of {@code total} trajectories are in the averages. */
        void update(long done, long total);

        /**
         * The run is still being set up. This is called at the start of each stage, such as "mapping", "fingerprint" or
         * "calibration", and about ten times a second during it.
         */
        default void settingUp(String stage, Duration elapsed) {}
    }

    /** The observables on one trajectory. Immutable and thread-safe. */
    public interface TrajectoryValues {
        /** The trajectory's index, as {@link Simulation#trajectory} takes it. */
        long index();

        /** A copy of one observable's values, by output time and component. */
        double[][] get(String name);
    }

    /** All cores, until the trajectory count is reached. */
    public static RunOptions defaults() {
        return new RunOptions(Controls.defaults());
    }

    /** The number of worker threads. They end with the run. */
    public RunOptions threads(int count) {
        require(count >= 1, "There are %s threads; give at least 1", count);
        return new RunOptions(
                controls.with(new Controls.Threads(count, controls.threads().executor())));
    }

    /** Runs on the caller's executor, which is left open. {@link #threads} should give its number of threads. */
    public RunOptions executor(Executor executor) {
        return new RunOptions(
                controls.with(new Controls.Threads(controls.threads().count(), executor)));
    }

    /** Reports during the set-up, at the start and whenever trajectories are added. */
    public RunOptions onProgress(Progress progress) {
        return with(controls.reports().withProgress(Checks.given(progress)));
    }

    /** Also hands the result so far to {@code action}, at most once per interval. */
    public RunOptions onPartialResult(Duration interval, Consumer<Result> action) {
        return with(controls.reports()
                .plus(new Controls.Listener(
                        Controls.seconds(interval), false, outcome -> action.accept(new Result(outcome)))));
    }

    /**
     * Also hands each trajectory's values to {@code action}, in the order of their indices, as they enter the averages.
     * A resumed run hands over only the trajectories that it adds.
     */
    public RunOptions onTrajectory(Consumer<TrajectoryValues> action) {
        return with(controls.reports().plusSink(Checks.given(action)));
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
        return with(controls.stopRules().withTargetError(standardError));
    }

    /** Stops after this much wall time, set-up included, with the trajectories finished by then. */
    public RunOptions timeBudget(Duration budget) {
        return with(controls.stopRules().withBudget(Controls.seconds(budget)));
    }

    /**
     * Stops once the condition holds; it is polled about every 10 ms. Interrupting the calling thread does the same.
     */
    public RunOptions cancelWhen(BooleanSupplier condition) {
        return with(controls.stopRules().withCancellation(condition));
    }

    /** Goes on from an earlier result of the same simulation, and ends with the bits of an unbroken run. */
    public RunOptions resume(Result earlier) {
        return new RunOptions(controls.resuming(EnsembleAccess.unwrap(earlier)));
    }

    private RunOptions with(Controls.StopRules rules) {
        return new RunOptions(controls.with(rules));
    }

    private RunOptions with(Controls.Reports reports) {
        return new RunOptions(controls.with(reports));
    }
}
