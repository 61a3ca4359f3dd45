package org.fermiontwa.phasespace;

import java.util.Arrays;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.phasespace.internal.Variable;

/**
 * The bracket that gives dX/dt = {X, H}. For generators, {A, B} is the symbol of −i[Â, B̂]; Leibniz's rule gives the
 * rest. These are Eqs. 4, 24 and 26 of arXiv:1604.08664.
 */
public final class PoissonBracket {
    private PoissonBracket() {}

    /** {left, right} as a polynomial. */
    public static Symbol of(Symbol left, Symbol right) {
        return new Symbol(left.polynomial().productOfMonomials(right.polynomial(), (a, b, re, im, sum) -> {
            for (int i = 0; i < a.length; i++) {
                for (int j = 0; j < b.length; j++) {
                    long[] rest = Polynomial.concatenate(Variable.without(a, i), Variable.without(b, j));
                    commutator(a[i], b[j]).forEachMonomial((word, sign, unused) -> {
                        long[] product = Polynomial.concatenate(rest, word);
                        Arrays.sort(product);
                        sum.add(product, sign * im, -sign * re);
                    });
                }
            }
        }));
    }

    /**
     * The rate of change {X, H} of every variable at a point, given the gradient of H there:
     * dρ/dt = i(h*ρ − ρh* + Δ*τ − τ*Δ), dτ/dt = −i(hτ + τhᵀ + Δρ + ρᵀΔ) and dβ/dt = −i f.
     * These are Eqs. 20, 29 and 30 of the paper.
     */
    public static PhasePoint flow(Gradient gradient, PhasePoint point) {
        Coordinates at = PhaseSpaceAccess.unwrap(point);
        Coordinates field = PhaseSpaceAccess.unwrap(gradient);
        if (!field.layout().equals(at.layout())) {
            field.layout().generators().forEach(generator -> at.layout().requireHolds(Variable.of(generator)));
        }
        Coordinates rate = Coordinates.zero(at.layout());
        field.in(at.layout()).flow(at.data(), rate.data());
        return PhaseSpaceAccess.point(rate);
    }

    /** [wx, yz] = {x,y} wz − {w,y} xz + {x,z} yw − {w,z} yx, with anticommutators in the braces. */
    private static Polynomial commutator(long left, long right) {
        int w = Variable.first(left);
        int x = Variable.second(left);
        int y = Variable.first(right);
        int z = Variable.second(right);
        if (Variable.isBoson(left) || Variable.isBoson(right)) {
            return w == -y ? Polynomial.of(Integer.signum(w)) : Polynomial.ZERO;
        }
        Polynomial sum = x == -y ? Variable.bilinear(w, z) : Polynomial.ZERO;
        sum = w == -y ? sum.plus(Variable.bilinear(x, z), -1) : sum;
        sum = x == -z ? sum.plus(Variable.bilinear(y, w), 1) : sum;
        return w == -z ? sum.plus(Variable.bilinear(y, x), -1) : sum;
    }
}
