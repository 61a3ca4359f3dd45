package org.fermiontwa.examples.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.examples.cli.Experiment;
import org.fermiontwa.examples.cli.SeaOptions;
import org.fermiontwa.examples.cli.Size;
import org.fermiontwa.examples.cli.Times;
import org.fermiontwa.examples.plot.Plots;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.LatticeModel;
import org.fermiontwa.models.SunHubbard;
import org.fermiontwa.plot.Plot;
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
        experiment.output().plot("n_k-by-energy", () -> byEnergy(results));
        return 0;
    }

    /** Every method's n_k at the last time, against the energy of k. */
    private Plot byEnergy(List<Result> results) {
        Lattice lattice = size.lattice(true);
        SortedMap<Double, List<Integer>> shells = IntStream.range(0, lattice.sites())
                .boxed()
                .collect(Collectors.groupingBy(k -> energy(lattice.shape(), k), TreeMap::new, Collectors.toList()));
        double[] energies =
                shells.keySet().stream().mapToDouble(energy -> energy).toArray();
        int last = results.get(0).times().length - 1;
        List<Plot> curves = new ArrayList<>();
        for (Result result : results) {
            Series means = result.derive(
                    energies.length,
                    mean -> shells.values().stream()
                            .mapToDouble(shell -> shell.stream()
                                            .mapToDouble(k -> mean.get("n_k", k))
                                            .sum()
                                    / shell.size())
                            .toArray());
            Plot curve = Plot.curve(Plots.label(result), energies, means.profile(last), means.standardErrors()[last]);
            curves.add(Plots.styled(curve, result).colour(Plots.colour(result)));
        }
        return Plots.overlaid(curves)
                .title("n_k, " + Plots.at(results.get(0), last))
                .labels("energy of k (J)", "n_k");
    }

    /** The band energy, rounded so that the momenta of one shell share it. An axis of two sites has one bond. */
    private static double energy(int[] shape, int k) {
        double energy = 0;
        for (int axis = 0, stride = 1; axis < shape.length; stride *= shape[axis++]) {
            energy -= Math.min(2, shape[axis] - 1) * Math.cos(2 * Math.PI * (k / stride % shape[axis]) / shape[axis]);
        }
        return Math.round(energy * 1e9) / 1e9;
    }
}
