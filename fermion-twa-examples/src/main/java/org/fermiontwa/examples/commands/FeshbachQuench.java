package org.fermiontwa.examples.commands;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.examples.cli.Experiment;
import org.fermiontwa.examples.cli.Size;
import org.fermiontwa.examples.cli.Times;
import org.fermiontwa.examples.plot.Plots;
import org.fermiontwa.models.TwoChannel;
import org.fermiontwa.plot.Plot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "feshbach-quench", description = "A condensate of molecules dissociates in the two-channel model.")
public final class FeshbachQuench implements Callable<Integer> {
    @Mixin
    Experiment experiment = new Experiment();

    @Option(names = "--size", paramLabel = "L", description = "The lattice (default: 2).")
    Size size = new Size(2);

    @Option(names = "--periodic", description = "Periodic on every axis.")
    boolean periodic;

    @Option(names = "--bosons", paramLabel = "N", description = "The mean number of bosons per site (default: 9).")
    double bosons = 9;

    @Option(names = "--mu", paramLabel = "MU", description = "The detuning (default: 1).")
    double detuning = 1;

    @Option(names = "--g", paramLabel = "G", description = "The coupling (default: 1/3).")
    double coupling = 1.0 / 3;

    public Simulation simulation() {
        TwoChannel model =
                TwoChannel.on(size.lattice(periodic)).withDetuning(detuning).withCoupling(coupling);
        return Simulation.of(model.hamiltonian())
                .from(model.condensate(bosons))
                .observe("n_up", model.observables().density(TwoChannel.UP))
                .observe("n_boson", model.bosonDensity());
    }

    @Override
    public Integer call() throws IOException {
        List<Result> results = experiment.run(simulation(), Times.upTo(50, 250));
        experiment
                .output()
                .plot(
                        "filling",
                        () -> Plot.row(
                                Plots.history("Fermions", results, "n_up"),
                                Plots.history("Molecules", results, "n_boson")));
        return 0;
    }
}
