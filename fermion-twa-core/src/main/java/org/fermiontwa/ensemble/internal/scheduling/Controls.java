package org.fermiontwa.ensemble.internal.scheduling;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.RunOptions.Progress;
import org.fermiontwa.ensemble.RunOptions.TrajectoryValues;
import org.fermiontwa.ensemble.internal.statistics.Outcome;
import org.fermiontwa.internal.Checks;
import org.jspecify.annotations.Nullable;

/** What run options hold. A new option joins the part that it belongs to. */
public record Controls(
        Threads threads,
        StopRules stopRules,
        Reports reports,
        @Nullable Outcome resumed) {
    public static Controls defaults() {
        return new Controls(
                new Threads(Runtime.getRuntime().availableProcessors(), null),
                new StopRules(Double.NaN, Double.POSITIVE_INFINITY, () -> false),
                new Reports((done, total) -> {}, List.of(), List.of()),
                null);
    }

    public static double seconds(Duration duration) {
        Checks.require(!duration.isNegative(), "The duration %s is negative; give zero or more", duration);
        return duration.toSeconds() + duration.toNanosPart() / 1e9;
    }

    /** Without an executor, a run starts its own threads. */
    public record Threads(int count, @Nullable Executor executor) {}

    /** What may end a run before its count; the target error is NaN if there is none. */
    public record StopRules(double targetError, double budgetSeconds, BooleanSupplier cancelled) {
        public StopRules withTargetError(double other) {
            return new StopRules(other, budgetSeconds, cancelled);
        }

        public StopRules withBudget(double seconds) {
            return new StopRules(targetError, seconds, cancelled);
        }

        public StopRules withCancellation(BooleanSupplier other) {
            return new StopRules(targetError, budgetSeconds, other);
        }
    }

    /** Who hears of a run: of its progress, of its partial outcomes, and of the values of each trajectory. */
    public record Reports(Progress progress, List<Listener> listeners, List<Consumer<TrajectoryValues>> sinks) {
        public Reports withProgress(Progress other) {
            return new Reports(other, listeners, sinks);
        }

        public Reports plus(Listener listener) {
            return new Reports(
                    progress,
                    Stream.concat(listeners.stream(), Stream.of(listener)).toList(),
                    sinks);
        }

        public Reports plusSink(Consumer<TrajectoryValues> sink) {
            return new Reports(
                    progress,
                    listeners,
                    Stream.concat(sinks.stream(), Stream.of(sink)).toList());
        }
    }

    /**
     * Someone who wants the partial outcome every so many seconds.
     *
     * @param stores whether it only writes the outcome away. Such a listener borrows the run's own moments, where
     *     others get a copy, and is also called if the run fails.
     */
    public record Listener(double seconds, boolean stores, Consumer<Outcome> action) {}

    public Controls with(Threads other) {
        return new Controls(other, stopRules, reports, resumed);
    }

    public Controls with(StopRules other) {
        return new Controls(threads, other, reports, resumed);
    }

    public Controls with(Reports other) {
        return new Controls(threads, stopRules, other, resumed);
    }

    public Controls resuming(Outcome earlier) {
        return new Controls(threads, stopRules, reports, earlier);
    }
}
