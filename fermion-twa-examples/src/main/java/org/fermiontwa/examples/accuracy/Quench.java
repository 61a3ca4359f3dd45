package org.fermiontwa.examples.accuracy;

import java.util.List;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.models.Heisenberg;
import org.fermiontwa.models.Hubbard;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.Point;
import org.fermiontwa.models.SpinlessFermions;
import org.fermiontwa.models.Syk;
import org.fermiontwa.models.TwoChannel;
import org.fermiontwa.state.HartreeFock;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.weyl.Decoupling;

/** A start and a Hamiltonian, small enough for the exact solver, on which the approximate solvers are compared. */
record Quench(String name, Simulation simulation) {

    static List<Quench> all() {
        Lattice ring = Lattice.chain(10).periodic();
        return List.of(
                sea("ring of 10", ring, 3, 1),
                sea("ring of 10", ring, 3, 2),
                sea("3x3", Lattice.square(3, 3).periodic(), 5, 3),
                spinlessSea(),
                antiferromagnet(),
                magnon(),
                superfluid(Decoupling.DIRECT, "direct"),
                superfluid(Decoupling.PAIRING, "pairing"),
                neel(1),
                neel(3),
                doublons(),
                syk(),
                moleculesFromSea(),
                moleculesFromDoublons());
    }

    private static Quench sea(String name, Lattice lattice, int filled, int u) {
        Hubbard model = Hubbard.on(lattice).withInteraction(u);
        return new Quench(
                "Fermi sea, " + name + ", U = " + u,
                Simulation.of(model.hamiltonian())
                        .from(model.states().fermiSea(filled, filled))
                        .observe("n_k", model.observables().momentumDistribution(Hubbard.UP)));
    }

    private static Quench spinlessSea() {
        SpinlessFermions model =
                SpinlessFermions.on(Lattice.chain(14).periodic()).withNeighbourInteraction(1);
        return new Quench(
                "Fermi sea, spinless ring of 14, V = 1, pairing",
                Simulation.of(model.hamiltonian())
                        .decoupling(Decoupling.PAIRING)
                        .from(model.states().fermiSea(7))
                        .observe("n_k", model.observables().momentumDistribution(0)));
    }

    private static Quench antiferromagnet() {
        Hubbard model = Hubbard.on(Lattice.square(4, 2).periodic()).withInteraction(4);
        InitialState ordered = HartreeFock.of(
                        model.hamiltonian(), model.states().neel())
                .groundState()
                .state();
        return new Quench(
                "Antiferromagnet, 4x2, U = 4, no quench",
                Simulation.of(model.hamiltonian())
                        .from(ordered)
                        .observe("Sz", model.observables().magnetisation()));
    }

    /** The spins lie on a cone of 30 degrees, and turn about it once along the ring. */
    private static Quench magnon() {
        int sites = 8;
        double tilt = Math.PI / 6;
        double wave = 2 * Math.PI / sites;
        Heisenberg model = Heisenberg.on(Lattice.chain(sites).periodic()).withExchange(-1);
        InitialState cone = model.states()
                .spins(site -> new Point(
                        Math.sin(tilt) * Math.cos(wave * site),
                        Math.sin(tilt) * Math.sin(wave * site),
                        Math.cos(tilt)));
        return new Quench(
                "Magnon, ferromagnetic ring of 8",
                Simulation.of(model.hamiltonian())
                        .from(cone)
                        .observe("Sx", model.observables().magnetisation(Point.X)));
    }

    private static Quench superfluid(Decoupling decoupling, String name) {
        Hubbard before = Hubbard.on(Lattice.square(4, 2).periodic()).withInteraction(-4);
        InitialState paired = HartreeFock.of(
                        before.hamiltonian(), before.states().paired(1, 0))
                .groundState()
                .state();
        return new Quench(
                "BCS state, 4x2, U = -4 to -3, " + name,
                Simulation.of(before.withInteraction(-3).hamiltonian())
                        .decoupling(decoupling)
                        .from(paired)
                        .observe("pairs", before.observables().pairingAmplitude()));
    }

    private static Quench neel(int u) {
        Hubbard model = Hubbard.on(Lattice.chain(8)).withInteraction(u);
        return new Quench(
                "Neel, chain of 8, U = " + u,
                Simulation.of(model.hamiltonian())
                        .from(model.states().neel())
                        .observe("n", model.observables().density(Hubbard.UP)));
    }

    private static Quench doublons() {
        Hubbard model = Hubbard.on(Lattice.square(3, 3)).withInteraction(3);
        return new Quench(
                "Three doublons, 3x3, U = 3",
                Simulation.of(model.hamiltonian())
                        .from(model.states().filled(0, 3, 6))
                        .observe("n", model.observables().density(Hubbard.UP)));
    }

    private static Quench syk() {
        return new Quench(
                "SYK, 3 of 12 modes filled, pairing",
                Simulation.of(Syk.random(12, 1).hamiltonian())
                        .decoupling(Syk.TAU)
                        .from(InitialState.fock(12, 0, 1, 2))
                        .observe("n", Observable.occupations(0, 1, 2)));
    }

    private static Quench moleculesFromSea() {
        TwoChannel model = TwoChannel.on(Lattice.chain(6).periodic()).withCoupling(0.5);
        return new Quench(
                "Two-channel ring of 6, Fermi sea, g = 0.5",
                Simulation.of(model.hamiltonian())
                        .from(model.states().fermiSea(3, 3))
                        .observe("bosons", model.bosonDensity()));
    }

    private static Quench moleculesFromDoublons() {
        TwoChannel model = TwoChannel.on(Lattice.chain(6)).withCoupling(2);
        return new Quench(
                "Two-channel chain of 6, two doublons, g = 2",
                Simulation.of(model.hamiltonian())
                        .from(model.states().filled(2, 3))
                        .observe("bosons", model.bosonDensity()));
    }
}
