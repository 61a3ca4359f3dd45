package org.fermiontwa.internal;

import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Lets a job of a run share its work with the run's idle threads. The job's own thread takes part, and waits only for
 * pieces that another has begun, so it also ends when every thread is busy. Thread-safe.
 */
public final class SharedJobs {
    private final Executor executor;
    private final int threads;

    /** Limits the helpers that are asked for and have not begun, which a busy executor would pile up. */
    private final Semaphore mayQueue;

    public SharedJobs(Executor executor, int threads) {
        this.executor = executor;
        this.threads = threads;
        mayQueue = new Semaphore(threads - 1);
    }

    /** Runs the pieces 0 to count − 1 in any order. Once it returns or throws, none of them is running. */
    public void forEach(int count, IntConsumer piece) {
        AtomicInteger next = new AtomicInteger();
        Semaphore ended = new Semaphore(0);
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Runnable work = () -> {
            for (int k = next.getAndIncrement(); k < count; k = next.getAndIncrement()) {
                try {
                    if (failure.get() == null) {
                        piece.accept(k);
                    }
                } catch (RuntimeException | Error thrown) {
                    failure.compareAndSet(null, thrown);
                } finally {
                    ended.release();
                }
            }
        };
        for (int helper = 1; helper < Math.min(threads, count) && mayQueue.tryAcquire(); helper++) {
            askForHelp(work);
        }
        work.run();
        ended.acquireUninterruptibly(count);
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw (RuntimeException) thrown;
        }
    }

    private void askForHelp(Runnable work) {
        try {
            executor.execute(() -> {
                mayQueue.release();
                work.run();
            });
        } catch (RejectedExecutionException full) {
            mayQueue.release();
        }
    }
}
