package org.fermiontwa.exact.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fermiontwa.dynamics.internal.Cores;
import org.fermiontwa.internal.Checks;

/** The threads of one exact calculation. */
public final class Workers implements AutoCloseable {
    /** Below this dimension, handing work to threads costs more than it saves. */
    private static final int SMALL = 4000;

    /** The numbers of a vector in one job: an even count, and few enough to stay in the cache. */
    private static final int RANGE = 8192;

    private final Cores cores;

    /** Work from one index up to another. */
    @FunctionalInterface
    interface RangeJob {
        void run(int from, int to);
    }

    /** The same, with a value. */
    @FunctionalInterface
    interface RangeValue {
        double of(int from, int to);
    }

    public Workers(int threads) {
        cores = new Cores(threads, null);
    }

    /** Runs jobs that write to different places, and waits for all. */
    void run(int dimension, List<Runnable> jobs) {
        Checks.checkInterrupt();
        if (cores.count() == 1 || dimension < SMALL) {
            jobs.forEach(Runnable::run);
        } else {
            cores.forEach(jobs.size(), job -> {
                Checks.checkInterrupt();
                jobs.get(job).run();
            });
        }
    }

    /** Divides the numbers of a vector into ranges, which keep each complex amplitude whole. */
    void forRanges(int length, RangeJob job) {
        forRanges(length / 2, length, RANGE, job);
    }

    /** Divides the indices below {@code count} into ranges of {@code perJob}, for work of some dimension. */
    void forRanges(int dimension, int count, int perJob, RangeJob job) {
        List<Runnable> jobs = new ArrayList<>();
        for (int start = 0; start < count; start += perJob) {
            int from = start;
            jobs.add(() -> job.run(from, Math.min(count, from + perJob)));
        }
        run(dimension, jobs);
    }

    /** The ranges and the order of the sum are fixed, so that its bits do not depend on the threads. */
    double sumOverRanges(int length, RangeValue value) {
        double[] parts = new double[length / RANGE + 1];
        forRanges(length, (from, to) -> parts[from / RANGE] = value.of(from, to));
        return Arrays.stream(parts).sum();
    }

    @Override
    public void close() {
        cores.close();
    }
}
