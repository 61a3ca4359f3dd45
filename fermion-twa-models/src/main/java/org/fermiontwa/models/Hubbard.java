package org.fermiontwa.models;

import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;

/** The Hubbard model, plain or extended: hopping + potential + U Σ n_i↑ n_i↓ + V Σ_⟨ij⟩ n_i n_j. U and V start at 0. */
public final class Hubbard extends LatticeModel {
    private final Coupling onSite;
    private final Coupling neighbours;

    private Hubbard(Hopping hopping, Potential potential, Coupling onSite, Coupling neighbours) {
        super(hopping, potential, 2);
        this.onSite = onSite;
        this.neighbours = neighbours;
    }

    /** With nearest-neighbour hopping 1. */
    public static Hubbard on(Lattice lattice) {
        return on(Hopping.nearestNeighbour(lattice));
    }

    /** With any hopping. */
    public static Hubbard on(Hopping hopping) {
        return new Hubbard(hopping, Potential.NONE, Coupling.of(0), Coupling.of(0));
    }

    /** Sets U. */
    public Hubbard withInteraction(double value) {
        return withInteraction(value, Drive.ONE);
    }

    /** Sets U to value · drive(t). */
    public Hubbard withInteraction(double value, Drive drive) {
        return new Hubbard(hopping, potential, new Coupling(value, drive), neighbours);
    }

    /** Sets V, between the total densities of bonded sites. */
    public Hubbard withNeighbourInteraction(double value) {
        return new Hubbard(hopping, potential, onSite, Coupling.of(value));
    }

    /** Sets the potential. */
    public Hubbard withPotential(Potential other) {
        return new Hubbard(hopping, other, onSite, neighbours);
    }

    @Override
    Operator interaction() {
        Operator local = onSite.times(sum(perSite(this::doubleOccupancy)));
        return neighbours.value() == 0 ? local : local.plus(neighbours.times(neighbourDensities()));
    }

    /** The parameters and the lattice. */
    @Override
    public String toString() {
        return hopping.describe(
                "Hubbard model", "U = " + onSite + (neighbours.value() == 0 ? "" : ", V = " + neighbours), potential);
    }
}
