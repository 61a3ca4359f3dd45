package org.fermiontwa.phasespace;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.fermiontwa.internal.Facade;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.CompiledSymbol;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.phasespace.internal.Variable;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A polynomial in the commuting variables ρ, τ, τ*, β and β*, with coefficients that may depend on time. Immutable and
 * thread-safe.
 */
public final class Symbol extends Facade {
    static {
        PhaseSpaceAccess.SYMBOLS.install(Symbol::polynomial, Symbol::new);
    }

    /** The empty sum. */
    public static final Symbol ZERO = new Symbol(Polynomial.ZERO);

    private final Polynomial polynomial;

    Symbol(Polynomial polynomial) {
        this.polynomial = polynomial;
    }

    Polynomial polynomial() {
        return polynomial;
    }

    /** A number. */
    public static Symbol constant(double value) {
        return new Symbol(Polynomial.of(value));
    }

    /** ρ_ab, the symbol of (c†_a c_b − c_b c†_a)/2; the occupation of a mode is ρ_aa + ½. */
    public static Symbol rho(int a, int b) {
        return new Symbol(Variable.bilinear(-Ladder.fermion(a), Ladder.fermion(b)));
    }

    /** τ_ab, the symbol of c_a c_b. Its {@link #conjugate} τ*_ab is the symbol of −c†_a c†_b. */
    public static Symbol tau(int a, int b) {
        return new Symbol(Variable.bilinear(Ladder.fermion(a), Ladder.fermion(b)));
    }

    /** β_mode, the symbol of b_mode; the boson number is |β|² − ½. */
    public static Symbol beta(int mode) {
        return new Symbol(Polynomial.ofVariable(1, Variable.boson(Ladder.boson(mode))));
    }

    /** The sum of many symbols, faster than adding them one by one. */
    public static Symbol sum(Collection<Symbol> symbols) {
        Polynomial.Builder sum = new Polynomial.Builder();
        symbols.forEach(symbol -> sum.add(symbol.polynomial(), 1, 0));
        return new Symbol(sum.build());
    }

    /** this + other. */
    public Symbol plus(Symbol other) {
        return new Symbol(polynomial.plus(other.polynomial(), 1));
    }

    /** this − other. */
    public Symbol minus(Symbol other) {
        return new Symbol(polynomial.plus(other.polynomial(), -1));
    }

    /** factor · this. */
    public Symbol times(double factor) {
        return new Symbol(polynomial.times(factor, 0));
    }

    /** factor · this. */
    public Symbol times(Complex factor) {
        return new Symbol(polynomial.times(factor.getReal(), factor.getImaginary()));
    }

    /** f(t) · this. */
    public Symbol times(Drive drive) {
        return new Symbol(polynomial.mapDrives(drive::times));
    }

    /** The ordinary, commutative product. */
    public Symbol times(Symbol other) {
        polynomial.requireRoomForProduct(other.polynomial());
        return new Symbol(polynomial.productOfMonomials(other.polynomial(), (left, right, re, im, sum) -> {
            long[] word = Polynomial.concatenate(left, right);
            Arrays.sort(word);
            sum.add(word, re, im);
        }));
    }

    /** The complex conjugate. */
    public Symbol conjugate() {
        return new Symbol(polynomial.mapMonomials((word, re, im, sum) -> sum.add(Variable.conjugate(word), re, -im)));
    }

    /** The highest number of variables in a term. */
    public int degree() {
        return polynomial.degree();
    }

    /** The variables that occur. */
    public List<Generator> generators() {
        return Arrays.stream(polynomial.alphabet())
                .mapToObj(Variable::generator)
                .toList();
    }

    /** Whether every coefficient has |re| + |im| ≤ tolerance. */
    public boolean isZero(double tolerance) {
        return polynomial.parts().values().stream().allMatch(terms -> terms.largestCoefficient() <= tolerance);
    }

    /** The value at a point and time. */
    public Complex value(PhasePoint point, double time) {
        return CompiledSymbol.evaluate(polynomial, PhaseSpaceAccess.unwrap(point)::get, time);
    }

    /** Whether the terms are the same, exactly. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Symbol that && polynomial.equals(that.polynomial());
    }

    @Override
    public int hashCode() {
        return polynomial.hashCode();
    }

    @Override
    public String toString() {
        return polynomial.format(Variable::format);
    }
}
