package org.fermiontwa.ensemble.internal.scheduling;

import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.fermiontwa.internal.SharedJobs;
import org.jspecify.annotations.Nullable;

/** The one loop that hands jobs to worker threads, and takes their values back in the order of submission. */
public final class JobLoop implements AutoCloseable {
    private final Tasks<?> threads;
    private final SharedJobs shared;

    /** Without an executor, it starts its own threads. */
    public JobLoop(int count, @Nullable Executor supplied) {
        threads = new Tasks<>(count, supplied);
        shared = new SharedJobs(threads.executor(), count);
    }

    /** With which a job of this loop can use the threads that have none. */
    SharedJobs shared() {
        return shared;
    }

    <T> Tasks<T> tasks() {
        return threads.sibling();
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
        try (Tasks<T> tasks = tasks()) {
            do {
                for (Callable<T> job = next.apply(tasks.pending()); job != null; job = next.apply(tasks.pending())) {
                    tasks.submit(job);
                }
                if (tasks.pending() == 0) {
                    return true;
                }
                tasks.poll().ifPresent(take);
            } while (proceed.getAsBoolean());
            return false;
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

    @Override
    public void close() {
        threads.close();
    }
}
