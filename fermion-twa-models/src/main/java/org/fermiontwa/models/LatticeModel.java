package org.fermiontwa.models;

import java.io.Serializable;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.exact.WindowCorrection;
import org.fermiontwa.exact.Windows;
import org.fermiontwa.operator.Operator;
import org.hipparchus.complex.Complex;

/**
 * Fermions of some species that hop on a lattice, in a potential, and interact. Species s on site i is mode
 * species() · i + s, so spin orbitals are 2·site + spin. Immutable and thread-safe.
 */
public abstract class LatticeModel implements Serializable {
    /** The species of spin up, and the only one of spinless fermions. */
    public static final int UP = 0;

    /** The species of spin down. */
    public static final int DOWN = 1;

    final Hopping hopping;
    final Potential potential;
    private final int species;

    LatticeModel(Hopping hopping, Potential potential, int species) {
        CheckedPotential.of(potential).requireFits(hopping.lattice(), species);
        this.hopping = hopping;
        this.potential = potential;
        this.species = species;
    }

    abstract Operator interaction();

    int bosons() {
        return 0;
    }

    /** Whether each site holds one fermion that never leaves it, and so stands for a spin. */
    boolean isSpinModel() {
        return false;
    }

    /** The lattice. */
    public final Lattice lattice() {
        return hopping.lattice();
    }

    /** The number of species. */
    public final int species() {
        return species;
    }

    /** The number of fermion modes. */
    public final int modes() {
        return species * lattice().sites();
    }

    /** The mode of one species on one site. */
    public final int mode(int site, int ofSpecies) {
        return species * lattice().checked(site) + Arguments.index(ofSpecies, species, "Species");
    }

    /** The number of fermions of all species on a site. */
    public final Operator number(int site) {
        return sum(IntStream.range(0, species).mapToObj(s -> Operator.number(mode(site, s))));
    }

    /** axis · S of a site, such as S^z for {@link Point#Z}. The model must have two species. */
    public final Operator spin(int site, Point axis) {
        return Operator.number(spinful(site, UP))
                .minus(Operator.number(spinful(site, DOWN)))
                .times(axis.z())
                .plus(raiseSpin(site).times(new Complex(axis.x(), -axis.y())).plusAdjoint())
                .times(0.5);
    }

    /** S⁺ = c†_↑ c_↓ of a site; its adjoint is S⁻. */
    public final Operator raiseSpin(int site) {
        return Operator.create(spinful(site, UP)).times(Operator.annihilate(spinful(site, DOWN)));
    }

    /** S^x_i S^x_j + S^y_i S^y_j + anisotropy · S^z_i S^z_j. */
    final Operator exchange(int i, int j, double anisotropy) {
        return spin(i, Point.Z)
                .times(spin(j, Point.Z))
                .times(anisotropy)
                .plus(raiseSpin(i)
                        .times(raiseSpin(j).adjoint())
                        .plus(raiseSpin(i).adjoint().times(raiseSpin(j)))
                        .times(0.5));
    }

    /** The hopping and the potential, with the species declared. */
    public final Operator oneBodyHamiltonian() {
        // An average over flavours has no such limit, so a model with more modes may exist.
        Arguments.require(
                (long) species * lattice().sites() <= Crystal.MOST_SITES,
                "The model has %s modes, and the limit is %s; use fewer sites or species",
                (long) species * lattice().sites(),
                Crystal.MOST_SITES);
        Operator.Builder sum = Operator.builder().add(hopping.sum(step -> Complex.MINUS_ONE, species));
        for (int mode = 0; mode < modes(); mode++) {
            sum.addOneBody(
                    mode,
                    mode,
                    new Complex(Arguments.finite(potential.at(mode / species, mode % species), "The potential")));
        }
        Operator declared = withSpecies(sum.build()).builtFor(geometry());
        return isSpinModel() ? declared.withSpeciesAsSpins() : declared;
    }

    /** The whole Hamiltonian, with the species declared. */
    public final Operator hamiltonian() {
        return oneBodyHamiltonian().plus(interaction());
    }

    /** Initial states on this model's modes. */
    public final LatticeStates states() {
        return new LatticeStates(this);
    }

    /** Observables on this model's modes. */
    public final LatticeObservables observables() {
        return new LatticeObservables(this);
    }

    /** Jump operators on this model's modes: dephasing, loss and reservoirs. */
    public final LatticeJumps jumps() {
        return new LatticeJumps(this);
    }

    /**
     * Windows for a {@link WindowCorrection}, with the next smaller ones that check them. One extent per axis gives
     * every block of that many cells, cut to the lattice's own length, and wrapping where it is periodic. One number on
     * any other lattice, or on a graph, gives each site with its nearest, that many in all.
     */
    public final Windows windows(int... extents) {
        return SiteWindows.of(lattice(), extents).on(this);
    }

    final String geometry() {
        return species + " species on " + lattice().geometry();
    }

    final Operator withSpecies(Operator operator) {
        return operator.withSpecies(IntStream.range(0, modes())
                .map(mode -> isSpinModel() ? mode / species : mode % species)
                .toArray());
    }

    final Stream<Operator> perSite(IntFunction<Operator> operator) {
        return IntStream.range(0, lattice().sites()).mapToObj(operator);
    }

    final Operator neighbourDensities() {
        return sum(lattice().bonds().stream().map(bond -> number(bond.from()).times(number(bond.to()))));
    }

    final Operator doubleOccupancy(int site) {
        return Operator.number(spinful(site, UP)).times(Operator.number(spinful(site, DOWN)));
    }

    /** c†_↑ c†_↓ on a site. */
    final Operator createPair(int site) {
        return Operator.create(spinful(site, UP)).times(Operator.create(spinful(site, DOWN)));
    }

    final int spinful(int site, int spin) {
        Arguments.require(
                species == 2,
                "This needs spin up and down, and the model has %s species; use a model with two",
                species);
        return mode(site, spin);
    }

    static Operator sum(Stream<Operator> operators) {
        Operator.Builder sum = Operator.builder();
        operators.forEach(sum::add);
        return sum.build();
    }
}
