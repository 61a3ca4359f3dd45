package org.fermiontwa.models;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.InitialState;

/** The usual initial states of a lattice model. Bosons, if it has any, start empty. Immutable and thread-safe. */
public final class LatticeStates {
    private final LatticeModel model;

    LatticeStates(LatticeModel model) {
        this.model = model;
    }

    /** No particles. */
    public InitialState empty() {
        return filled();
    }

    /** The Fock state with each species on its own list of sites. */
    public InitialState occupied(int[]... sitesOfEachSpecies) {
        Arguments.require(
                sitesOfEachSpecies.length == model.species(),
                "There are %s lists of sites for %s species; give one for each",
                sitesOfEachSpecies.length,
                model.species());
        for (int[] sites : sitesOfEachSpecies) {
            int repeated = repeatedSite(sites);
            Arguments.require(
                    repeated < 0, "The list has site %s twice; a site holds one fermion of each species", repeated);
        }
        int[] all =
                Arrays.stream(sitesOfEachSpecies).flatMapToInt(Arrays::stream).toArray();
        requireSpinsAllow(all.length == model.lattice().sites() && repeatedSite(all) < 0);
        int[] modes = IntStream.range(0, model.species())
                .flatMap(species -> Arrays.stream(sitesOfEachSpecies[species]).map(site -> model.mode(site, species)))
                .toArray();
        return complete(InitialState.fock(model.modes(), modes));
    }

    /** The first site that is listed again, or -1. */
    private int repeatedSite(int[] sites) {
        BitSet listed = new BitSet();
        for (int site : sites) {
            if (listed.get(model.lattice().checked(site))) {
                return site;
            }
            listed.set(site);
        }
        return -1;
    }

    /** Every species on the given sites: for spin ½, they are doubly occupied. */
    public InitialState filled(int... sites) {
        return occupied(Collections.nCopies(model.species(), sites).toArray(int[][]::new));
    }

    /** Sublattice 0 filled, and sublattice 1 empty. For stripes, use {@link #filled} with {@link Lattice#select}. */
    public InitialState densityWave() {
        return filled(model.lattice().sublattice(0));
    }

    /** Spin up on sublattice 0, and spin down on sublattice 1. */
    public InitialState neel() {
        return upAndDown(model.lattice().sublattice(0), model.lattice().sublattice(1));
    }

    /** Spin up to the left of the midpoint in x, and spin down on the rest; without spin, the rest is empty. */
    public InitialState domainWall() {
        double wall = model.lattice().midpoint().x() - 1e-9;
        int[] left = model.lattice().select(r -> r.x() < wall);
        return model.species() == 1
                ? filled(left)
                : upAndDown(left, model.lattice().select(r -> r.x() >= wall));
    }

    private InitialState upAndDown(int[] up, int[] down) {
        model.spinful(0, LatticeModel.DOWN);
        return occupied(up, down);
    }

    /** One fermion on each site, with its spin along that site's direction: a polarised state, say, or a spiral. */
    public InitialState spins(IntFunction<Point> directionOfSite) {
        Operator field = LatticeModel.sum(model.perSite(site -> {
            Point direction = directionOfSite.apply(site);
            Arguments.require(
                    direction.length() > 0, "The spin of site %s has no direction; give a vector that is not 0", site);
            return model.spin(site, direction.times(-1 / direction.length()));
        }));
        return complete(FreeFermions.of(field).groundState());
    }

    private void requireSpinsAllow(boolean oneOnEachSite) {
        Arguments.require(
                oneOnEachSite || !model.isSpinModel(),
                "A spin model needs one fermion on each site, which this state lacks;"
                        + " use neel, domainWall, spins, or occupied with each site once");
    }

    /** The lowest one-body levels at t = 0, with the given number of each species. An open shell is refused. */
    public InitialState fermiSea(int... particlesOfEachSpecies) {
        return complete(free().fermiSea(oneForEach(particlesOfEachSpecies)));
    }

    /** As {@link #fermiSea}, with an open shell filled equally. */
    public InitialState fractionalFermiSea(int... particlesOfEachSpecies) {
        return complete(free().fractionalFermiSea(oneForEach(particlesOfEachSpecies)));
    }

    /** The thermal state of the one-body Hamiltonian at t = 0. */
    public InitialState thermal(double temperature, double chemicalPotential) {
        return complete(free().thermalState(temperature, chemicalPotential));
    }

    /** The BCS ground state of the one-body Hamiltonian at t = 0, less μN, plus gap · Σ (c†_i↑ c†_i↓ + h.c.). */
    public InitialState paired(double gap, double chemicalPotential) {
        requireSpinsAllow(false);
        Operator field = LatticeModel.sum(model.perSite(site -> model.createPair(site)
                .plusAdjoint()
                .times(gap)
                .minus(model.number(site).times(chemicalPotential))));
        return complete(
                FreeFermions.of(model.oneBodyHamiltonian().at(0).plus(field)).groundState());
    }

    private FreeFermions free() {
        requireSpinsAllow(false);
        return FreeFermions.of(model.oneBodyHamiltonian().at(0));
    }

    private int[] oneForEach(int[] particles) {
        Arguments.require(
                particles.length == model.species(),
                "There are %s particle numbers for %s species; give one for each",
                particles.length,
                model.species());
        return particles;
    }

    private InitialState complete(InitialState fermions) {
        return fermions.withEmptyBosons(model.bosons());
    }
}
