package org.fermiontwa.models;

import org.fermiontwa.operator.Operator;

/** The t–V model: hopping + potential + V Σ_⟨ij⟩ n_i n_j. V starts at 0. */
public final class SpinlessFermions extends LatticeModel {
    private final Coupling neighbours;

    private SpinlessFermions(Hopping hopping, Potential potential, Coupling neighbours) {
        super(hopping, potential, 1);
        this.neighbours = neighbours;
    }

    /** With nearest-neighbour hopping 1. */
    public static SpinlessFermions on(Lattice lattice) {
        return on(Hopping.nearestNeighbour(lattice));
    }

    /** With any hopping. */
    public static SpinlessFermions on(Hopping hopping) {
        return new SpinlessFermions(hopping, Potential.NONE, Coupling.of(0));
    }

    /** Sets V. */
    public SpinlessFermions withNeighbourInteraction(double value) {
        return new SpinlessFermions(hopping, potential, Coupling.of(value));
    }

    /** Sets the potential. */
    public SpinlessFermions withPotential(Potential other) {
        return new SpinlessFermions(hopping, other, neighbours);
    }

    @Override
    Operator interaction() {
        return neighbours.times(neighbourDensities());
    }

    /** The parameters and the lattice. */
    @Override
    public String toString() {
        return hopping.describe("Spinless fermions", "V = " + neighbours, potential);
    }
}
