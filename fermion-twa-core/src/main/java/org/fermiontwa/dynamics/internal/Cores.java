package org.fermiontwa.dynamics.internal;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.fermiontwa.internal.OwnThreads;
import org.fermiontwa.internal.SharedJobs;
import org.jspecify.annotations.Nullable;

/**
 * Shares a run's threads and heap among its trajectories. Each batch has a thread of its own. Where there are fewer
 * batches than threads, or the heap holds fewer, the spare threads join in the loops of those that run. Thread-safe.
 */
public final class Cores implements AutoCloseable {
    /** For callers without threads to spare. It admits any number of batches. */
    public static final Cores ONE = new Cores(1, Runnable::run);

    /** The share of the heap that the batches may fill together; the problem and its results need the rest. */
    private static final double HEAP_SHARE = 0.5;

    private final int count;
    private final OwnThreads spare = new OwnThreads("fermion-twa-spare-");
    private volatile int busy;
    private double bytesInUse;
    private final @Nullable ExecutorService own;
    private final SharedJobs shared;

    /**
     * Without an executor, the spare threads are its own. They are not those of the batches, which may be waiting for
     * the heap or for another batch.
     */
    public Cores(int count, @Nullable Executor supplied) {
        this.count = count;
        own = supplied != null ? null : Executors.newCachedThreadPool(spare);
        shared = new SharedJobs(supplied != null ? supplied : Objects.requireNonNull(own), count);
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

    /** Runs independent pieces on as many threads, this one among them, and returns when all have ended. */
    public void forEach(int pieces, IntConsumer piece) {
        if (pieces == 1) {
            piece.accept(0);
        } else {
            shared.forEach(pieces, piece);
        }
    }

    /** Ends the spare threads, which are idle once every batch has ended. */
    @Override
    public void close() {
        if (own != null) {
            own.shutdown();
            spare.join();
        }
    }
}
