package org.fermiontwa.examples.paper;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.examples.cli.Experiment;
import org.fermiontwa.examples.cli.Parsers;
import org.fermiontwa.plot.Plot;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "paper", description = "Draws every figure of Davidson, Sels and Polkovnikov, arXiv:1604.08664.")
public final class Paper implements Callable<Integer> {
    @Mixin
    Experiment experiment = new Experiment();

    @Option(names = "--quick", description = "Fewer trajectories, without the slowest exact curves and ramps.")
    boolean quick;

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "NAME",
            description = "Some of chain, expansion, syk, two-site, ramps, fermi-surface.")
    @Nullable
    List<String> only;

    @Option(
            names = "--longest-exact-ramp",
            paramLabel = "T",
            description = "Solve ramps exactly up to this length (default: 320, or 10 if quick).")
    @Nullable
    Double longestExactRamp;

    @FunctionalInterface
    private interface Part {
        void draw() throws IOException;
    }

    @Override
    public Integer call() throws IOException {
        Parsers.require(
                !experiment.setsTimesOrMethods(),
                "The figures fix their own times and methods;"
                        + " leave out --times and --methods, or use a figure's own command");
        Map<String, Part> parts = new LinkedHashMap<>();
        parts.put("chain", () -> HubbardFigures.chain(this));
        parts.put("expansion", () -> HubbardFigures.expansion(this));
        parts.put("syk", () -> SykFigures.draw(this));
        parts.put("two-site", () -> FeshbachFigures.twoSites(this));
        parts.put(
                "ramps",
                () -> FeshbachFigures.ramps(this, Objects.requireNonNullElse(longestExactRamp, quick ? 10.0 : 320.0)));
        parts.put("fermi-surface", () -> FeshbachFigures.fermiSurface(this));
        if (only != null) {
            Parsers.require(parts.keySet().containsAll(only), "--only is " + only + "; choose from " + parts.keySet());
            parts.keySet().retainAll(only);
        }
        experiment.output().prepare();
        for (Part part : parts.values()) {
            part.draw();
        }
        return 0;
    }

    /** fTWA with the given count, or a fifth of it if quick, unless the options say otherwise. */
    Result sample(String name, Simulation simulation, int trajectories) throws IOException {
        Path file = experiment
                .checkpoint()
                .map(stem -> Path.of(stem + "." + name + ".npz"))
                .orElse(null);
        Simulation configured = experiment.configure(simulation.trajectories(quick ? trajectories / 5 : trajectories));
        return experiment.sample(configured, experiment.options(), file, result -> keep(name, result));
    }

    Result exact(String name, Simulation simulation) throws IOException {
        return keep(name, experiment.exact(experiment.configure(simulation)));
    }

    /** Each curve gets its own table, since they share the names of their observables. */
    Result keep(String name, Result result) throws IOException {
        experiment.output().table(name + "-" + result.method(), result);
        return result;
    }

    void deviation(String name, Series approximate, Series exact) {
        experiment
                .output()
                .say(String.format(
                        Locale.ROOT, "%s: at most %.4f from exact", name, approximate.largestDifference(exact)));
    }

    void plot(String name, Supplier<Plot> figure) throws IOException {
        experiment.output().picture(name, figure);
    }
}
