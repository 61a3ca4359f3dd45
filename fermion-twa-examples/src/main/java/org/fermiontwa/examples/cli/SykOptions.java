package org.fermiontwa.examples.cli;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.models.Syk;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.weyl.Decoupling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** An SYK model that starts with its first modes filled. */
public final class SykOptions {
    @Option(names = "--modes", paramLabel = "N", description = "The number of modes (default: 20).")
    int modes = 20;

    @Option(names = "--filled", paramLabel = "K", description = "The first K modes start filled (default: a quarter).")
    @Nullable
    Integer given;

    @Option(
            names = "--decoupling",
            paramLabel = "W",
            description = "direct, exchange, pairing (default), or three weights.")
    Decoupling decoupling = Syk.TAU;

    @Option(names = "--coupling-seed", paramLabel = "S", description = "The seed of the couplings (default: 1).")
    long couplingSeed = 1;

    public int modes() {
        return modes;
    }

    private int filled() {
        int filled = given == null ? Math.max(1, modes / 4) : given;
        Parsers.require(filled >= 0 && filled <= modes, "--filled is " + filled + "; give 0 to " + modes);
        return filled;
    }

    public Operator hamiltonian() {
        return Syk.random(modes, couplingSeed).hamiltonian();
    }

    /** Observes every occupation, and the mean of those that start filled (0 if none does). */
    public Simulation simulation(Operator hamiltonian) {
        int[] filled = IntStream.range(0, filled()).toArray();
        Operator mean = Arrays.stream(filled)
                .mapToObj(Operator::number)
                .reduce(Operator.ZERO, Operator::plus)
                .times(1.0 / Math.max(1, filled.length));
        return Simulation.of(hamiltonian)
                .decoupling(decoupling)
                .from(InitialState.fock(modes, filled))
                .observe("n", Observable.occupations(IntStream.range(0, modes).toArray()))
                .observe("n_filled", Observable.of(mean));
    }
}
