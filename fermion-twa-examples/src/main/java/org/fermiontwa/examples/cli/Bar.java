package org.fermiontwa.examples.cli;

import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.fermiontwa.ensemble.RunOptions;
import org.jspecify.annotations.Nullable;

/**
 * A run's progress on standard error. A set-up shows once it has taken two seconds, and the bar appears with the first
 * finished trajectories, so that refusals and log lines come before it.
 */
final class Bar implements RunOptions.Progress, AutoCloseable {
    private static final int WIDTH = 78;

    private final String task;
    private @Nullable ProgressBar bar;
    private long nextSetUpSeconds = 2;

    Bar(String task) {
        this.task = task;
    }

    /** Whole lines, since the log may write between them, at intervals that grow. */
    @Override
    public void settingUp(String stage, Duration elapsed) {
        if (elapsed.toSeconds() >= nextSetUpSeconds) {
            System.err.println("Setting up for " + elapsed.toSeconds() + " s: " + stage);
            nextSetUpSeconds = elapsed.toSeconds() + Math.min(30, elapsed.toSeconds());
        }
    }

    @Override
    public void update(long done, long total) {
        if (bar == null && done > 0) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total)
                    .startsFrom(done, Duration.ZERO)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setConsumer(new DelegatingProgressBarConsumer(line -> System.err.print("\r" + line), WIDTH))
                    .build();
        }
        if (bar != null) {
            bar.stepTo(done);
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            System.err.println();
        }
    }
}
