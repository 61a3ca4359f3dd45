package org.fermiontwa.internal;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadFactory;

/** Makes the threads of a pool that a run owns, and remembers them so that none outlives the run. Thread-safe. */
public final class OwnThreads implements ThreadFactory {
    private final String prefix;
    private final Queue<Thread> made = new ConcurrentLinkedQueue<>();

    /** Each thread's name is the prefix and a number. */
    public OwnThreads(String prefix) {
        this.prefix = prefix;
    }

    @Override
    public Thread newThread(Runnable work) {
        Thread thread = new Thread(work, prefix + made.size());
        thread.setDaemon(true);
        made.add(thread);
        return thread;
    }

    /** Waits for all to end, once their pool is shut down, and keeps an interrupt for later. */
    public void join() {
        boolean interrupted = Thread.interrupted();
        for (Thread thread : made) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
