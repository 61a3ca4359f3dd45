package org.fermiontwa.examples.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.examples.cli.Experiment;
import org.fermiontwa.examples.cli.Parsers;
import org.fermiontwa.examples.cli.SeaOptions;
import org.fermiontwa.examples.cli.Size;
import org.fermiontwa.examples.cli.Times;
import org.fermiontwa.examples.plot.Plots;
import org.fermiontwa.models.Hubbard;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.plot.Plot;
import org.fermiontwa.plot.StructureFactor;
import org.fermiontwa.state.InitialState;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "correlate",
        description = "Two-time functions of the density, after a Hubbard quench from a Fermi sea.")
public final class Correlate implements Callable<Integer> {
    @Mixin
    Experiment experiment = new Experiment();

    @Mixin
    SeaOptions sea = new SeaOptions();

    @Option(
            names = "--size",
            paramLabel = "L",
            description = "The lattice, such as 10x10 (default: 36, with 9 filled).")
    Size size = new Size(36);

    @Option(names = "--periodic", description = "Periodic on every axis; it also gives S(q, w).")
    boolean periodic;

    @Option(names = "--u", paramLabel = "U", description = "The interaction (default: 1).")
    double interaction = 1;

    @Option(
            names = "--source",
            paramLabel = "S",
            description = "The site of the density at time 0 (default: the centre).")
    @Nullable
    Integer source;

    private Simulation simulation(Lattice lattice, int site) {
        Hubbard model = Hubbard.on(lattice).withInteraction(interaction);
        InitialState state = sea.state(model, lattice.sites() / 4);
        int mode = model.mode(site, Hubbard.UP);
        double mean = Simulation.of(Operator.ZERO)
                .from(state)
                .observe("n", Observable.occupations(mode))
                .at(0)
                .meanField()
                .get("n")
                .mean(0, 0);
        Observable a = model.observables().density(Hubbard.UP);
        Operator b = Operator.number(mode).minus(Operator.constant(mean));
        return Simulation.of(model.hamiltonian())
                .from(state)
                .observe("symmetric", Observable.symmetricCorrelation(a, b, 0))
                .observe("response", Observable.response(a, b, 0))
                .observe("otoc", Observable.squaredCommutator(a, b, 0));
    }

    @Override
    public Integer call() throws IOException {
        Lattice lattice = size.lattice(periodic);
        int site = source != null
                ? source
                : lattice.centre(Arrays.stream(size.lengths()).map(length -> 1).toArray())[0];
        Parsers.require(
                site >= 0 && site < lattice.sites(),
                "--source " + site + " is no site; give 0 to " + (lattice.sites() - 1));
        List<Result> results = experiment.run(simulation(lattice, site), Times.parse("0:9:0.15"));
        for (String name : results.get(0).names()) {
            experiment
                    .output()
                    .plot(
                            name,
                            () -> Plots.isChain(lattice)
                                    ? Plots.profiles(name, results, name, "site")
                                    : byDistance(results, name, lattice, site));
        }
        // One trajectory has no fluctuations, and so lacks the symmetric half of the spectrum.
        List<Result> fluctuating = results.stream()
                .filter(result -> result.method() != Result.Method.MEAN_FIELD)
                .toList();
        if (periodic && !fluctuating.isEmpty()) {
            writeStructureFactors(fluctuating, lattice, site);
        }
        return 0;
    }

    private static Plot byDistance(List<Result> results, String name, Lattice lattice, int site) {
        return Plot.row(results.stream()
                .map(result -> Plot.spaceTime(lattice, result.get(name), site).title(name + ", " + Plots.label(result)))
                .toArray(Plot[]::new));
    }

    private void writeStructureFactors(List<Result> results, Lattice lattice, int site) throws IOException {
        // A particle and a hole span at most the band and the interaction.
        double highest = 4 * size.lengths().length + Math.abs(interaction) + 1;
        List<StructureFactor> factors = new ArrayList<>();
        try {
            for (Result result : results) {
                factors.add(StructureFactor.of(lattice, site, result.get("symmetric"), result.get("response"))
                        .upTo(highest));
            }
        } catch (IllegalArgumentException unfit) {
            // The correlations are saved, so times that give no spectrum do not fail the run.
            experiment.output().say("No S(q, w): " + unfit.getMessage());
            return;
        }
        for (int k = 0; k < results.size(); k++) {
            experiment.output().data("structure-factor-" + results.get(k).method() + ".csv", factors.get(k)::writeCsv);
        }
        experiment
                .output()
                .plot(
                        "structure-factor",
                        () -> Plot.row(IntStream.range(0, results.size())
                                .mapToObj(k -> factors.get(k).plot().title("S(q, ω), " + Plots.label(results.get(k))))
                                .toArray(Plot[]::new)));
    }
}
