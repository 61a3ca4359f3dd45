package org.fermiontwa.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.ensemble.internal.scheduling.Controls;
import org.fermiontwa.ensemble.internal.statistics.Outcome;
import org.fermiontwa.io.internal.AtomicFile;
import org.fermiontwa.io.internal.results.FileUpdate;
import org.fermiontwa.io.internal.results.ResultArrays;
import org.fermiontwa.io.internal.results.RunLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A run that keeps its progress in a file. Run it again after any kill, or with more trajectories, and it goes on to
 * the bits of an unbroken run. The file is an ordinary stored result. A {@link ShutdownGuard} lets it save on
 * Ctrl-C or SIGTERM too. Immutable; one file serves one run at a time, and a second is refused.
 */
public final class Checkpoint {
    private static final Logger LOG = LoggerFactory.getLogger(Checkpoint.class);

    private final Path path;
    private final Duration interval;

    private Checkpoint(Path path, Duration interval) {
        this.path = path;
        this.interval = interval;
    }

    /** Saves to a path every 30 seconds, and at the end. */
    public static Checkpoint at(Path path) {
        return new Checkpoint(path, Duration.ofSeconds(30));
    }

    /** Saves at another interval. */
    public Checkpoint every(Duration other) {
        return new Checkpoint(path, other);
    }

    /** As {@link #run(Simulation, RunOptions)}, on all cores. */
    public Result run(Simulation simulation) throws IOException {
        return run(simulation, RunOptions.defaults());
    }

    /**
     * Runs, from the file if there is one. A path that cannot be written fails before any work. A failed write on the
     * way is logged, and the run goes on. If the run or a callback throws, the trajectories so far are saved first.
     * Whatever else the file holds, such as a correction, stays in it.
     *
     * @throws IOException if the path cannot be written, or another run is using it
     * @throws FileFormatException if the file is damaged or has a newer format; it is left untouched
     * @throws IllegalArgumentException if the file belongs to another problem; it is left untouched
     * @throws UnsavedResultException if the last write fails
     */
    @SuppressWarnings("try") // The lock is only held.
    public Result run(Simulation simulation, RunOptions options) throws IOException {
        AtomicFile.requireWritable(path);
        try (RunLock lock = RunLock.on(path)) {
            AtomicFile.removeLeftovers(path);
            Outcome stored = Files.exists(path) ? EnsembleAccess.unwrap(ResultFiles.load(path)) : null;
            Outcome amongExtras = stored != null && FileUpdate.hasExtras(path, stored) ? stored : null;
            Controls controls = EnsembleAccess.unwrap(options);
            Controls.Listener saver = new Controls.Listener(
                    Controls.seconds(interval), true, partial -> saveOrWarn(partial, amongExtras));
            Controls saving = controls.with(controls.reports().plus(saver));
            Result result = simulation.run(EnsembleAccess.options(stored == null ? saving : saving.resuming(stored)));
            try {
                save(EnsembleAccess.unwrap(result), amongExtras);
            } catch (IOException e) {
                throw new UnsavedResultException(result, e);
            }
            return result;
        }
    }

    /** {@code amongExtras} is the result that the run started from, if its file held anything else too. */
    private void save(Outcome outcome, @Nullable Outcome amongExtras) throws IOException {
        if (amongExtras == null || !Files.exists(path)) {
            AtomicFile.write(path, ResultArrays.encode(outcome)::writeTo);
        } else if (!outcome.ranges().equals(amongExtras.ranges())) {
            FileUpdate.write(path, outcome);
        }
    }

    private void saveOrWarn(Outcome partial, @Nullable Outcome amongExtras) {
        try {
            save(partial, amongExtras);
        } catch (IOException e) {
            LOG.warn("No checkpoint was written; the run goes on. {}", e.getMessage());
        }
    }
}
