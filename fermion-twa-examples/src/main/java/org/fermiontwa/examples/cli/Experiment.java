package org.fermiontwa.examples.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.examples.plot.Plots;
import org.fermiontwa.io.Checkpoint;
import org.fermiontwa.io.ResultFiles;
import org.fermiontwa.io.ShutdownGuard;
import org.fermiontwa.io.UnsavedResultException;
import org.fermiontwa.plot.ProgressBar;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that every simulating command has, and the run that they describe. */
public final class Experiment {
    enum Precision {
        DOUBLE,
        SINGLE
    }

    @Mixin
    Output output = new Output();

    @Option(names = "--times", paramLabel = "T", description = "Output times: 2,4,8 or 0:8:0.1. The start is always 0.")
    @Nullable
    Times times;

    @Option(
            names = "--methods",
            split = ",",
            paramLabel = "M",
            description = "Any of ftwa (default), mean-field, fluctuations, exact and, with windows, corrected.")
    @Nullable
    List<Solver> methods;

    @Option(names = "--trajectories", paramLabel = "N", description = "The number of trajectories (default: 1000).")
    @Nullable
    Long trajectories;

    @Option(
            names = "--range",
            paramLabel = "A:B",
            description = "Only trajectories A to B-1, for a job array; see merge.")
    Result.@Nullable Range range;

    @Option(names = "--seed", paramLabel = "S", description = "The seed of the noise (default: 0).")
    long seed;

