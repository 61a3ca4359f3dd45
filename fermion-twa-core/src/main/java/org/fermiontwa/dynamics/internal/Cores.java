package org.fermiontwa.dynamics.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares a run's threads and heap among its trajectories. Each batch has a thread of its own. Where there are fewer
 * batches than threads, or the heap holds fewer, the spare threads join in the loops of those that run. Thread-safe.
 */
public final class Cores implements AutoCloseable {
    /** For callers without threads to spare. It admits any number of batches. */
    public static final Cores ONE = new Cores(1);

    /** The share of the heap that the batches may fill together; the problem and its results need the rest. */
    private static final double HEAP_SHARE = 0.5;

    private final int count;
    private volatile int busy;
    private double bytesInUse;
    private @Nullable ExecutorService spare;

    /** One pass of a loop. */
    @FunctionalInterface
    public interface Job {
        /** No two jobs that run at the same time have the same {@code thread}, which counts from 0. */
        void run(int index, int thread);
    }

    public Cores(int count) {
        this.count = count;
    }

    public int count() {
        return count;
    }

    /** The threads that a loop of one batch can have just now. */
    public int share() {
        return Math.max(1, count / Math.max(1, busy));
    }

    /** Does the work of one batch, once the heap has room for its bytes beside those of the others. */
    <T> T occupy(double bytes, Supplier<T> work) {
        if (count == 1) {
            return work.get();
        }
        enter(bytes);
        try {
            return work.get();
        } finally {
            leave(bytes);
        }
    }

    private synchronized void enter(double bytes) {
        try {
            while (busy > 0
                    && bytesInUse + bytes > HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The thread was interrupted");
        }
        busy = busy + 1;
        bytesInUse += bytes;
    }

    private synchronized void leave(double bytes) {
        busy = busy - 1;
        bytesInUse -= bytes;
        notifyAll();
    }

    /** Runs independent jobs on at most so many threads, this one among them, and returns when all have ended. */
    public void forEach(int jobs, int threads, Job job) {
        AtomicInteger next = new AtomicInteger();
        List<CompletableFuture<Void>> others = new ArrayList<>();
        for (int thread = 1; thread < Math.min(threads, jobs); thread++) {
            int own = thread;
            others.add(CompletableFuture.runAsync(() -> work(next, jobs, job, own), spare()));
        }
        try {
            work(next, jobs, job, 0);
        } finally {
            next.set(jobs);
            join(others);
        }
    }

    private static void work(AtomicInteger next, int jobs, Job job, int thread) {
        for (int index = next.getAndIncrement(); index < jobs; index = next.getAndIncrement()) {
            job.run(index, thread);
        }
    }

    private static void join(List<CompletableFuture<Void>> others) {
        try {
            CompletableFuture.allOf(others.toArray(CompletableFuture<?>[]::new)).join();
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    private synchronized ExecutorService spare() {
        if (spare == null) {
            spare = Executors.newCachedThreadPool(work -> {
                Thread thread = new Thread(work, "fermion-twa-spare");
                thread.setDaemon(true);
                return thread;
            });
        }
        return spare;
    }

    /** Ends the spare threads, which are idle once every batch has ended. */
    @Override
    public synchronized void close() {
        if (spare != null) {
            spare.shutdown();
            try {
                spare.awaitTermination(1, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
