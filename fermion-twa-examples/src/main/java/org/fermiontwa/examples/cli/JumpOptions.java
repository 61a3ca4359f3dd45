package org.fermiontwa.examples.cli;

import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.models.LatticeModel;
import picocli.CommandLine.Option;

/** The options that open a lattice model on every site. */
public final class JumpOptions {
    @Option(names = "--dephasing", paramLabel = "RATE", description = "Dephasing of each site's density (default: 0).")
    double dephasing;

    @Option(names = "--loss", paramLabel = "RATE", description = "The loss rate of each particle (default: 0).")
    double loss;

    /** The simulation of a model, with the jumps that were asked for. */
    public Simulation addTo(Simulation simulation, LatticeModel model) {
        requireRate("--dephasing", dephasing);
        requireRate("--loss", loss);
        Simulation dephased =
                dephasing == 0 ? simulation : simulation.jumps(model.jumps().dephasing(), dephasing);
        return loss == 0 ? dephased : dephased.jumps(model.jumps().loss(), loss);
    }

    public static void requireRate(String option, double rate) {
        Parsers.require(rate >= 0 && Double.isFinite(rate), option + " is " + rate + "; give a rate of 0 or more");
    }
}
