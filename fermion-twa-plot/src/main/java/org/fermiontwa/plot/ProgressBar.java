package org.fermiontwa.plot;

import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.fermiontwa.ensemble.RunOptions;
import org.jspecify.annotations.Nullable;

/**
 * A run's progress on standard error, for {@link RunOptions#onProgress}. A set-up shows once it has taken two seconds,
 * and the bar appears with the first finished trajectories, so that refusals and log lines come before it.
 *
 * <p>The bar ends its line when the run is complete, and can then serve another. Close it if a run may stop early. It
 * is not thread-safe.
 */
public final class ProgressBar implements RunOptions.Progress, AutoCloseable {
    private static final int WIDTH = 78;
    private static final int FIRST_SET_UP_SECONDS = 2;
    private static final int LONGEST_SILENCE_SECONDS = 30;

    private final String task;
    private me.tongfei.progressbar.@Nullable ProgressBar bar;
    private long nextSetUpSeconds = FIRST_SET_UP_SECONDS;
    private boolean complete;

    /** A bar with the name of its task in front. */
    public ProgressBar(String task) {
        this.task = task;
    }

    /** Prints whole lines, since the log may write between them, at intervals that grow. */
    @Override
    public void settingUp(String stage, Duration elapsed) {
        complete = false;
        if (elapsed.toSeconds() >= nextSetUpSeconds) {
            System.err.println("Setting up for " + elapsed.toSeconds() + " s: " + stage);
            nextSetUpSeconds = elapsed.toSeconds() + Math.min(LONGEST_SILENCE_SECONDS, elapsed.toSeconds());
        }
    }

    @Override
    public void update(long done, long total) {
        // A run may report its end twice, which must not open a second bar.
        boolean repeated = complete && done >= total;
        complete = done >= total;
        if (done == 0 || repeated) {
            close();
            return;
        }
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total)
                    .startsFrom(done, Duration.ZERO)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setConsumer(new DelegatingProgressBarConsumer(line -> System.err.print("\r" + line), WIDTH))
                    .build();
        }
        bar.maxHint(total).stepTo(done);
        if (complete) {
            close();
        }
    }

    /** Ends the bar's line, if it is still open. */
    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            bar = null;
            nextSetUpSeconds = FIRST_SET_UP_SECONDS;
            System.err.println();
        }
    }
}
