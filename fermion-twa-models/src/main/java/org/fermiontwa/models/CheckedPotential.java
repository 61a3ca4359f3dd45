package org.fermiontwa.models;

import java.util.List;
import java.util.stream.Stream;

/** A potential that knows the lattices that it was built for, and the species that it singles out. */
record CheckedPotential(Potential energies, List<Lattice> lattices, List<Integer> chosenSpecies) implements Potential {
    static CheckedPotential on(Lattice lattice, Potential energies) {
        return new CheckedPotential(energies, List.of(lattice), List.of());
    }

    /** A function of the user's own fits any model. */
    static CheckedPotential of(Potential potential) {
        return potential instanceof CheckedPotential checked
                ? checked
                : new CheckedPotential(potential, List.of(), List.of());
    }

    @Override
    public double at(int site, int species) {
        return energies.at(site, species);
    }

    @Override
    public Potential plus(Potential other) {
        return new CheckedPotential(
                (site, species) -> at(site, species) + other.at(site, species),
                Stream.concat(lattices.stream(), of(other).lattices.stream()).toList(),
                Stream.concat(chosenSpecies.stream(), of(other).chosenSpecies.stream())
                        .toList());
    }

    @Override
    public Potential onlyFor(int chosen) {
        return new CheckedPotential(
                (site, species) -> species == chosen ? at(site, species) : 0,
                lattices,
                Stream.concat(chosenSpecies.stream(), Stream.of(chosen)).toList());
    }

    void requireFits(Lattice lattice, int species) {
        for (Lattice own : lattices) {
            Arguments.require(
                    own.geometry().equals(lattice.geometry()),
                    "The potential was built for %s, and the model has %s; build it from the model's lattice",
                    own.geometry(),
                    lattice.geometry());
        }
        for (int chosen : chosenSpecies) {
            Arguments.require(
                    chosen >= 0 && chosen < species,
                    "The potential is only for species %s, which the model lacks; use 0 to %s",
                    chosen,
                    species - 1);
        }
    }
}
