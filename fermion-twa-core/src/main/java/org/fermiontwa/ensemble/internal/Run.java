package org.fermiontwa.ensemble.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.Optional;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.internal.Internals;
import org.fermiontwa.internal.kernel.Kernels;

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

    private final long started = System.nanoTime();
    private final Problem problem;
    private final Controls controls;
    private final Ensemble ensemble;
    private final Identity identity;
    private final Moments moments;
    private final long first;
    private final long total;
    private final double[] lastHeard;
    private String solver = "";

    private record Chunk(double[][] samples, double seconds) {}

    public Run(Problem problem, Result.Method method, Controls controls, Kernels kernels) {
        problem.requireObservables();
        this.problem = problem;
        this.controls = controls;
        ensemble = new Ensemble(problem, method == Result.Method.FTWA, kernels);
        identity = Identity.of(problem, method, ensemble.fingerprint());
        if (identity.sampled()) {
            problem.requireWholeGroups();
        }
        first = identity.sampled() ? problem.first / identity.groupSize() : 0;
        total = identity.sampled() ? problem.end / identity.groupSize() - first : 1;
        moments = controls.resumed == null ? identity.emptyMoments() : resume(Internals.unwrap(controls.resumed));
        lastHeard = new double[controls.listeners.size()];
    }

    private Moments resume(Outcome earlier) {
        earlier.identity().difference(identity).ifPresent(what -> {
            throw new IllegalArgumentException("The result to resume is from another problem: the two have different "
                    + what + ". Use the same simulation, or start afresh under another name");
        });
        require(
                earlier.ranges().stream()
                        .allMatch(range -> range.first() == problem.first && range.end() <= problem.end),
                "The result to resume covers %s, which is not a start of %s;"
                        + " ask for at least the trajectories that it has",
                earlier.ranges(),
                new Result.Range(problem.first, problem.end));
        solver = earlier.solver();
        return earlier.moments().copy();
    }

    public Result finish() {
        reportProgress();
        Optional<Result.Stop> stop = finished().or(this::interrupted);
        try (Tasks<Chunk> tasks = new Tasks<>(controls.threads, controls.executor)) {
            long submitted = moments.count();
            // The first chunk is empty. It calibrates the steps, on a worker so that it can be cancelled.
            int size = 0;
            while (stop.isEmpty()) {
                while (submitted < total && tasks.pending() < (size == 0 ? 1 : 3L * controls.threads)) {
                    long from = first + submitted;
                    int count = (int) Math.min(size, total - submitted);
                    tasks.submit(() -> compute(from, count));
                    submitted += count;
                }
                Optional<Chunk> chunk = tasks.poll();
                if (chunk.isPresent()) {
                    size = nextSize(size, chunk.get());
                    stop = add(chunk.get());
                }
                stop = stop.or(this::interrupted);
            }
        }
        return result(moments, stop.get());
    }

    private Chunk compute(long from, int count) {
        double begin = seconds();
        return new Chunk(ensemble.groups(from, count), seconds() - begin);
    }

    private int nextSize(int size, Chunk chunk) {
        if (size == 0) {
            solver = ensemble.propagator().toString();
            return ensemble.batch();
        }
        boolean brief = chunk.samples.length == size && chunk.seconds < CHUNK_SECONDS;
        return brief && (long) size * moments.means().length < CHUNK_VALUES && size < 1024 ? 2 * size : size;
    }

    private Optional<Result.Stop> add(Chunk chunk) {
        Optional<Result.Stop> stop = Optional.empty();
        for (int k = 0; k < chunk.samples.length && stop.isEmpty(); k++) {
            moments.add(first + moments.count(), chunk.samples[k]);
            stop = finished();
        }
        if (chunk.samples.length > 0) {
            reportProgress();
        }
        for (int k = 0; k < lastHeard.length && stop.isEmpty(); k++) {
            if (seconds() - lastHeard[k] >= controls.listeners.get(k).seconds()) {
                controls.listeners.get(k).action().accept(result(moments.copy(), Result.Stop.RUNNING));
                lastHeard[k] = seconds();
            }
        }
        return stop;
    }

    private void reportProgress() {
        controls.progress.update(moments.count() * identity.groupSize(), total * identity.groupSize());
    }

    private Optional<Result.Stop> finished() {
        long count = moments.count();
        if (controls.targetError > 0
                && count >= FEWEST_FOR_TARGET
                && (count % TARGET_INTERVAL == 0 || count == total)
                && Arrays.stream(moments.standardErrors()).allMatch(error -> error <= controls.targetError)) {
            return Optional.of(Result.Stop.TARGET_ERROR);
        }
        return count == total ? Optional.of(Result.Stop.COUNT) : Optional.empty();
    }

    private Optional<Result.Stop> interrupted() {
        if (Thread.currentThread().isInterrupted() || controls.cancelled.getAsBoolean()) {
            return Optional.of(Result.Stop.CANCELLED);
        }
        return seconds() >= controls.budgetSeconds ? Optional.of(Result.Stop.TIME_BUDGET) : Optional.empty();
    }

    private double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }

    private Result result(Moments of, Result.Stop stop) {
        return Internals.wrap(Result.class, Outcome.of(identity, of, first * identity.groupSize(), stop, 0, solver));
    }
}
