package org.fermiontwa.examples.paper;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.examples.cli.SykOptions;
import org.fermiontwa.examples.plot.Plots;
import org.fermiontwa.models.Syk;
import org.fermiontwa.plot.Plot;
import org.fermiontwa.weyl.Decoupling;

/** The paper's two SYK figures, which share their exact curve. */
final class SykFigures {
    private SykFigures() {}

    static void draw(Paper paper) throws IOException {
        SykOptions syk = new SykOptions();
        Simulation simulation = syk.simulation(syk.hamiltonian()).until(10, 40);
        Result exact = paper.exact("syk", simulation);
        Result meanField = paper.keep("syk", simulation.meanField());
        paper.deviation("syk-mean-field", meanField.get("n_filled"), exact.get("n_filled"));
        Map<String, Result> sampled = new LinkedHashMap<>();
        for (Map.Entry<String, Decoupling> choice :
                List.of(Map.entry("tau", Syk.TAU), Map.entry("rho", Syk.RHO), Map.entry("mixed", Syk.MIXED))) {
            Result result = paper.sample("syk-" + choice.getKey(), simulation.decoupling(choice.getValue()), 10_000);
            paper.deviation("syk-" + choice.getKey(), result.get("n_filled"), exact.get("n_filled"));
            sampled.put(choice.getKey(), result);
        }
        String title = "SYK, 20 modes, 5 filled";
        paper.plot(
                "syk",
                () -> Plots.history(
                        title, List.of(exact, sampled.values().iterator().next(), meanField), "n_filled"));
        paper.plot("syk-decouplings", () -> {
            List<Plot> curves = new ArrayList<>(List.of(Plots.history(title, List.of(exact), "n_filled")));
            sampled.forEach((name, result) -> curves.add(
                    Plot.curves("fTWA, " + name, result.get("n_filled")).dashed()));
            return Plots.overlaid(curves);
        });
    }
}
