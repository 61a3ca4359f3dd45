package org.fermiontwa.ensemble.internal.scheduling;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.fermiontwa.internal.OwnThreads;
import org.fermiontwa.internal.SharedJobs;
import org.jspecify.annotations.Nullable;

/** The one loop that hands jobs to worker threads, and takes their values back in the order of submission. */
public final class JobLoop implements AutoCloseable {
    private static final long POLL_MILLIS = 10;

    private final Executor executor;
    private final SharedJobs shared;
    private final @Nullable ExecutorService own;
    private final OwnThreads ownThreads = new OwnThreads("fermion-twa-");

    /** Whoever claims a job first, its worker or the end of the loop, decides whether it runs. */
    private record Submitted<T>(FutureTask<T> future, AtomicBoolean claimed, CompletableFuture<Boolean> ended) {}

    /** Without an executor, it starts its own threads. */
    public JobLoop(int threads, @Nullable Executor supplied) {
        own = supplied != null ? null : Executors.newFixedThreadPool(threads, ownThreads);
        executor = supplied != null ? supplied : Objects.requireNonNull(own);
        shared = new SharedJobs(executor, threads);
    }

    /** Lets a job use the threads of this loop that have none, so that together they never exceed its count. */
    SharedJobs shared() {
        return shared;
    }

    /**
     * Runs jobs until there are no more, and then returns true, or until it is told to stop. A job's failure is thrown
     * here. However it ends, no job is running afterwards. All three functions are called on the calling thread.
     *
     * @param next is given the number of jobs under way, and gives another, or null if none is to start now
     * @param take is given the value of each job
     * @param proceed is asked after each value, and every 10 ms while there is none, whether to go on
     */
    public <T> boolean run(IntFunction<@Nullable Callable<T>> next, Consumer<T> take, BooleanSupplier proceed) {
        Deque<Submitted<T>> pending = new ArrayDeque<>();
        try {
            do {
                for (Callable<T> job = next.apply(pending.size()); job != null; job = next.apply(pending.size())) {
                    pending.add(submit(job));
                }
                if (pending.isEmpty()) {
                    return true;
                }
                poll(pending).ifPresent(take);
            } while (proceed.getAsBoolean());
            return false;
        } finally {
            List<Submitted<T>> started = pending.stream()
                    .filter(job -> !job.claimed.compareAndSet(false, true))
                    .toList();
            pending.forEach(job -> job.future.cancel(true));
            started.forEach(job -> job.ended.join());
        }
    }

    /**
     * As {@link #run}, for the jobs 0 to count − 1, of which at most {@code atOnce} are under way. It returns whether
     * every value was taken.
     */
    public <T> boolean runAll(
            int count, int atOnce, IntFunction<Callable<T>> job, ObjIntConsumer<T> take, BooleanSupplier proceed) {
        int[] taken = {0};
        run(
                pending -> pending < atOnce && taken[0] + pending < count ? job.apply(taken[0] + pending) : null,
                value -> take.accept(value, taken[0]++),
                proceed);
        return taken[0] == count;
    }

    private <T> Submitted<T> submit(Callable<T> work) {
        Submitted<T> job = new Submitted<>(new FutureTask<>(work), new AtomicBoolean(), new CompletableFuture<>());
        executor.execute(() -> {
            if (job.claimed.compareAndSet(false, true)) {
                job.future.run();
                job.ended.complete(true);
            }
        });
        return job;
    }

    /** The oldest job's value or failure, after a short wait; empty if it is not done or this thread is interrupted. */
    private static <T> Optional<T> poll(Deque<Submitted<T>> pending) {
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
        if (own != null) {
            own.shutdown();
            ownThreads.join();
        }
    }
}
