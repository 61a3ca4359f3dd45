package org.fermiontwa.weyl;

import static org.fermiontwa.internal.Checks.require;

import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.phasespace.PoissonBracket;
import org.fermiontwa.phasespace.Symbol;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.weyl.internal.WeylMap;
import org.hipparchus.complex.Complex;

/** Weyl symbols, by the Bopp rule: Eqs. 36–39 of arXiv:1604.08664. */
public final class Weyl {
    private Weyl() {}

    /**
     * The symbol of an operator whose terms have 0, 2 or 4 fermion factors and any boson factors. Other terms are
     * refused by name.
     */
    public static Symbol symbol(Operator operator, Decoupling decoupling) {
        return PhaseSpaceAccess.symbol(WeylMap.symbol(OperatorAccess.unwrap(operator), decoupling, true));
    }

    /** The Bopp product (AB)_W = A_W B_W + (i/2){A_W, B_W}, for a first factor that is linear in the generators. */
    public static Symbol product(Symbol linear, Symbol other) {
        require(
                linear.degree() <= 1,
                "The Bopp rule needs a linear first factor, not one of degree %s; apply it factor by factor",
                linear.degree());
        return linear.times(other).plus(PoissonBracket.of(linear, other).times(new Complex(0, 0.5)));
    }
}
