package org.fermiontwa.exact.internal;

import java.util.List;
import org.fermiontwa.dynamics.internal.Cores;
import org.fermiontwa.internal.Checks;

/** The threads of one exact calculation. */
public final class Workers implements AutoCloseable {
    /** Below this dimension, handing work to threads costs more than it saves. */
    private static final int SMALL = 4000;

    private final Cores cores;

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

    @Override
    public void close() {
        cores.close();
    }
}
