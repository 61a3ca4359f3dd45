package org.fermiontwa.ensemble.internal.scheduling;

import static org.fermiontwa.internal.Checks.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Result.Range;
import org.fermiontwa.ensemble.Result.Stop;
import org.fermiontwa.ensemble.RunOptions.TrajectoryValues;
import org.fermiontwa.ensemble.internal.identity.Fingerprint;
import org.fermiontwa.ensemble.internal.identity.Identity;
import org.fermiontwa.ensemble.internal.identity.StoredMethod;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.statistics.Moments;
import org.fermiontwa.ensemble.internal.statistics.Outcome;
import org.fermiontwa.internal.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * One run of an ensemble. Workers compute chunks of samples in any order and size; the calling thread adds the samples
 * one by one, by index. So threads, chunks, checkpoints and extensions all leave the same bits.
 */
public final class Run {
    /** An error estimated from fewer samples is too uncertain to stop on. */
    private static final int FEWEST_FOR_TARGET = 64;

    private static final int TARGET_INTERVAL = 16;
    private static final double CHUNK_SECONDS = 0.01;
    private static final int CHUNK_VALUES = 1 << 18;
    private static final int LARGEST_CHUNK = 1024;
    private static final long CHUNKS_PER_THREAD = 3;
    /** Even a run that is stopped at once checks its problem for this long, so that a bad one is still refused. */
    private static final double CHECK_SECONDS = 0.5;

    private final Problem problem;
    private final Controls controls;
    private final Watch watch;
    private final long first;
    private final long total;
    private final long samplesInFlight;
    private final Moments moments;
    private final double[] lastHeard;
    private Identity identity;
    private String solver;
    private long submitted;
    private int chunkSize;
    private long largestChunk;

    /** {@code trajectories} has the values of each, if someone wants them. */
    private record Chunk(double[][] samples, List<double[]> trajectories, double seconds) {}

    private record Streamed(long index, Identity identity, double[] values) implements TrajectoryValues {
        @Override
        public double[][] get(String name) {
            return identity.table(name, position -> values[position]);
        }
    }

    public static Outcome of(Problem problem, StoredMethod method, Controls controls, Kernels kernels) {
        try (Watch watch = new Watch(controls)) {
            return new Run(problem, method, controls, watch).finish(kernels, false);
        }
    }

    /** One of many fTWA runs inside another solver, which logs nothing. */
    public static Outcome quietly(Problem problem, Controls controls, Kernels kernels) {
        try (Watch watch = new Watch(controls)) {
            return new Run(problem, StoredMethod.FTWA, controls, watch).finish(kernels, true);
        }
    }

    private Run(Problem problem, StoredMethod method, Controls controls, Watch watch) {
        problem.requireObservables();
        problem.requireTimes();
        this.problem = problem;
        this.controls = controls;
        this.watch = watch;
        identity = Identity.of(problem, method, Fingerprint.NONE);
        if (identity.sampled()) {
            problem.requireWholeGroups();
        }
        first = identity.sampled() ? problem.sampling().first() / identity.groupSize() : 0;
        total = identity.sampled() ? problem.sampling().end() / identity.groupSize() - first : 1;
        samplesInFlight = Footprint.samplesInFlight(identity, controls);
        Outcome earlier = controls.resumed();
        moments = earlier == null ? Moments.empty(identity) : earlier.moments().copy();
        solver = earlier == null ? "" : earlier.solver();
        lastHeard = new double[controls.reports().listeners().size()];
    }

    private Outcome finish(Kernels kernels, boolean quiet) {
        Optional<SampleSource> checked = check(kernels, quiet);
        long resumedCount = moments.count();
        try {
            reportProgress();
            Outcome outcome = outcome(moments, stop().orElseGet(() -> sample(checked.orElseThrow())));
            checked.filter(source -> moments.count() > 0).ifPresent(source -> source.review(outcome));
            return outcome;
        } catch (RuntimeException | Error failure) {
            if (moments.count() > resumedCount) {
                store(failure);
            }
            throw failure;
        }
    }

    /** Maps the problem and takes its fingerprint, unless the run is stopped first. */
    private Optional<SampleSource> check(Kernels kernels, boolean quiet) {
        Outcome earlier = controls.resumed();
        // Earlier samples may be neither dropped nor handed back unchecked.
        double patience = earlier == null ? CHECK_SECONDS : Double.POSITIVE_INFINITY;
        Optional<SampleSource> mapped = watch.setUp("mapping", patience, () -> source(kernels, quiet));
        mapped.flatMap(source -> watch.setUp("fingerprint", patience, source::fingerprint))
                .ifPresent(fingerprint -> identity = identity.with(fingerprint));
        if (earlier != null) {
            requireResumable(earlier);
        }
        return mapped;
    }

    private SampleSource source(Kernels kernels, boolean quiet) {
        return identity.method() == StoredMethod.FLUCTUATIONS
                ? new Fluctuations(problem, kernels, watch.jobs().shared(), solver)
                : new Ensemble(problem, identity.method() == StoredMethod.FTWA, kernels, quiet, watch.context());
    }

    private void requireResumable(Outcome earlier) {
        earlier.identityBeside(identity).difference(identity).ifPresent(what -> {
            throw new IllegalArgumentException("The result to resume is from another problem: the two have different "
                    + what + ". Use the same simulation, or start afresh under another name");
        });
        Range asked = new Range(first * identity.groupSize(), (first + total) * identity.groupSize());
        require(
                earlier.ranges().stream()
                        .allMatch(range -> range.first() == asked.first() && range.end() <= asked.end()),
                "The result to resume covers %s, which is not a start of %s;"
                        + " ask for at least the trajectories that it has",
                earlier.ranges(),
                asked);
    }

