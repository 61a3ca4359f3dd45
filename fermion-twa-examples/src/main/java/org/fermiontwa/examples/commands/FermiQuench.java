package org.fermiontwa.examples.commands;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.examples.cli.Experiment;
import org.fermiontwa.examples.cli.SeaOptions;
import org.fermiontwa.examples.cli.Size;
import org.fermiontwa.examples.cli.Times;
import org.fermiontwa.examples.plot.Plots;
import org.fermiontwa.models.LatticeModel;
import org.fermiontwa.models.SunHubbard;
import org.fermiontwa.state.InitialState;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fermi-quench",
        description = "The interaction is switched on in a Fermi sea of the SU(N) Hubbard model.")
public final class FermiQuench implements Callable<Integer> {
    @Mixin
    Experiment experiment = new Experiment();

    @Mixin
    SeaOptions sea = new SeaOptions();

    @Option(names = "--size", paramLabel = "L", description = "The periodic lattice (default: 10x10, with 25 filled).")
    Size size = new Size(10, 10);

    @Option(names = "--flavours", paramLabel = "N", description = "The number of flavours (default: 2).")
    int flavours = 2;

    @Option(names = "--u", paramLabel = "U", description = "The interaction (default: 1).")
    double interaction = 1;

    /** The exact solver needs every flavour's modes; the others follow their average. */
    Simulation simulation(Result.Method method) {
        SunHubbard model = SunHubbard.on(size.lattice(true), flavours).withInteraction(interaction);
        boolean exact = method == Result.Method.EXACT;
        LatticeModel modes = exact ? model : model.oneFlavour();
        InitialState state = sea.state(modes, model.lattice().sites() / 4);
        return (exact ? Simulation.of(model.hamiltonian()).from(state) : model.flavourAveraged(state))
                .observe("n", modes.observables().density(0))
                .observe("n_k", modes.observables().momentumDistribution(0));
    }

    @Override
    public Integer call() throws IOException {
        List<Result> results = experiment.run(this::simulation, Times.parse("0,1,2"));
        experiment.output().plot("n_k", () -> Plots.onLattice(results, "n_k", size.lattice(true), true));
        return 0;
    }
}
