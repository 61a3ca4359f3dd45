package org.fermiontwa.examples.paper;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.examples.commands.HubbardExpansion;
import org.fermiontwa.examples.plot.Plots;
import org.fermiontwa.models.Hopping;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.plot.Plot;

/** The paper's expansion in one and two dimensions. */
final class HubbardFigures {
    private static final int[] INTERACTIONS = {0, 1, 3};

    private HubbardFigures() {}

    private static Simulation cloud(Lattice lattice, boolean longRange, int interaction, int... centre) {
        Hopping hopping = longRange ? Hopping.powerLaw(lattice, 1) : Hopping.nearestNeighbour(lattice);
        return HubbardExpansion.simulation(hopping, interaction, lattice.centre(centre), lattice.centre(centre));
    }

    private static String name(String figure, boolean longRange, int interaction) {
        return figure + (longRange ? "-alpha1-u" : "-nearest-u") + interaction;
    }

    private static String title(boolean longRange, int interaction) {
        return (longRange ? "1/r hopping" : "Nearest neighbours") + ", U = " + interaction;
    }

    static void chain(Paper paper) throws IOException {
        List<Supplier<Plot>> charts = new ArrayList<>();
        for (boolean longRange : new boolean[] {false, true}) {
            for (int interaction : INTERACTIONS) {
                String name = name("chain", longRange, interaction);
                Simulation simulation =
                        cloud(Lattice.chain(16), longRange, interaction, 4).at(0, 2, 4, 8);
                List<Result> results = new ArrayList<>(List.of(paper.sample(name, simulation, 20_000)));
                if (!paper.quick || !longRange) {
                    results.add(paper.exact(name, simulation));
                    paper.deviation(
                            name, results.get(0).get("n_up"), results.get(1).get("n_up"));
                }
                charts.add(() -> Plots.profiles(title(longRange, interaction), results, "n_up", "site"));
            }
        }
        paper.plot(
                "chain",
                () -> Plots.inRows(
                        INTERACTIONS.length, charts.stream().map(Supplier::get).toList()));
    }

    static void expansion(Paper paper) throws IOException {
        List<Supplier<Plot>> maps = new ArrayList<>();
        for (boolean longRange : new boolean[] {false, true}) {
            for (int interaction : INTERACTIONS) {
                Simulation simulation = cloud(Lattice.square(12, 12), longRange, interaction, 6, 6)
                        .at(longRange ? 6 : 1.5);
                Result result = paper.sample(name("expansion", longRange, interaction), simulation.antithetic(), 2000);
                maps.add(() -> Plot.maps(Lattice.square(12, 12), result.get("n_up"))
                        .title("n_up: " + title(longRange, interaction))
                        .range(0, 0.9));
            }
        }
        paper.plot(
                "expansion",
                () -> Plots.inRows(
                        INTERACTIONS.length, maps.stream().map(Supplier::get).toList()));
    }
}
