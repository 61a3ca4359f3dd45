package org.fermiontwa.examples.accuracy;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.DecouplingRanking;
import org.fermiontwa.models.Heisenberg;
import org.fermiontwa.models.Hubbard;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.SpinlessFermions;
import org.fermiontwa.weyl.Decoupling;

/** Problems on which the decoupling or the labelling of the species matters, each with its candidates. */
record Choices(String name, Simulation simulation, List<DecouplingRanking.Candidate> candidates) {
    private static final List<DecouplingRanking.Candidate> WEIGHTS = Stream.of(
                    Decoupling.DIRECT, Decoupling.EXCHANGE, Decoupling.PAIRING, new Decoupling(0.5, 0.5, 0))
            .map(DecouplingRanking.Candidate::of)
            .toList();

    static List<Choices> all() {
        return List.of(fermiSea(), spins(), doublons());
    }

    private static Choices fermiSea() {
        SpinlessFermions ring =
                SpinlessFermions.on(Lattice.chain(14).periodic()).withNeighbourInteraction(1);
        return new Choices(
                "Spinless ring of 14, Fermi sea of 7, V = 1: n_k up to t = 3",
                Simulation.of(ring.hamiltonian())
                        .from(ring.states().fermiSea(7))
                        .observe("n_k", ring.observables().momentumDistribution(0))
                        .until(3, 12),
                WEIGHTS);
    }

    private static Choices spins() {
        Heisenberg model = Heisenberg.on(Lattice.square(3, 2));
        IntFunction<int[]> labels = bySite -> IntStream.range(0, model.modes())
                .map(mode -> bySite == 1 ? mode / 2 : mode % 2)
                .toArray();
        return new Choices(
                "Heisenberg 3x2, Neel: Sz up to t = 2",
                Simulation.of(model.hamiltonian())
                        .from(model.states().neel())
                        .observe("Sz", model.observables().magnetisation())
                        .until(2, 8),
                List.of(
                        DecouplingRanking.Candidate.of(Decoupling.DIRECT, "by spin", labels.apply(0)),
                        DecouplingRanking.Candidate.of(Decoupling.DIRECT, "by site", labels.apply(1))));
    }

    private static Choices doublons() {
        Lattice chain = Lattice.chain(12);
        Hubbard model = Hubbard.on(chain).withInteraction(3);
        return new Choices(
                "Hubbard chain of 12, four doublons, U = 3: double occupancy up to t = 2",
                Simulation.of(model.hamiltonian())
                        .from(model.states().filled(chain.centre(4)))
                        .observe("D", model.observables().doubleOccupancy())
                        .until(2, 8),
                WEIGHTS.subList(0, 3));
    }
}
