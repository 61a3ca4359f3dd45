package org.fermiontwa.ensemble.internal.scheduling;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.fermiontwa.internal.SharedJobs;
import org.jspecify.annotations.Nullable;

/** Tasks on worker threads, taken back in the order of submission. Once closed, none of them is running. */
public final class Tasks<T> implements AutoCloseable {
    private static final long POLL_MILLIS = 10;

    private final Executor executor;
    private final @Nullable ExecutorService own;
    private final Queue<Thread> ownThreads = new ConcurrentLinkedQueue<>();
    private final Deque<Job<T>> pending = new ArrayDeque<>();

    /** Whoever claims a task first, its worker or {@link #close}, decides whether it runs. */
    private record Job<T>(FutureTask<T> future, AtomicBoolean claimed, CompletableFuture<Boolean> ended) {}

    /** Without an executor, it starts its own threads. */
    public Tasks(int threads, @Nullable Executor supplied) {
        own = supplied != null
                ? null
                : Executors.newFixedThreadPool(threads, work -> {
                    Thread thread = new Thread(work, "fermion-twa-" + ownThreads.size());
                    thread.setDaemon(true);
                    ownThreads.add(thread);
                    return thread;
                });
        executor = supplied != null ? supplied : Objects.requireNonNull(own);
    }

    /** Another queue on the same threads, to be closed before this one. */
    public <U> Tasks<U> sibling() {
        return new Tasks<>(1, executor);
    }

    Executor executor() {
        return executor;
    }

    public int pending() {
        return pending.size();
    }

    public void submit(Callable<T> work) {
        Job<T> task = new Job<>(new FutureTask<>(work), new AtomicBoolean(), new CompletableFuture<>());
        pending.add(task);
        executor.execute(() -> {
            if (task.claimed.compareAndSet(false, true)) {
                task.future.run();
                task.ended.complete(true);
            }
        });
    }

    /**
     * The oldest task's value or failure, after a short wait; empty if it is not done or this thread is interrupted.
     */
    public Optional<T> poll() {
        try {
            T value = pending.getFirst().future.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            pending.removeFirst();
            return Optional.of(value);
        } catch (TimeoutException notYet) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        List<Job<T>> started = pending.stream()
                .filter(task -> !task.claimed.compareAndSet(false, true))
                .toList();
        pending.forEach(task -> task.future.cancel(true));
        started.forEach(task -> task.ended.join());
        if (own != null) {
            own.shutdown();
            ownThreads.forEach(SharedJobs::join);
        }
    }
}
