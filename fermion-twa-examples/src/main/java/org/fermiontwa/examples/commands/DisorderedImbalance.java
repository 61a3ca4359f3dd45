package org.fermiontwa.examples.commands;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.examples.cli.Experiment;
import org.fermiontwa.examples.cli.JumpOptions;
import org.fermiontwa.examples.cli.Size;
import org.fermiontwa.examples.cli.Times;
import org.fermiontwa.examples.plot.Plots;
import org.fermiontwa.models.Hubbard;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.Potential;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "disorder", description = "Stripes of density decay in a disordered 2D Hubbard model.")
public final class DisorderedImbalance implements Callable<Integer> {
    @Mixin
    Experiment experiment = new Experiment();

    @Mixin
    JumpOptions jumps = new JumpOptions();

    @Option(names = "--size", paramLabel = "L", description = "The periodic lattice (default: 8x8).")
    Size size = new Size(8, 8);

    @Option(names = "--u", paramLabel = "U", description = "The interaction (default: 1).")
    double interaction = 1;

    @Option(names = "--width", paramLabel = "W", description = "Site energies are uniform from -W to W (default: 6).")
    double width = 6;

    @Option(
            names = "--per-realisation",
            paramLabel = "N",
            description = "Trajectories that share a potential (default: 4).")
    int perRealisation = 4;

    @Override
    public Integer call() throws IOException {
        Lattice lattice = size.lattice(true);
        Hubbard clean = Hubbard.on(lattice).withInteraction(interaction);
        int[] stripes = lattice.select(r -> r.x() % 2 == 0);
        Simulation simulation = Simulation.ofDisorder(
                        seed -> clean.withPotential(Potential.disorder(lattice, width, seed))
                                .hamiltonian(),
                        perRealisation)
                .from(clean.states().filled(stripes))
                .observe("imbalance", clean.observables().imbalance(stripes, 2.0 * stripes.length));
        List<Result> results = experiment.run(jumps.addTo(simulation, clean), Times.parse("0:20:0.25"));
        experiment
                .output()
                .plot(
                        "imbalance",
                        () -> Plots.history(
                                "Disordered Hubbard model, U = " + interaction + ", W = " + width,
                                results,
                                "imbalance"));
        return 0;
    }
}
