package org.fermiontwa.examples.commands;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.fermiontwa.ensemble.CorrectedResult;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.examples.cli.Experiment;
import org.fermiontwa.examples.cli.Indices;
import org.fermiontwa.examples.cli.JumpOptions;
import org.fermiontwa.examples.cli.Output;
import org.fermiontwa.examples.cli.Parsers;
import org.fermiontwa.examples.cli.Size;
import org.fermiontwa.examples.cli.Times;
import org.fermiontwa.examples.cli.WindowOptions;
import org.fermiontwa.examples.plot.ErrorPlots;
import org.fermiontwa.examples.plot.Plots;
import org.fermiontwa.models.Hopping;
import org.fermiontwa.models.Hubbard;
import org.fermiontwa.models.Lattice;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "hubbard", description = "A cloud of fermions expands in the Hubbard model.")
public final class HubbardExpansion implements Callable<Integer> {
    @Mixin
    Experiment experiment = new Experiment();

    @Mixin
    WindowOptions windows = new WindowOptions();

    @Mixin
    JumpOptions jumps = new JumpOptions();

    @Option(names = "--size", paramLabel = "L", description = "The lattice: 16, 12x12 (default) or 4x4x4.")
    Size size = new Size(12, 12);

    @Option(names = "--periodic", description = "Periodic on every axis.")
    boolean periodic;

    @Option(names = "--alpha", paramLabel = "A", description = "Hopping 1/r^A (default: nearest neighbours).")
    @Nullable
    Double alpha;

    @Option(names = "--u", paramLabel = "U", description = "The interaction (default: 3).")
    double interaction = 3;

    @Option(
            names = "--centre",
            paramLabel = "L",
            description = "The doubly filled block (default: a quarter of a chain, else half of each axis).")
    @Nullable
    Size centre;

    @Option(names = "--up", paramLabel = "SITES", description = "The sites with spin up, such as 0,3.")
    @Nullable
    Indices up;

    @Option(names = "--down", paramLabel = "SITES", description = "The sites with spin down.")
    @Nullable
    Indices down;

    @Option(names = "--doublons", description = "Also observe the double occupancy of each site.")
    boolean doublons;

    public static Simulation simulation(Hopping hopping, double interaction, int[] up, int[] down) {
        return simulation(Hubbard.on(hopping).withInteraction(interaction), up, down);
    }

    private static Simulation simulation(Hubbard model, int[] up, int[] down) {
        return Simulation.of(model.hamiltonian())
                .from(model.states().occupied(up, down))
                .observe("n_up", model.observables().density(Hubbard.UP))
                .observe("n_down", model.observables().density(Hubbard.DOWN));
    }

    @Override
    public Integer call() throws IOException {
        Lattice lattice = size.lattice(periodic);
        Hopping hopping = alpha == null ? Hopping.nearestNeighbour(lattice) : Hopping.powerLaw(lattice, alpha);
        Hubbard model = Hubbard.on(hopping).withInteraction(interaction);
        Simulation densities = jumps.addTo(simulation(model, sites(up, lattice), sites(down, lattice)), model);
        WindowOptions.Outcome outcome = windows.run(
                experiment,
                model,
                doublons
                        ? densities.observe(
                                "double_occupancy", model.observables().doubleOccupancy())
                        : densities,
                size.lengths().length == 1 ? new Times(0, 2, 4, 8) : Times.upTo(1.5, 3));
        List<Result> results = outcome.results();
        Output output = experiment.output();
        for (String name : results.get(0).names()) {
            output.plot(name, () -> Plots.onLattice(results, name, lattice, false));
        }
        if (outcome.corrected().isPresent()) {
            CorrectedResult corrected = outcome.corrected().get();
            for (String name : corrected.names()) {
                output.plot(name + "-corrected", () -> ErrorPlots.onLattice(corrected, results, name, lattice));
            }
            output.plot("method-error", () -> ErrorPlots.history(corrected));
        }
        return 0;
    }

    private int[] sites(@Nullable Indices listed, Lattice lattice) {
        if (up != null || down != null) {
            Parsers.require(centre == null, "--centre and --up or --down both say what is filled; give one");
            return listed == null ? new int[0] : listed.values();
        }
        int share = size.lengths().length == 1 ? 4 : 2;
        return lattice.centre(
                centre != null
                        ? centre.lengths()
                        : Arrays.stream(size.lengths())
                                .map(length -> Math.max(1, length / share))
                                .toArray());
    }
}
