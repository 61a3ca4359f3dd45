package org.fermiontwa.examples.cli;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fermiontwa.ensemble.CorrectedResult;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.WindowCorrection;
import org.fermiontwa.models.LatticeModel;
import org.fermiontwa.plot.ProgressBar;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code --methods corrected}, and the run of a lattice model that may ask for it. */
public final class WindowOptions {
    @Option(
            names = "--window",
            paramLabel = "L",
            description = "The windows of --methods corrected (default: 8, 3x3 or 2x2x2).")
    @Nullable
    Size window;

    @Option(
            names = "--window-trajectories",
            paramLabel = "N",
            description = "The trajectories of each window (default: the run's, from 4000 to 20000).")
    @Nullable
    Long trajectories;

    /** The results of the chosen methods, and the corrected one if it is among them. */
    public record Outcome(List<Result> results, Optional<CorrectedResult> corrected) {}

    /** As {@link Experiment#run}. The plain results are saved before the windows start. */
    public Outcome run(Experiment experiment, LatticeModel model, Simulation problem, Times defaultTimes)
            throws IOException {
        if (!experiment.corrects()) {
            Parsers.require(
                    window == null && trajectories == null,
                    "--window and --window-trajectories belong to a correction; add corrected to --methods");
            return new Outcome(experiment.run(problem, defaultTimes), Optional.empty());
        }
        WindowCorrection correction =
                WindowCorrection.of(experiment.configure(problem, defaultTimes), model.windows(extents(model)));
        correction = trajectories == null ? correction : correction.trajectories(trajectories);
        correction.requireSolvable();
        List<Result> results = experiment.solve(method -> problem, defaultTimes);
        CorrectedResult corrected = correct(experiment, correction, results);
        experiment.compare(results);
        summarise(experiment.output(), corrected, results.get(results.size() - 1));
        experiment.output().saySaved();
        return new Outcome(results, Optional.of(corrected));
    }

    private int[] extents(LatticeModel model) {
        if (window != null) {
            return window.lengths();
        }
        return switch (model.lattice().shape().length) {
            case 1 -> new int[] {8};
            case 2 -> new int[] {3, 3};
            default -> new int[] {2, 2, 2};
        };
    }

    private static CorrectedResult correct(Experiment experiment, WindowCorrection correction, List<Result> results)
            throws IOException {
        long start = System.nanoTime();
        CorrectedResult corrected;
        try (ProgressBar bar = new ProgressBar("windows")) {
            corrected = correction.correct(
                    results.get(0),
                    RunOptions.defaults().threads(experiment.threads()).onProgress(bar));
        }
        experiment.output().save(results, corrected);
        experiment
                .output()
                .say(String.format(
                        Locale.ROOT, "corrected: %s; %.1f s", corrected.solver(), (System.nanoTime() - start) / 1e9));
        return corrected;
    }

    private static void summarise(Output output, CorrectedResult corrected, Result last) {
        if (last.method() == Result.Method.EXACT) {
            corrected
                    .names()
                    .forEach(name -> output.say(String.format(
                            Locale.ROOT,
                            "corrected: %s is at most %.3g from exact",
                            name,
                            corrected.get(name).largestDifference(last.get(name)))));
        }
        output.say(corrected.toString());
    }
}
