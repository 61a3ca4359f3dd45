package org.fermiontwa.examples.accuracy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.Windows;
import org.fermiontwa.models.Heisenberg;
import org.fermiontwa.models.Hubbard;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.LatticeStates;
import org.fermiontwa.models.Potential;
import org.fermiontwa.models.SpinlessFermions;
import org.fermiontwa.models.TwoChannel;
import org.fermiontwa.state.InitialState;

/** A system that is small enough for the exact solver and larger than its windows. */
record Case(String name, Simulation simulation, Windows windows) {

    static List<Case> chains() {
        Lattice chain = Lattice.chain(12);
        List<Case> cases = new ArrayList<>();
        for (int u : new int[] {1, 3, 6}) {
            cases.add(hubbard("Four doublons", chain, u, states -> states.filled(chain.centre(4)), 8));
        }
        for (int u : new int[] {1, 6}) {
            cases.add(hubbard("Neel", chain, u, LatticeStates::neel, 8));
        }
        return cases;
    }

    static List<Case> planes() {
        Lattice small = Lattice.square(4, 3);
        Lattice wide = Lattice.square(6, 5);
        List<Case> cases = new ArrayList<>();
        for (int u : new int[] {1, 3}) {
            cases.add(hubbard("4x3, left half full", small, u, states -> states.filled(0, 1, 4, 5, 8, 9), 3, 3));
        }
        cases.add(hubbard("4x3, Neel", small, 6, LatticeStates::neel, 3, 3));
        for (int u : new int[] {1, 6}) {
            cases.add(hubbard("6x5, two doublons, 4x4 windows", wide, u, states -> states.filled(14, 15), 4, 4));
        }
        cases.add(hubbard("6x5, two doublons", wide, 1, states -> states.filled(14, 15), 3, 3));
        return cases;
    }

    static List<Case> others() {
        return List.of(
                spinless("Spinless ring of 16", Lattice.chain(16).periodic(), 8),
                spinless("Spinless 5x4", Lattice.square(5, 4), 3, 3),
                heisenberg(),
                molecules(),
                disordered());
    }

    private static Case hubbard(
            String name, Lattice lattice, int u, Function<LatticeStates, InitialState> state, int... window) {
        Hubbard model = Hubbard.on(lattice).withInteraction(u);
        return new Case(
                name + ", U = " + u,
                Simulation.of(model.hamiltonian())
                        .from(state.apply(model.states()))
                        .observe("n", model.observables().density(Hubbard.UP))
                        .observe("D", model.observables().doubleOccupancy()),
                model.windows(window));
    }

    private static Case spinless(String name, Lattice lattice, int... window) {
        SpinlessFermions model = SpinlessFermions.on(lattice).withNeighbourInteraction(2);
        return new Case(
                name + ", density wave, V = 2",
                Simulation.of(model.hamiltonian())
                        .from(model.states().densityWave())
                        .observe("n", model.observables().density()),
                model.windows(window));
    }

    private static Case heisenberg() {
        Heisenberg model = Heisenberg.on(Lattice.chain(10));
        return new Case(
                "Heisenberg chain of 10, Neel",
                Simulation.of(model.hamiltonian())
                        .from(model.states().neel())
                        .observe("Sz", model.observables().magnetisation()),
                model.windows(6));
    }

    private static Case molecules() {
        TwoChannel model = TwoChannel.on(Lattice.chain(10)).withCoupling(2);
        return new Case(
                "Two-channel chain of 10, three doublons, g = 2",
                Simulation.of(model.hamiltonian())
                        .from(model.states().filled(3, 4, 5))
                        .observe("bosons", model.bosonDensity()),
                model.windows(7));
    }

    private static Case disordered() {
        Lattice chain = Lattice.chain(8);
        Hubbard clean = Hubbard.on(chain).withInteraction(4);
        int[] even = chain.sublattice(0);
        return new Case(
                "Hubbard chain of 8, density wave, U = 4, disorder 4",
                Simulation.ofDisorder(
                                seed -> clean.withPotential(Potential.disorder(chain, 4, seed))
                                        .hamiltonian(),
                                500)
                        .from(clean.states().filled(even))
                        .observe("imbalance", clean.observables().imbalance(even, 2.0 * even.length)),
                clean.windows(6));
    }
}
