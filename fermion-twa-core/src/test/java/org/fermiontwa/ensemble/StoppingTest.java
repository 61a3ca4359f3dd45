package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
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
        assertThat(Arrays.stream(EnsembleAccess.unwrap(result).standardErrors())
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
    void theSetUpIsReportedStageByStageBeforeAnyCount() {
        Set<String> heard = new LinkedHashSet<>();
        ENDLESS.trajectories(4).run(RunOptions.defaults().onProgress(new RunOptions.Progress() {
            @Override
            public void update(long done, long total) {
                heard.add(done > 0 ? "trajectories" : "start");
            }

            @Override
            public void settingUp(String stage, Duration elapsed) {
                heard.add(stage);
            }
        }));
        assertThat(heard).containsExactly("mapping", "fingerprint", "start", "calibration", "trajectories");
    }

    /** Probing the observable at every time, or the drive at its 32,768 points, would take over a minute. */
    @Test
    void aSlowSetUpIsAbandonedAndItsEmptyResultStillResumesAndMerges() {
        AtomicInteger calls = new AtomicInteger();
        AtomicLong nanosPerCall = new AtomicLong();
        Runnable dawdle = () -> {
            calls.incrementAndGet();
            LockSupport.parkNanos(nanosPerCall.get());
        };
        Simulation slowMapping = Problems.chain(2)
                .until(1, 500)
                .observe("slow", Observable.ofPoint(1, (point, time) -> {
                    dawdle.run();
                    return new double[] {time};
                }));
        Simulation slowFingerprint = Simulation.of(Operator.hop(0, 1).times(Drive.of(time -> {
                    dawdle.run();
                    return time;
                })))
                .from(InitialState.fock(2, 0))
                .observe("n", Observable.occupations(0))
                .at(1);
        for (Simulation slow : List.of(slowMapping.trajectories(2), slowFingerprint.trajectories(2))) {
            calls.set(0);
            nanosPerCall.set(200_000_000);
            Result empty = slow.run(RunOptions.defaults().timeBudget(Duration.ofMillis(50)));
            assertThat(empty.stop()).isEqualTo(Result.Stop.TIME_BUDGET);
            assertThat(empty.trajectories()).isZero();
            assertThat(calls.get()).isLessThan(400);
            nanosPerCall.set(0);
            Result whole = slow.run(RunOptions.defaults().resume(empty));
            assertThat(Problems.numbers(whole)).isEqualTo(Problems.numbers(slow.run()));
            assertThat(Problems.numbers(empty.merge(whole))).isEqualTo(Problems.numbers(whole));
        }
    }

    @Test
    void aRunThatIsStoppedAtOnceStillRefusesAnotherProblemsResult() {
        RunOptions stopped = RunOptions.defaults()
                .cancelWhen(() -> true)
                .resume(Problems.chain(3).trajectories(4).run());
        assertThatThrownBy(() -> ENDLESS.run(stopped)).hasMessageContaining("different Hamiltonians");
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
