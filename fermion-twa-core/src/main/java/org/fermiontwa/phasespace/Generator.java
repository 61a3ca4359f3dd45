package org.fermiontwa.phasespace;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Variable;

/**
 * The name of one phase-space variable. A variable and its conjugate are separate generators.
 *
 * @param kind which family it belongs to
 * @param first the first mode
 * @param second the second mode: above the first for τ and τ*, equal to it for β and β*
 */
public record Generator(Kind kind, int first, int second) implements Serializable {
    /** The families of variables. */
    public enum Kind {
        /** ρ_ab, the symbol of (c†_a c_b − c_b c†_a)/2. */
        RHO,
        /** τ_ab, the symbol of c_a c_b. */
        TAU,
        /** τ*_ab, the symbol of c†_b c†_a. */
        TAU_CONJUGATE,
        /** β_i, the symbol of b_i. */
        BETA,
        /** β*_i, the symbol of b†_i. */
        BETA_CONJUGATE
    }

    /** Checks the modes. */
    public Generator {
        Checks.index(first, Ladder.MAX_MODES, "Mode");
        Checks.index(second, Ladder.MAX_MODES, "Mode");
        if (kind == Kind.TAU || kind == Kind.TAU_CONJUGATE) {
            require(first < second, "tau(%s,%s) is no generator; give the lower of two modes first", first, second);
        } else if (kind != Kind.RHO) {
            require(first == second, "A boson variable has one mode, not %s and %s; give it twice", first, second);
        }
    }

    /** This variable as a polynomial. */
    public Symbol symbol() {
        return new Symbol(Polynomial.ofVariable(1, Variable.of(this)));
    }

    @Override
    public String toString() {
        return switch (kind) {
            case RHO -> "rho(" + first + "," + second + ")";
            case TAU -> "tau(" + first + "," + second + ")";
            case TAU_CONJUGATE -> "tau*(" + first + "," + second + ")";
            case BETA -> "beta(" + first + ")";
            case BETA_CONJUGATE -> "beta*(" + first + ")";
        };
    }
}
