package org.fermiontwa.phasespace;

import org.fermiontwa.internal.Brief;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.Facade;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.phasespace.internal.Variable;
import org.hipparchus.complex.Complex;

/**
 * A value for every variable of a phase space. Asking for a variable outside the space is refused, never answered with
 * zero. Immutable and thread-safe.
 */
public final class PhasePoint extends Facade {
    static {
        PhaseSpaceAccess.POINTS.install(PhasePoint::coordinates, PhasePoint::new);
    }

    private final Coordinates coordinates;

    PhasePoint(Coordinates coordinates) {
        this.coordinates = coordinates;
    }

    Coordinates coordinates() {
        return coordinates;
    }

    /** A point to fill in, with every variable at 0. */
    public static Builder builder(PhaseSpace space) {
        return new Builder(Coordinates.zero(Layout.of(space)));
    }

    /** A copy of this point to change, which leaves this one as it is. */
    public Builder toBuilder() {
        return new Builder(coordinates.in(coordinates.layout()));
    }

    /** The space that this point lies in. */
    public PhaseSpace space() {
        return coordinates.layout();
    }

    /** ρ_ab, which is Hermitian. */
    public Complex rho(int a, int b) {
        return coordinates.get(-Ladder.fermion(a), Ladder.fermion(b));
    }

    /** τ_ab, which is antisymmetric. */
    public Complex tau(int a, int b) {
        return coordinates.get(Ladder.fermion(a), Ladder.fermion(b));
    }

    /** β_mode. */
    public Complex beta(int mode) {
        return coordinates.get(Variable.boson(Ladder.boson(mode)));
    }

    /** ρ_aa + ½. On a single trajectory it may leave [0, 1]. */
    public double occupation(int mode) {
        return rho(mode, mode).getReal() + 0.5;
    }

    /** The space, and the first occupations and boson amplitudes. */
    @Override
    public String toString() {
        String bosons = Brief.list(
                space().bosons(),
                k -> "(" + Brief.number(beta(k).getReal()) + ", " + Brief.number(beta(k).getImaginary()) + ")");
        return "PhasePoint in " + space() + "; occupations "
                + Brief.list(space().modes(), k -> Brief.number(occupation(k)))
                + (space().bosons() == 0 ? "" : "; amplitudes " + bosons);
    }

    /** A point under construction. Not thread-safe. */
    public static final class Builder {
        private final Coordinates coordinates;

        private Builder(Coordinates coordinates) {
            this.coordinates = coordinates;
        }

        /** Sets ρ_ab, and ρ_ba to its conjugate. */
        public Builder rho(int a, int b, Complex value) {
            coordinates.set(-Ladder.fermion(a), Ladder.fermion(b), finite(value));
            return this;
        }

        /** Sets τ_ab, and τ_ba to its negative. */
        public Builder tau(int a, int b, Complex value) {
            coordinates.set(Ladder.fermion(a), Ladder.fermion(b), finite(value));
            return this;
        }

        /** Sets β_mode. */
        public Builder beta(int mode, Complex value) {
            coordinates.set(Variable.boson(Ladder.boson(mode)), finite(value));
            return this;
        }

        private static Complex finite(Complex value) {
            Checks.finite(value.getReal() + value.getImaginary(), "A variable");
            return value;
        }

        /** The point with the values so far. */
        public PhasePoint build() {
            return new PhasePoint(coordinates.in(coordinates.layout()));
        }
    }
}
