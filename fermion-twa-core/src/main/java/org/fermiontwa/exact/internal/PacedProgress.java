package org.fermiontwa.exact.internal;

import org.fermiontwa.ensemble.RunOptions.Progress;
import org.fermiontwa.ensemble.internal.scheduling.Watch;

/** Passes on every change of a count, and otherwise about ten reports a second. */
public final class PacedProgress implements Progress {
    private static final double REPORT_SECONDS = 0.1;

    private final Progress progress;
    private final Watch watch;
    private long last = -1;
    private double reported;

    public PacedProgress(Progress progress, Watch watch) {
        this.progress = progress;
        this.watch = watch;
    }

    @Override
    public void update(long done, long total) {
        if (done != last || watch.seconds() - reported >= REPORT_SECONDS) {
            last = done;
            reported = watch.seconds();
            progress.update(done, total);
        }
    }
}
