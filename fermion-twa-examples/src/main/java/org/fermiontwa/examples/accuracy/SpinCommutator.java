package org.fermiontwa.examples.accuracy;

import java.util.Locale;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.models.Heisenberg;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.Point;

/**
 * The squared commutator of two spins, which fTWA misses even at the earliest times. Beside it stands the square of the
 * Hartree–Fock response, which is all that a single trajectory has of it.
 */
final class SpinCommutator {
    static final String NAME = "Squared commutator of Sz on two Heisenberg spins, Neel";

    private static final double[] TIMES = {0.1, 0.5, 1, 2};

    private SpinCommutator() {}

    /** The pair of spins, with no observable yet. */
    static Simulation simulation() {
        return Simulation.of(pair().hamiltonian()).from(pair().states().neel()).at(TIMES);
    }

    private static Heisenberg pair() {
        return Heisenberg.on(Lattice.chain(2));
    }

    /** The table for {@link #simulation}, once its sampling is set. */
    static String table(Simulation spins) {
        Observable first = Observable.of(pair().spin(0, Point.Z));
        Simulation squared = spins.observe("C", Observable.squaredCommutator(first, pair().spin(1, Point.Z), 0));
        Series exact = ExactSolver.of(squared).run().get("C");
        Series sampled = squared.run().get("C");
        Series response = spins.observe("R", Observable.response(first, pair().spin(1, Point.Z), 0))
                .hartreeFock()
                .get("R");
        StringBuilder table = new StringBuilder("| t | Exact | fTWA | Hartree-Fock |\n|---|---|---|---|");
        for (int time = 0; time < TIMES.length; time++) {
            table.append(String.format(
                    Locale.ROOT,
                    "\n| %s | %.4f | %.4f | %.4f |",
                    TIMES[time],
                    exact.mean(time, 0),
                    sampled.mean(time, 0),
                    Math.pow(response.mean(time, 0), 2)));
        }
        return table.toString();
    }
}
