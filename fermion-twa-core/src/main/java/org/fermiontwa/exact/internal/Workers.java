package org.fermiontwa.exact.internal;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.ensemble.internal.scheduling.JobLoop;

/** The threads of one exact calculation. */
public final class Workers implements AutoCloseable {
    /** Below this dimension, handing work to threads costs more than it saves. */
    private static final int SMALL = 4000;

    private final int threads;
    private final JobLoop loop;

    public Workers(int threads) {
        this.threads = threads;
        loop = new JobLoop(threads, null);
    }

    /** Runs jobs that write to different places, and waits for all. */
    void run(int dimension, List<Runnable> jobs) {
        Integrator.checkInterrupt();
        if (threads == 1 || dimension < SMALL) {
            jobs.forEach(Runnable::run);
            return;
        }
        AtomicInteger next = new AtomicInteger();
        Callable<Boolean> takeJobs = () -> {
            for (int job = next.getAndIncrement(); job < jobs.size(); job = next.getAndIncrement()) {
                jobs.get(job).run();
            }
            return true;
        };
        loop.runAll(threads, threads, thread -> takeJobs, (done, thread) -> {}, () -> {
            Integrator.checkInterrupt();
            return true;
        });
    }

    @Override
    public void close() {
        loop.close();
    }
}
