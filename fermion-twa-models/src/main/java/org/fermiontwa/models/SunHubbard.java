package org.fermiontwa.models;

import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.Symbol;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.Weyl;
import org.fermiontwa.weyl.WeylHamiltonian;

/**
 * The SU(N) Hubbard model, hopping + (U/N) Σ (n_i − N/2)² with N flavours as its species. U starts at 0.
 *
 * <p>{@link #hamiltonian} has a mode for every flavour, which suits the exact solver. For fTWA at any N use
 * {@link #flavourAveraged}, after Osterkorn and Kehrein, arXiv:2007.05063.
 */
public final class SunHubbard extends LatticeModel {
    private final Coupling onSite;

    private SunHubbard(Hopping hopping, int flavours, Coupling onSite) {
        super(hopping, Potential.NONE, flavours);
        Arguments.require(flavours >= 1, "There are %s flavours; give at least 1", flavours);
        this.onSite = onSite;
    }

    /** With nearest-neighbour hopping 1. */
    public static SunHubbard on(Lattice lattice, int flavours) {
        return on(Hopping.nearestNeighbour(lattice), flavours);
    }

    /** With any hopping. */
    public static SunHubbard on(Hopping hopping, int flavours) {
        return new SunHubbard(hopping, flavours, Coupling.of(0));
    }

    /** Sets U. */
    public SunHubbard withInteraction(double value) {
        return new SunHubbard(hopping, species(), Coupling.of(value));
    }

    /** One flavour without the interaction, whose states and observables go with {@link #flavourAveraged}. */
    public LatticeModel oneFlavour() {
        return SpinlessFermions.on(hopping);
    }

    /**
     * The simulation of one flavour-averaged ρ under H/N = hopping + U Σ ρ_ii², with every flavour in the given state
     * of {@link #oneFlavour}. Its cost does not depend on N, and its one-body observables are per flavour.
     */
    public Simulation flavourAveraged(InitialState eachFlavour) {
        Symbol squares = Symbol.sum(IntStream.range(0, lattice().sites())
                .mapToObj(site -> Symbol.rho(site, site).times(Symbol.rho(site, site)))
                .toList());
        Symbol perFlavour =
                Weyl.symbol(oneFlavour().hamiltonian(), Decoupling.DIRECT).plus(squares.times(onSite.value()));
        return Simulation.of(WeylHamiltonian.of(perFlavour)).from(eachFlavour.averagedOver(species()));
    }

    @Override
    Operator interaction() {
        return onSite.times(sum(perSite(site -> {
                    Operator excess = number(site).minus(Operator.constant(species() / 2.0));
                    return excess.times(excess);
                }))
                .times(1.0 / species()));
    }

    /** The parameters and the lattice. */
    @Override
    public String toString() {
        return hopping.describe("SU(" + species() + ") Hubbard model", "U = " + onSite, potential);
    }
}
