package org.fermiontwa.examples.commands;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.examples.cli.Experiment;
import org.fermiontwa.examples.cli.Size;
import org.fermiontwa.examples.cli.Times;
import org.fermiontwa.examples.plot.Plots;
import org.fermiontwa.models.Hubbard;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.Point;
import org.fermiontwa.models.Potential;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "cloud",
        description = "A trapped thermal cloud is released on a large lattice (by default 12 trajectories in"
                + " antithetic pairs, at rank 16 and tolerance 0.01).")
public final class ThermalCloud implements Callable<Integer> {
    @Mixin
    Experiment experiment = new Experiment();

    @Option(names = "--size", paramLabel = "L", description = "The open lattice (default: 200x200).")
    Size size = new Size(200, 200);

    @Option(names = "--u", paramLabel = "U", description = "The interaction after the release (default: 1).")
    double interaction = 1;

    @Option(names = "--trap", paramLabel = "V", description = "The trap V r^2 before the release (default: 0.005).")
    double curvature = 0.005;

    @Option(names = "--temperature", paramLabel = "T", description = "That of the ideal gas in the trap (default: 1).")
    double temperature = 1;

    @Option(names = "--mu", paramLabel = "MU", description = "Its chemical potential (default: 0).")
    double chemicalPotential;

    @Override
    public Integer call() throws IOException {
        Lattice lattice = size.lattice(false);
        Hubbard released = Hubbard.on(lattice).withInteraction(interaction);
        Hubbard trapped = released.withPotential(Potential.trap(lattice, curvature));
        Simulation expansion = Simulation.of(released.hamiltonian())
                .from(trapped.states().thermal(temperature, chemicalPotential))
                .observe("n", released.observables().density())
                .lowRank(16)
                .tolerance(0.01)
                .antithetic()
                .trajectories(12);
        List<Result> results = experiment.run(expansion, new Times(0, 10, 20));
        results.forEach(result -> sayRadii(result, lattice));
        experiment.output().plot("n", () -> Plots.onLattice(results, "n", lattice, false));
        return 0;
    }

    private void sayRadii(Result result, Lattice lattice) {
        Point midpoint = lattice.midpoint();
        double[] squares = IntStream.range(0, lattice.sites())
                .mapToObj(site -> lattice.position(site).minus(midpoint))
                .mapToDouble(offset -> offset.dot(offset))
                .toArray();
        Series density = result.get("n");
        for (int time = 0; time < result.times().length; time++) {
            double[] profile = density.profile(time);
            double particles = 0;
            double moment = 0;
            for (int site = 0; site < profile.length; site++) {
                particles += profile[site];
                moment += profile[site] * squares[site];
            }
            experiment
                    .output()
                    .say(String.format(
                            Locale.ROOT,
                            "%s, t = %s: %.0f particles, root-mean-square radius %.2f",
                            Plots.methodName(result),
                            result.times()[time],
                            particles,
                            Math.sqrt(moment / particles)));
        }
    }
}
