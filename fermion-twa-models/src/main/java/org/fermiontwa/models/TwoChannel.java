package org.fermiontwa.models;

import java.util.Collections;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.hipparchus.complex.Complex;

/**
 * The two-channel model of a Feshbach resonance: hopping + potential + μ_B Σ b†_i b_i + g Σ (b_i c†_i↑ c†_i↓ + h.c.),
 * with boson mode i on site i. μ_B and g start at 0.
 */
public final class TwoChannel extends LatticeModel {
    private final Coupling detuning;
    private final Coupling coupling;

    private TwoChannel(Hopping hopping, Potential potential, Coupling detuning, Coupling coupling) {
        super(hopping, potential, 2);
        this.detuning = detuning;
        this.coupling = coupling;
    }

    /** With nearest-neighbour hopping 1. */
    public static TwoChannel on(Lattice lattice) {
        return on(Hopping.nearestNeighbour(lattice));
    }

    /** With any hopping. */
    public static TwoChannel on(Hopping hopping) {
        return new TwoChannel(hopping, Potential.NONE, Coupling.of(0), Coupling.of(0));
    }

    /** Sets μ_B. */
    public TwoChannel withDetuning(double value) {
        return withDetuning(value, Drive.ONE);
    }

    /** Sets μ_B to value · drive(t). */
    public TwoChannel withDetuning(double value, Drive drive) {
        return new TwoChannel(hopping, potential, new Coupling(value, drive), coupling);
    }

    /** Sets g. */
    public TwoChannel withCoupling(double value) {
        return withCoupling(value, Drive.ONE);
    }

    /** Sets g to value · drive(t). */
    public TwoChannel withCoupling(double value, Drive drive) {
        return new TwoChannel(hopping, potential, detuning, new Coupling(value, drive));
    }

    /** Sets the fermions' potential. */
    public TwoChannel withPotential(Potential other) {
        return new TwoChannel(hopping, other, detuning, coupling);
    }

    /** No fermions, and on every site a coherent state of real amplitude with this mean number of bosons. */
    public InitialState condensate(double bosonsPerSite) {
        Arguments.require(bosonsPerSite >= 0, "There are %s bosons per site; give 0 or more", bosonsPerSite);
        return states().empty()
                .withCoherentBosons(Collections.nCopies(bosons(), new Complex(Math.sqrt(bosonsPerSite)))
                        .toArray(Complex[]::new));
    }

    /** b†_i b_i, by site. */
    public Observable bosonDensity() {
        return Observable.of(perSite(Operator::bosonNumber).toList());
    }

    @Override
    int bosons() {
        return lattice().sites();
    }

    @Override
    Operator interaction() {
        Operator conversion = sum(perSite(site -> Operator.annihilateBoson(site).times(createPair(site))))
                .plusAdjoint();
        return detuning.times(sum(perSite(Operator::bosonNumber))).plus(coupling.times(conversion));
    }

    /** The parameters and the lattice. */
    @Override
    public String toString() {
        return hopping.describe("Two-channel model", "detuning " + detuning + ", g = " + coupling, potential);
    }
}
