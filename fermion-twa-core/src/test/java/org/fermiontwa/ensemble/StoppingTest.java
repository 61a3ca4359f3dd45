package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.internal.Internals;
import org.fermiontwa.testing.Problems;
import org.junit.jupiter.api.Test;

class StoppingTest {
    private static final Simulation ENDLESS = Problems.chain(2).trajectories(1_000_000_000_000L);

    private static void assertIsTheRunOfItsLength(Result partial) {
        assertThat(Problems.numbers(partial))
                .isEqualTo(Problems.numbers(
                        ENDLESS.trajectories(partial.trajectories()).run()));
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("fermion-twa"));
    }

    @Test
    void aTargetErrorEndsTheRunAtTheSameCountOnAnyThreads() {
        Result result = ENDLESS.run(RunOptions.defaults().targetError(0.02).threads(1));
        assertThat(result.stop()).isEqualTo(Result.Stop.TARGET_ERROR);
        assertThat(Arrays.stream(Internals.unwrap(result).standardErrors())
                        .max()
                        .orElseThrow())
                .isBetween(0.019, 0.02);
        assertThat(ENDLESS.run(RunOptions.defaults().targetError(0.02).threads(7))
                        .trajectories())
                .isEqualTo(result.trajectories());
        assertIsTheRunOfItsLength(result);
    }

    @Test
    void theCapEndsAnUnreachableTargetAndEqualSamplesDoNotEndItEarly() {
        RunOptions options = RunOptions.defaults().targetError(1e-9);
        Result capped = ENDLESS.trajectories(10).run(options);
        assertThat(capped.stop()).isEqualTo(Result.Stop.COUNT);
        assertThat(capped.trajectories()).isEqualTo(10);
        assertThat(ENDLESS.at(0).run(options).trajectories()).isEqualTo(64);
    }

    @Test
    void cancellingGivesTheValidPartialResult() {
        AtomicLong done = new AtomicLong();
        Result result = ENDLESS.run(RunOptions.defaults()
                .onProgress((count, total) -> done.set(count))
                .cancelWhen(() -> done.get() > 100));
        assertThat(result.stop()).isEqualTo(Result.Stop.CANCELLED);
        assertThat(result.trajectories()).isEqualTo(done.get());
        assertIsTheRunOfItsLength(result);
    }

    @Test
    void anInterruptCancelsAndStaysSet() {
        Result result = ENDLESS.run(RunOptions.defaults().onProgress((count, total) -> {
            if (count > 100) {
                Thread.currentThread().interrupt();
            }
        }));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.stop()).isEqualTo(Result.Stop.CANCELLED);
        assertIsTheRunOfItsLength(result);
    }

    @Test
    void aTimeBudgetEndsEvenATrajectoryThatWouldTakeHours() {
        for (Propagation propagation : Propagation.values()) {
            Result result = ENDLESS.at(1e7)
                    .propagation(propagation)
                    .run(RunOptions.defaults().timeBudget(Duration.ofMillis(100)));
            assertThat(result.stop()).isEqualTo(Result.Stop.TIME_BUDGET);
            assertThat(result.trajectories()).isZero();
            assertThat(result.get("n").mean(0, 0)).isNaN();
        }
    }

    @Test
    void aCallersExecutorIsUsedAndLeftOpen() {
        ExecutorService pool = Executors.newFixedThreadPool(3);
        AtomicInteger tasks = new AtomicInteger();
        Result result = ENDLESS.trajectories(100).run(RunOptions.defaults().executor(task -> {
            tasks.incrementAndGet();
            pool.execute(task);
        }));
        assertThat(tasks.get()).isPositive();
        assertThat(pool.shutdownNow()).isEmpty();
        assertIsTheRunOfItsLength(result);
        assertIsTheRunOfItsLength(
                ENDLESS.trajectories(100).run(RunOptions.defaults().executor(Runnable::run)));
    }
}
