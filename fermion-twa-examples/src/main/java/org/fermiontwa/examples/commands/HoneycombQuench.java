package org.fermiontwa.examples.commands;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.examples.cli.Experiment;
import org.fermiontwa.examples.cli.Parsers;
import org.fermiontwa.examples.cli.Times;
import org.fermiontwa.examples.plot.Plots;
import org.fermiontwa.models.Hubbard;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.Point;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.plot.Plot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "honeycomb", description = "Néel order melts on a honeycomb flake.")
public final class HoneycombQuench implements Callable<Integer> {
    @Mixin
    Experiment experiment = new Experiment();

    @Option(
            names = "--radius",
            paramLabel = "R",
            description = "The flake's radius in bond lengths (default: 9, which is 204 sites).")
    double radius = 9;

    @Option(names = "--u", paramLabel = "U", description = "The interaction (default: 1).")
    double interaction = 1;

    @Override
    public Integer call() throws IOException {
        Parsers.require(radius > 1, "--radius is " + radius + "; give more than 1");
        int cells = 2 * (int) Math.min(radius, 1000) + 2;
        Lattice sheet = Lattice.honeycomb(cells, cells);
        Point hexagon = sheet.position(cells * (cells + 1)).plus(Point.Y);
        Lattice flake = sheet.restrictedTo(sheet.select(r -> r.minus(hexagon).length() <= radius));
        Hubbard model = Hubbard.on(flake).withInteraction(interaction);
        Operator[] moments = new Operator[flake.sites()];
        for (int side = 0; side < 2; side++) {
            for (int site : flake.sublattice(side)) {
                moments[site] =
                        Operator.number(model.mode(site, side)).minus(Operator.number(model.mode(site, 1 - side)));
            }
        }
        Simulation simulation = Simulation.of(model.hamiltonian())
                .from(model.states().neel())
                .observe("staggered", Observable.of(moments))
                .observe("double_occupancy", model.observables().doubleOccupancy());
        List<Result> results = experiment.run(simulation, Times.parse("0:3:0.1"));
        Result first = results.get(0);
        int last = first.times().length - 1;
        experiment
                .output()
                .plot(
                        "honeycomb",
                        () -> Plot.row(
                                Plots.history(
                                        "Néel order on " + flake.sites() + " sites, U = " + interaction,
                                        results,
                                        "staggered"),
                                Plot.maps(flake, first.get("staggered"), last).title("Staggered moment")));
        return 0;
    }
}
