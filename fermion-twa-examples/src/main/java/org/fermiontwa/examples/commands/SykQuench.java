package org.fermiontwa.examples.commands;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.examples.cli.Experiment;
import org.fermiontwa.examples.cli.SykOptions;
import org.fermiontwa.examples.cli.Times;
import org.fermiontwa.examples.plot.Plots;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "syk", description = "Filled modes thermalise in the SYK model.")
public final class SykQuench implements Callable<Integer> {
    @Mixin
    Experiment experiment = new Experiment();

    @Mixin
    SykOptions syk = new SykOptions();

    @Override
    public Integer call() throws IOException {
        List<Result> results = experiment.run(syk.simulation(syk.hamiltonian()), Times.upTo(8, 32));
        experiment
                .output()
                .plot("n_filled", () -> Plots.history("SYK, " + syk.modes() + " modes", results, "n_filled"));
        return 0;
    }
}
