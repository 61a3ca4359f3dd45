package org.fermiontwa.phasespace;

import org.fermiontwa.internal.Facade;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.phasespace.internal.Variable;
import org.hipparchus.complex.Complex;

/**
 * A Hamiltonian linearised about a point: Σ h_ab c†_a c_b + ½ Σ (Δ_ab c†_a c†_b + h.c.) + Σ (f_i b†_i + h.c.). So
 * h_ab = ∂H/∂ρ_ab, Δ_ab = −∂H/∂τ*_ab for a &lt; b, and f_i = ∂H/∂β*_i. Immutable and thread-safe.
 */
public final class Gradient extends Facade {
    static {
        PhaseSpaceAccess.GRADIENTS.install(Gradient::field, Gradient::new);
    }

    private final Coordinates field;

    // The matrix h of a block has the symmetries of its matrix G, with h_ab where ρ_ba is and Δ_ab where τ_ba is.
    Gradient(Coordinates field) {
        this.field = field;
    }

    Coordinates field() {
        return field;
    }

    /** A gradient to fill in, with every entry at 0. */
    public static Builder builder(PhaseSpace space) {
        return new Builder(Coordinates.zero(Layout.of(space)));
    }

    /** h_ab. */
    public Complex oneBody(int a, int b) {
        return field.get(-Ladder.fermion(b), Ladder.fermion(a));
    }

    /** Δ_ab. */
    public Complex pairing(int a, int b) {
        return field.get(Ladder.fermion(b), Ladder.fermion(a));
    }

    /** f_mode. */
    public Complex boson(int mode) {
        return field.get(Variable.boson(Ladder.boson(mode)));
    }

    /** A gradient under construction. Not thread-safe. */
    public static final class Builder {
        private final Coordinates field;

        private Builder(Coordinates field) {
            this.field = field;
        }

        /** Sets h_ab, and h_ba to its conjugate. */
        public Builder oneBody(int a, int b, Complex value) {
            field.set(-Ladder.fermion(b), Ladder.fermion(a), value);
            return this;
        }

        /** Sets Δ_ab, and Δ_ba to its negative. */
        public Builder pairing(int a, int b, Complex value) {
            field.set(Ladder.fermion(b), Ladder.fermion(a), value);
            return this;
        }

        /** Sets f_mode. */
        public Builder boson(int mode, Complex value) {
            field.set(Variable.boson(Ladder.boson(mode)), value);
            return this;
        }

        /** The gradient with the entries so far. */
        public Gradient build() {
            return new Gradient(field.in(field.layout()));
        }
    }
}
