package org.fermiontwa.examples.commands;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.examples.cli.Experiment;
import org.fermiontwa.examples.cli.Parsers;
import org.fermiontwa.examples.cli.SeaOptions;
import org.fermiontwa.examples.cli.Size;
import org.fermiontwa.examples.cli.Times;
import org.fermiontwa.examples.plot.Plots;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.LatticeModel;
import org.fermiontwa.models.TwoChannel;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.state.InitialState;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "feshbach-ramp", description = "A Fermi sea is ramped into molecules in the two-channel model.")
public final class FeshbachRamp implements Callable<Integer> {
    @Mixin
    Experiment experiment = new Experiment();

    @Mixin
    SeaOptions sea = new SeaOptions();

    @Option(names = "--size", paramLabel = "L", description = "The lattice (default: 3x3 and periodic, with 5 filled).")
    @Nullable
    Size size;

    @Option(names = "--periodic", description = "Periodic on every axis.")
    boolean periodic;

    @Option(
            names = "--ramp",
            paramLabel = "T",
            description = "g = 1 - exp(-(t/T)^2), and the detuning is -10 g (default: 10).")
    double rampTime = 10;

    public static Simulation simulation(Lattice lattice, Function<LatticeModel, InitialState> state, double rampTime) {
        Drive ramp = Drive.of(time -> 1 - StrictMath.exp(-(time / rampTime) * (time / rampTime)));
        TwoChannel model = TwoChannel.on(lattice).withDetuning(-10, ramp).withCoupling(1, ramp);
        return Simulation.of(model.hamiltonian())
                .from(state.apply(model))
                .observe("n_up", model.observables().density(TwoChannel.UP))
                .observe("n_boson", model.bosonDensity())
                .observe("n_k", model.observables().momentumDistribution(TwoChannel.UP));
    }

    @Override
    public Integer call() throws IOException {
        Parsers.require(rampTime > 0 && Double.isFinite(rampTime), "--ramp is " + rampTime + "; give a positive time");
        Lattice lattice = size == null ? Lattice.square(3, 3).periodic() : size.lattice(periodic);
        List<Result> results = experiment.run(
                simulation(lattice, model -> sea.state(model, lattice.sites() == 100 ? 59 : 5), rampTime),
                Times.upTo(2 * rampTime, 40));
        experiment.output().plot("filling", () -> Plots.history("Ramp of length " + rampTime, results, "n_up"));
        experiment.output().plot("n_k", () -> Plots.onLattice(results, "n_k", lattice, true));
        return 0;
    }
}
