package org.fermiontwa.examples.commands;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.examples.cli.Experiment;
import org.fermiontwa.examples.cli.JumpOptions;
import org.fermiontwa.examples.cli.Parsers;
import org.fermiontwa.examples.cli.Times;
import org.fermiontwa.examples.plot.Plots;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.SpinlessFermions;
import org.fermiontwa.plot.Plot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "transport", description = "Two reservoirs drive a current through a chain of spinless fermions.")
public final class ChainTransport implements Callable<Integer> {
    /** Unless the user gives one. A steady state takes long, and its sampling error is far above this. */
    private static final double TOLERANCE = 1e-3;

    @Mixin
    Experiment experiment = new Experiment();

    @Mixin
    JumpOptions jumps = new JumpOptions();

    @Option(names = "--sites", paramLabel = "L", description = "The length of the chain (default: 16).")
    int sites = 16;

    @Option(names = "--v", paramLabel = "V", description = "The interaction of neighbours (default: 0).")
    double interaction;

    @Option(names = "--rate", paramLabel = "RATE", description = "The coupling to each reservoir (default: 1).")
    double rate = 1;

    @Option(names = "--left", paramLabel = "N", description = "The filling of the first site's reservoir (default: 1).")
    double left = 1;

    @Option(names = "--right", paramLabel = "N", description = "That of the last site's (default: 0).")
    double right;

    @Override
    public Integer call() throws IOException {
        Parsers.require(sites >= 2, "--sites is " + sites + "; a current needs at least 2");
        JumpOptions.requireRate("--rate", rate);
        SpinlessFermions model = SpinlessFermions.on(Lattice.chain(sites)).withNeighbourInteraction(interaction);
        Simulation simulation = Simulation.of(model.hamiltonian())
                .from(model.states().empty())
                .jumps(model.jumps().reservoir(left, 0), rate)
                .jumps(model.jumps().reservoir(right, sites - 1), rate)
                .observe("n", model.observables().density())
                .observe("current", model.observables().bondCurrents())
                .tolerance(TOLERANCE);
        List<Result> results = experiment.run(jumps.addTo(simulation, model), Times.upTo(60, 60));
        experiment
                .output()
                .plot(
                        "transport",
                        () -> Plot.row(
                                Plots.profiles("The density between the reservoirs", results, "n", "site"),
                                Plots.history("The current, over all bonds", results, "current")));
        return 0;
    }
}
