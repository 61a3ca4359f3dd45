package org.fermiontwa.io;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Holds back the end of the process after Ctrl-C or SIGTERM, so that a run can stop and be saved. It is the library's
 * only shutdown hook, and exists only while a guard is open. Thread-safe.
 *
 * <pre>{@code
 * try (ShutdownGuard guard = ShutdownGuard.open()) {
 *     checkpoint.run(simulation, RunOptions.defaults().cancelWhen(guard::signalled));
 * }
 * }</pre>
 */
public final class ShutdownGuard implements AutoCloseable {
    private static final long LONGEST_WAIT_SECONDS = 60;

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::holdBack, "shutdown-guard");
    private volatile boolean signalled;

    private ShutdownGuard() {}

    /** Until it is closed, a shutdown waits for this guard, though for a minute at most. */
    public static ShutdownGuard open() {
        ShutdownGuard guard = new ShutdownGuard();
        try {
            Runtime.getRuntime().addShutdownHook(guard.hook);
        } catch (IllegalStateException alreadyEnding) {
            guard.signalled = true;
        }
        return guard;
    }

    /** Whether the process has been asked to end. */
    public boolean signalled() {
        return signalled;
    }

    private void holdBack() {
        signalled = true;
        try {
            // The wait is bounded, since the guarded code may itself have called System.exit.
            closed.await(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Removes the hook. After a signal, the process now ends. */
    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyEnding) {
            signalled = true;
        }
    }
}
