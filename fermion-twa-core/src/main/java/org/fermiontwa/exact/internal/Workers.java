package org.fermiontwa.exact.internal;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.ensemble.internal.scheduling.Tasks;

/** The threads of one exact calculation. */
public final class Workers implements AutoCloseable {
    /** Below this dimension, handing work to threads costs more than it saves. */
    private static final int SMALL = 4000;

    private final int threads;
    private final Tasks<Boolean> tasks;

    public Workers(int threads) {
        this.threads = threads;
        tasks = new Tasks<>(threads, null);
    }

    /** Runs jobs that write to different places, and waits for all. */
    void run(int dimension, List<Runnable> jobs) {
        Integrator.checkInterrupt();
        if (threads == 1 || dimension < SMALL) {
            jobs.forEach(Runnable::run);
            return;
        }
        AtomicInteger next = new AtomicInteger();
        for (int thread = 0; thread < threads; thread++) {
            tasks.submit(() -> {
                for (int job = next.getAndIncrement(); job < jobs.size(); job = next.getAndIncrement()) {
                    jobs.get(job).run();
                }
                return true;
            });
        }
        while (tasks.pending() > 0) {
            if (tasks.poll().isEmpty()) {
                Integrator.checkInterrupt();
            }
        }
    }

    @Override
    public void close() {
        tasks.close();
    }
}
