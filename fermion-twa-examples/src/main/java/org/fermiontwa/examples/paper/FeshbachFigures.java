package org.fermiontwa.examples.paper;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.examples.commands.FeshbachQuench;
import org.fermiontwa.examples.commands.FeshbachRamp;
import org.fermiontwa.examples.plot.Charts;
import org.fermiontwa.examples.plot.Figure;
import org.fermiontwa.examples.plot.Plots;
import org.fermiontwa.models.Lattice;
import org.knowm.xchart.XYChart;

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
        paper.plot("two-site", () -> {
            XYChart chart = Plots.history("Two sites, 9 bosons each", results, "n_up");
            Charts.line(chart, "diagonal ensemble", Result.Method.EXACT, 3, new double[] {0, 50}, new double[] {
                steady, steady
            });
            return Figure.row(chart);
        });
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
        paper.plot("ramps", () -> {
            List<XYChart> charts = new ArrayList<>();
            int drawn = 0;
            for (Map.Entry<Integer, List<Result>> ramp : ramps.entrySet()) {
                if (drawn % 3 == 0) {
                    charts.add(Charts.axes(
                            "3x3 lattice, " + (drawn == 0 ? "fast" : "slow") + " ramps",
                            "t / ramp time τ",
                            "mean n_up"));
                }
                for (Result result : ramp.getValue()) {
                    Charts.line(
                            charts.get(drawn / 3),
                            Plots.label(result) + ", τ = " + ramp.getKey(),
                            result.method(),
                            drawn,
                            Arrays.stream(result.times())
                                    .map(time -> time / ramp.getKey())
                                    .toArray(),
                            Plots.average(result, "n_up").curve(0));
                }
                drawn++;
            }
            charts.add(modes(ramps.values().iterator().next()));
            return new Figure(charts.size(), charts);
        });
    }

    private static XYChart modes(List<Result> results) {
        XYChart chart = Charts.axes("Modes of the 3x3 lattice, τ = 10", Charts.TIME, "n_k");
        for (Result result : results) {
            int colour = 0;
            for (int k : new int[] {0, 1, 4}) {
                Charts.line(
                        chart,
                        Plots.label(result) + ", k = (" + k % 3 + "," + k / 3 + ")",
                        result.method(),
                        colour++,
                        result.times(),
                        result.get("n_k").curve(k));
            }
        }
        return chart;
    }

    static void fermiSurface(Paper paper) throws IOException {
        Simulation simulation = FeshbachRamp.simulation(
                        Lattice.square(10, 10).periodic(),
                        model -> model.states().fermiSea(59, 59),
                        10)
                .at(4, 6, 8, 10);
        Result result = paper.sample("fermi-surface", simulation, 2000);
        paper.plot(
                "fermi-surface",
                () -> new Figure(
                        2,
                        IntStream.range(0, 4)
                                .mapToObj(time -> Charts.map(
                                        "n_k, τ = 10, " + Plots.at(result, time),
                                        result.get("n_k").profile(time),
                                        10,
                                        true,
                                        1))
                                .toList()));
    }
}
