package org.fermiontwa.examples.paper;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.examples.commands.FeshbachQuench;
import org.fermiontwa.examples.commands.FeshbachRamp;
import org.fermiontwa.examples.plot.Plots;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.plot.Plot;

/** The three figures of the paper's supplement. */
final class FeshbachFigures {
    private FeshbachFigures() {}

    static void twoSites(Paper paper) throws IOException {
        Simulation simulation = new FeshbachQuench().simulation().until(50, 250);
        List<Result> results = List.of(
                paper.exact("two-site", simulation),
                paper.sample("two-site", simulation, 20_000),
                paper.keep("two-site", simulation.meanField()));
        for (Result result : results.subList(1, 3)) {
            paper.deviation(
                    "two-site-" + result.method(),
                    Plots.average(result, "n_up"),
                    Plots.average(results.get(0), "n_up"));
        }
        double steady = Plots.average(
                        paper.keep(
                                "two-site-diagonal", ExactSolver.of(simulation).diagonalEnsemble()),
                        "n_up")
                .mean(0, 0);
        Plot diagonal = Plot.curve("diagonal ensemble", new double[] {0, 50}, new double[] {steady, steady})
                .colour(3);
        paper.plot(
                "two-site",
                () -> Plots.history("Two sites, 9 bosons each", results, "n_up").and(diagonal));
    }

    static void ramps(Paper paper, double longestExact) throws IOException {
        Map<Integer, List<Result>> ramps = new TreeMap<>();
        for (int length = 10; length <= (paper.quick ? 40 : 320); length *= 2) {
            String name = "ramp-" + length;
            Simulation simulation = FeshbachRamp.simulation(
                            Lattice.square(3, 3).periodic(),
                            model -> model.states().fermiSea(5, 5),
                            length)
                    .until(2.0 * length, 160);
            List<Result> results = new ArrayList<>(List.of(paper.sample(name, simulation, 2000)));
            if (length <= longestExact) {
                results.add(paper.exact(name, simulation));
                paper.deviation(name, Plots.average(results.get(0), "n_up"), Plots.average(results.get(1), "n_up"));
                paper.deviation(
                        name + " by mode",
                        results.get(0).get("n_k"),
                        results.get(1).get("n_k"));
            }
            ramps.put(length, results);
        }
        paper.plot(
                "ramps",
                () -> Plot.row(fillings(ramps), modes(ramps.values().iterator().next())));
    }

    /** Three ramps to a panel. */
    private static Plot fillings(Map<Integer, List<Result>> ramps) {
        List<Integer> lengths = List.copyOf(ramps.keySet());
        List<Plot> panels = new ArrayList<>();
        for (int first = 0; first < lengths.size(); first += 3) {
            List<Plot> curves = new ArrayList<>();
            for (int length : lengths.subList(first, Math.min(lengths.size(), first + 3))) {
                for (Result result : ramps.getOrDefault(length, List.of())) {
                    Plot curve = Plot.curve(
                            Plots.label(result) + ", τ = " + length,
                            Arrays.stream(result.times())
                                    .map(time -> time / length)
                                    .toArray(),
                            Plots.average(result, "n_up").curve(0));
                    curves.add(Plots.styled(curve, result).colour(lengths.indexOf(length)));
                }
            }
            panels.add(Plots.overlaid(curves)
                    .title("3x3 lattice, " + (first == 0 ? "fast" : "slow") + " ramps")
                    .labels("t / ramp time τ", "mean n_up"));
        }
        return Plot.row(panels.toArray(Plot[]::new));
    }

    private static Plot modes(List<Result> results) {
        List<Plot> curves = new ArrayList<>();
        for (Result result : results) {
            int colour = 0;
            for (int k : new int[] {0, 1, 4}) {
                String label = Plots.label(result) + ", k = (" + k % 3 + "," + k / 3 + ")";
                curves.add(Plots.styled(Plot.curves(label, result.get("n_k"), k), result)
                        .colour(colour++));
            }
        }
        return Plots.overlaid(curves).title("Modes of the 3x3 lattice, τ = 10").labels(Plots.TIME, "n_k");
    }

    static void fermiSurface(Paper paper) throws IOException {
        Lattice lattice = Lattice.square(10, 10).periodic();
        Simulation simulation = FeshbachRamp.simulation(
                        lattice, model -> model.states().fermiSea(59, 59), 10)
                .at(4, 6, 8, 10);
        Result result = paper.sample("fermi-surface", simulation, 2000);
        paper.plot(
                "fermi-surface",
                () -> Plot.column(
                                Plot.momentumMaps(lattice, result.get("n_k"), 0, 1),
                                Plot.momentumMaps(lattice, result.get("n_k"), 2, 3))
                        .title("n_k, τ = 10")
                        .range(0, 1));
    }
}