    private Stop sample(SampleSource source) {
        Optional<String> path = watch.setUp("calibration", 0, source::path);
        // Partial results are stored and resumed too, so they need the remarks as much as the last one does.
        Runnable describe = () -> path.ifPresent(words -> solver = words + source.remarks());
        describe.run();
        Optional<Stop> stop = watch.stop();
        if (stop.isPresent()) {
            return stop.get();
        }
        largestChunk = Math.max(1, samplesInFlight / (controls.threads().count() + 1L));
        chunkSize = (int) Math.min(source.batch(), largestChunk);
        submitted = moments.count();
        Consumer<Chunk> take = chunk -> {
            describe.run();
            add(source, chunk);
        };
        watch.jobs().run(pending -> nextChunk(source, pending), take, () -> {
            reportWork(source);
            return stop().isEmpty();
        });
        return stop().orElseThrow();
    }

    private Optional<Stop> stop() {
        return finished().or(watch::stop);
    }

    private @Nullable Callable<Chunk> nextChunk(SampleSource source, int pending) {
        if (submitted == total
                || pending
                        >= Math.min(
                                source.mostAtOnce(),
                                CHUNKS_PER_THREAD * controls.threads().count())
                || submitted - moments.count() + chunkSize > samplesInFlight) {
            return null;
        }
        long from = first + submitted;
        int count = (int) Math.min(chunkSize, total - submitted);
        submitted += count;
        return () -> compute(source, from, count);
    }

    private Chunk compute(SampleSource source, long from, int count) {
        double begin = watch.seconds();
        List<double[]> trajectories = new ArrayList<>();
        double[][] samples = controls.reports().sinks().isEmpty()
                ? source.groups(from, count, values -> {})
                : source.groups(from, count, trajectories::add);
        return new Chunk(samples, trajectories, watch.seconds() - begin);
    }

    /** Handing over a chunk takes time, so chunks grow until that is small beside computing them. */
    private boolean isTooBrief(Chunk chunk) {
        return chunk.samples.length == chunkSize
                && chunk.seconds < CHUNK_SECONDS
                && chunkSize * identity.values() < CHUNK_VALUES
                && chunkSize < LARGEST_CHUNK;
    }

    private void add(SampleSource source, Chunk chunk) {
        if (isTooBrief(chunk) && 2L * chunkSize <= largestChunk) {
            chunkSize *= 2;
        }
        for (int k = 0; k < chunk.samples.length && finished().isEmpty(); k++) {
            stream(chunk, k);
            moments.add(first + moments.count(), chunk.samples[k]);
        }
        if (source.work().isEmpty()) {
            reportProgress();
        }
        List<Controls.Listener> listeners = controls.reports().listeners();
        for (int k = 0; k < lastHeard.length && finished().isEmpty(); k++) {
            Controls.Listener listener = listeners.get(k);
            if (watch.seconds() - lastHeard[k] >= listener.seconds()) {
                listener.action().accept(outcome(listener.stores() ? moments : moments.copy(), Stop.RUNNING));
                lastHeard[k] = watch.seconds();
            }
        }
    }

    /** It comes before the sample is added, so that a checkpoint holds no trajectory on which a sink failed. */
    private void stream(Chunk chunk, int sample) {
        int each = chunk.trajectories.size() / chunk.samples.length;
        for (int k = 0; k < each; k++) {
            TrajectoryValues values = new Streamed(
                    (first + moments.count()) * identity.groupSize() + k,
                    identity,
                    chunk.trajectories.get(sample * each + k));
            controls.reports().sinks().forEach(sink -> sink.accept(values));
        }
    }

    /** The samples before a failure are sound, and a later run can go on from them. */
    private void store(Throwable failure) {
        for (Controls.Listener listener : controls.reports().listeners()) {
            try {
                if (listener.stores()) {
                    listener.action().accept(outcome(moments, Stop.RUNNING));
                }
            } catch (RuntimeException another) {
                failure.addSuppressed(another);
            }
        }
    }

    private void reportProgress() {
        controls.reports().progress().update(moments.count() * identity.groupSize(), total * identity.groupSize());
    }

    /** A run of one long sample reports the work within it, which is not all done before the sample is added. */
    private void reportWork(SampleSource source) {
        source.work()
                .ifPresent(work -> controls.reports()
                        .progress()
                        .update(
                                moments.count() == total ? work.total() : Math.min(work.done(), work.total() - 1),
                                work.total()));
    }

    private Optional<Stop> finished() {
        long count = moments.count();
        double target = controls.stopRules().targetError();
        if (target > 0
                && count >= FEWEST_FOR_TARGET
                && (count % TARGET_INTERVAL == 0 || count == total)
                && IntStream.range(0, moments.means().length)
                        .allMatch(k -> moments.standardError(k, count) <= target)) {
            return Optional.of(Stop.TARGET_ERROR);
        }
        return count == total ? Optional.of(Stop.COUNT) : Optional.empty();
    }

    private Outcome outcome(Moments of, Stop stop) {
        return Outcome.of(identity, of, first * identity.groupSize(), stop, 0, solver);
    }
}
