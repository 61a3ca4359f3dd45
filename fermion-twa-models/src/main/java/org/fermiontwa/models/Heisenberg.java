package org.fermiontwa.models;

import java.util.stream.IntStream;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;

/**
 * The Heisenberg and XXZ model of spins ½, Σ J_ij (S^x_i S^x_j + S^y_i S^y_j + Δ S^z_i S^z_j) − h · Σ S_i, over each
 * pair once. J and Δ start at 1, which is the antiferromagnet, and h at 0.
 *
 * <p>A spin is one fermion on a site, in mode 2·site + spin as ever. The operators declare each <i>site</i> to be a
 * species, so the direct decoupling keeps each spin whole, and a trajectory's cost grows only with the couplings.
 * A simulation refuses a state in which a site has no definite number of fermions.
 */
public final class Heisenberg extends LatticeModel {
    private final Hopping couplings;
    private final double anisotropy;
    private final Point field;

    private Heisenberg(Hopping couplings, Potential potential, double anisotropy, Point field) {
        super(Hopping.nearestNeighbour(couplings.lattice()).withAmplitude(0), potential, 2);
        this.couplings = couplings;
        this.anisotropy = anisotropy;
        this.field = field;
    }

    /** With J = 1 on every bond. */
    public static Heisenberg on(Lattice lattice) {
        return on(Hopping.nearestNeighbour(lattice));
    }

    /** With the J_ij of a hopping, such as a power law or second neighbours. It may have no phases. */
    public static Heisenberg on(Hopping couplings) {
        Arguments.require(
                !couplings.hasPhases(),
                "The couplings have a flux or a vector potential, which spins do not feel; leave it out");
        return new Heisenberg(couplings, Potential.NONE, 1, Point.ORIGIN);
    }

    /** Sets the factor in front of every J; a negative one gives the ferromagnet. */
    public Heisenberg withExchange(double value) {
        return withExchange(value, Drive.ONE);
    }

    /** Sets the factor in front of every J to value · drive(t). */
    public Heisenberg withExchange(double value, Drive drive) {
        return new Heisenberg(couplings.withAmplitude(value, drive), potential, anisotropy, field);
    }

    /** Sets Δ; 0 gives the XY model. */
    public Heisenberg withAnisotropy(double value) {
        return new Heisenberg(couplings, potential, Arguments.finite(value, "The anisotropy"), field);
    }

    /** Sets the uniform field h. */
    public Heisenberg withField(Point value) {
        return new Heisenberg(couplings, potential, anisotropy, value);
    }

    /**
     * Sets the potential. Only its difference between the spins acts: V only for {@link #UP} is V (S^z + ½). One that
     * varies over the sites and is the same for both spins, as a plain {@link Potential#disorder} is, logs a warning.
     * It is not refused, because holes feel it once hopping is added to the Hamiltonian.
     */
    public Heisenberg withPotential(Potential other) {
        Heisenberg model = new Heisenberg(couplings, other, anisotropy, field);
        model.warnIfPotentialIsInert();
        return model;
    }

    private void warnIfPotentialIsInert() {
        if (sites().mapToDouble(this::sharedEnergy).distinct().count() > 1) {
            boolean partly = sites().anyMatch(site -> potential.at(site, UP) != potential.at(site, DOWN));
            lattice()
                    .warn((partly ? "A part of the potential" : "The potential")
                            + " gives both spins the same energy, which has no effect unless you add hopping;"
                            + " for a field along z, use potential.onlyFor(Heisenberg.UP)");
        }
    }

    /** The median of 0 and the energies of both spins. It is 0 for a field, whether written as (h, 0) or (h, −h). */
    private double sharedEnergy(int site) {
        double up = potential.at(site, UP);
        double down = potential.at(site, DOWN);
        return up * down > 0 ? Math.copySign(Math.min(Math.abs(up), Math.abs(down)), up) : 0;
    }

    private IntStream sites() {
        return IntStream.range(0, lattice().sites());
    }

    @Override
    boolean isSpinModel() {
        return true;
    }

    @Override
    Operator interaction() {
        // Four products of densities, and two spin flips.
        return couplings
                .weighted(pair -> exchange(pair.from(), pair.to(), anisotropy), 6)
                .minus(sum(perSite(site -> spin(site, field))));
    }

    /** The parameters and the lattice. */
    @Override
    public String toString() {
        String inField = field.length() == 0
                ? ""
                : ", h = (" + Coupling.inWords(field.x()) + ", " + Coupling.inWords(field.y()) + ", "
                        + Coupling.inWords(field.z()) + ")";
        return couplings.describe(
                "Heisenberg model", "anisotropy " + Coupling.inWords(anisotropy) + inField, potential);
    }
}