    @Option(names = "--threads", paramLabel = "N", description = "Worker threads (default: all cores).")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description = "The integration error of a trajectory (default: 1e-5).")
    @Nullable
    Double tolerance;

    @Option(names = "--precision", paramLabel = "P", description = "double (default), or single for twice the speed.")
    Precision precision = Precision.DOUBLE;

    @Option(
            names = "--rank",
            paramLabel = "M",
            description = "At most M columns of orbitals, such as 32, for a cost linear in the sites.")
    @Nullable
    Integer rank;

    @Option(names = "--antithetic", description = "Sample in pairs with opposite noise.")
    boolean antithetic;

    @Option(
            names = "--propagation",
            paramLabel = "P",
            description = "automatic, or general for the slow reference path.")
    Propagation propagation = Propagation.AUTOMATIC;

    @Option(names = "--target-error", paramLabel = "X", description = "Stop once every standard error is this small.")
    @Nullable
    Double targetError;

    @Option(names = "--time-budget", paramLabel = "SECONDS", description = "Stop after this long.")
    @Nullable
    Double timeBudget;

    @Option(
            names = "--checkpoint",
            paramLabel = "FILE",
            description = "Keep progress in this file, and resume from it.")
    @Nullable
    Path checkpoint;

    @Option(
            names = "--checkpoint-every",
            paramLabel = "SECONDS",
            description = "The time between checkpoints (default: 30).")
    double checkpointSeconds = 30;

    public Output output() {
        return output;
    }

    public int threads() {
        return threads;
    }

    public Optional<Path> checkpoint() {
        return Optional.ofNullable(checkpoint);
    }

    public boolean setsTimesOrMethods() {
        return times != null || methods != null;
    }

    /** Runs the chosen methods, saves and summarises them. */
    public List<Result> run(Simulation problem, Times defaultTimes) throws IOException {
        return run(method -> problem, defaultTimes);
    }

    /** The same, where a method needs its own form of the problem. */
    public List<Result> run(Function<Result.Method, Simulation> problems, Times defaultTimes) throws IOException {
        Parsers.require(!corrects(), "This command has no windows to correct from; leave corrected out of --methods");
        List<Result> results = solve(problems, defaultTimes);
        compare(results);
        output.saySaved();
        return results;
    }

    boolean corrects() {
        return methods != null && methods.contains(Solver.CORRECTED);
    }

    /** The saved results, with fTWA first and the exact one last. */
    List<Result> solve(Function<Result.Method, Simulation> problems, Times defaultTimes) throws IOException {
        Map<Solver, Simulation> simulations = new TreeMap<>(Comparator.reverseOrder());
        for (Solver solver : Objects.requireNonNullElse(methods, List.of(Solver.FTWA))) {
            simulations.put(solver.run(), configure(problems.apply(solver.method()), defaultTimes));
        }
        RunOptions options = options();
        output.prepare();
        if (checkpoint != null) {
            Parsers.require(
                    simulations.containsKey(Solver.FTWA), "--checkpoint keeps fTWA runs only; add ftwa to --methods");
            ResultFiles.requireWritable(checkpoint);
        }
        List<Result> results = new ArrayList<>();
        // The exact solver and fluctuations go first, because they are the ones to refuse a problem for its size.
        for (Map.Entry<Solver, Simulation> next : simulations.entrySet()) {
            long start = System.nanoTime();
            boolean last = results.size() == simulations.size() - 1;
            solve(next.getKey(), next.getValue(), options, result -> {
                results.add(0, result);
                if (last) {
                    output.save(results);
                } else {
                    output.saveUnfinished(results);
                }
            });
            output.say(String.format(Locale.ROOT, "%s; %.1f s", results.get(0), (System.nanoTime() - start) / 1e9));
        }
        return results;
    }

    Simulation configure(Simulation problem, Times defaultTimes) {
        return configure(problem)
                .at(Objects.requireNonNullElse(times, defaultTimes).values());
    }

    /** Applies every option but the times. */
    public Simulation configure(Simulation problem) {
        Parsers.require(
                range == null || trajectories == null, "--range and --trajectories both say what to run; give one");
        Simulation simulation = problem.seed(seed).propagation(propagation);
        simulation = trajectories == null ? simulation : simulation.trajectories(trajectories);
        simulation = range == null ? simulation : simulation.trajectories(range.first(), range.end());
        simulation = tolerance == null ? simulation : simulation.tolerance(tolerance);
        simulation = precision == Precision.SINGLE ? simulation.singlePrecision() : simulation;
        simulation = rank == null ? simulation : simulation.lowRank(rank);
        return antithetic ? simulation.antithetic() : simulation;
    }

    public RunOptions options() {
        RunOptions options = RunOptions.defaults().threads(threads);
        options = targetError == null ? options : options.targetError(targetError);
        return timeBudget == null ? options : options.timeBudget(duration(timeBudget));
    }

    private static Duration duration(double seconds) {
        Parsers.require(seconds >= 0, "A duration is " + seconds + " seconds; give 0 or more");
        return Duration.ofNanos((long) (seconds * 1e9));
    }

    /** Writes a result away. */
    @FunctionalInterface
    public interface Keeper {
        void keep(Result result) throws IOException;
    }

    private void solve(Solver solver, Simulation simulation, RunOptions options, Keeper keeper) throws IOException {
        switch (solver) {
            case FTWA, CORRECTED -> sample(simulation, options, checkpoint, keeper);
            case MEAN_FIELD -> keeper.keep(simulation.meanField());
            case FLUCTUATIONS -> keeper.keep(fluctuations(simulation, options));
            case EXACT -> keeper.keep(exact(simulation));
        }
    }

    /** The exact result, with a progress bar. The option --time-budget does not apply to it. */
    public Result exact(Simulation simulation) {
        try (ProgressBar bar = new ProgressBar("exact")) {
            return ExactSolver.of(simulation)
                    .run(RunOptions.defaults().threads(threads).onProgress(bar));
        }
    }

    private Result fluctuations(Simulation simulation, RunOptions options) throws RunFailure {
        try (ProgressBar bar = new ProgressBar("fluctuations")) {
            Result result = simulation.fluctuations(options.onProgress(bar));
            if (result.trajectories() == 0) {
                throw new RunFailure(
                        "The fluctuations have nothing: the --time-budget ended first. Earlier results in "
                                + output.folder + " are kept",
                        null);
            }
            return result;
        }
    }

    /** An fTWA run with a progress bar. Whatever it has is kept, even after a signal or a failed checkpoint. */
    public Result sample(Simulation simulation, RunOptions options, @Nullable Path file, Keeper keeper)
            throws IOException {
        try (ShutdownGuard guard = ShutdownGuard.open()) {
            Result result;
            try (ProgressBar bar = new ProgressBar("fTWA")) {
                RunOptions shown = options.onProgress(bar).cancelWhen(guard::signalled);
                result = file == null
                        ? simulation.run(shown)
                        : Checkpoint.at(file).every(duration(checkpointSeconds)).run(simulation, shown);
            } catch (UnsavedResultException unsaved) {
                if (unsaved.result().trajectories() > 0) {
                    keeper.keep(unsaved.result());
                }
                throw unsaved;
            }
            if (result.trajectories() == 0) {
                throw new RunFailure(
                        "The run has nothing: "
                                + (guard.signalled() ? "a signal stopped it" : "its --time-budget ended")
                                + " before the first trajectory. Earlier results in " + output.folder + " are kept",
                        null);
            }
            keeper.keep(result);
            if (guard.signalled()) {
                // Said here, since the process ends with the guard.
                output.say("Stopped by a signal; " + result.trajectories() + " trajectories are saved in "
                        + output.folder);
                throw new RunFailure("The run was stopped", null);
            }
            return result;
        }
    }

    void compare(List<Result> results) {
        Result last = results.get(results.size() - 1);
        if (methods != null && methods.contains(Solver.FTWA) && Plots.isFluctuations(last)) {
            last.names()
                    .forEach(name -> output.say(String.format(
                            Locale.ROOT,
                            "ftwa: %s is at most %.3g from fluctuations",
                            name,
                            results.get(0).get(name).largestDifference(last.get(name)))));
        }
        if (last.method() == Result.Method.EXACT) {
            if (last.droppedWeight() > 0) {
                output.say(String.format(Locale.ROOT, "exact: dropped weight %.1e", last.droppedWeight()));
            }
            for (Result result : results.subList(0, results.size() - 1)) {
                result.names()
                        .forEach(name -> output.say(String.format(
                                Locale.ROOT,
                                "%s: %s is at most %.3g from exact",
                                Plots.methodName(result),
                                name,
                                result.get(name).largestDifference(last.get(name)))));
            }
        }
    }
}
