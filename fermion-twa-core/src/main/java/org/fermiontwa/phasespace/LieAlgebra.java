package org.fermiontwa.phasespace;

import static org.fermiontwa.internal.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.Median;
import org.fermiontwa.operator.internal.Terms;
import org.hipparchus.complex.Complex;

/**
 * The complex span of some symbols, as a candidate Lie algebra under the {@link PoissonBracket}. Constants are central
 * and are ignored, so β and β* close. Immutable and thread-safe.
 */
public final class LieAlgebra {
    /** What may be left of a symbol that lies in the span, as a share of its median coefficient. */
    private static final double ROUNDING = 1e-10;
    /** The same as a share of its largest; it is smaller, so that one huge term cannot hide the others. */
    private static final double ROUNDING_OF_LARGEST = 1e-13;

    private final List<Symbol> basis;
    private final List<Pivot> echelon = new ArrayList<>();

    /** A combination of the basis in which {@code word} has coefficient 1 and no earlier pivot's word occurs. */
    private record Pivot(long[] word, Symbol symbol, Complex[] coordinates) {}

    private LieAlgebra(List<Symbol> basis) {
        this.basis = basis;
        Checks.fitsHeap(32.0 * basis.size() * basis.size(), "An algebra of " + basis.size() + " symbols");
        for (int k = 0; k < basis.size(); k++) {
            require(basis.get(k).polynomial().isConstantInTime(), "Symbol %s depends on time; drop its drive", k);
            Complex[] coordinates = new Complex[basis.size()];
            Symbol rest = reduce(basis.get(k), coordinates);
            require(
                    !rest.isZero(noise(basis.get(k))),
                    "Symbol %s is a combination of a constant and the earlier ones; leave it out",
                    k);
            Terms terms = rest.polynomial().staticTerms();
            int largest = IntStream.range(0, terms.size())
                    .boxed()
                    .max(Comparator.comparingDouble(term -> Math.hypot(terms.re(term), terms.im(term))))
                    .orElseThrow();
            Complex inverse = new Complex(terms.re(largest), terms.im(largest)).reciprocal();
            Arrays.setAll(coordinates, j -> coordinates[j].multiply(inverse).negate());
            coordinates[k] = inverse;
            echelon.add(new Pivot(terms.monomial(largest), rest.times(inverse), coordinates));
        }
    }

    /** The span of linearly independent symbols. */
    public static LieAlgebra spannedBy(List<Symbol> basis) {
        return new LieAlgebra(List.copyOf(basis));
    }

    /** The span of a space's generators, in their order. */
    public static LieAlgebra of(PhaseSpace space) {
        return spannedBy(space.generators().stream().map(Generator::symbol).toList());
    }

    /** The symbols X_k that span it. */
    public List<Symbol> basis() {
        return basis;
    }

    /** Whether a symbol lies in the span, up to a constant and rounding. */
    public boolean contains(Symbol symbol) {
        return reduce(symbol, new Complex[basis.size()]).isZero(noise(symbol));
    }

    /** Whether every bracket of two basis symbols lies in the span. */
    public boolean isClosed() {
        return violation().isEmpty();
    }

    /** Describes the first bracket that leaves the span, if one does. */
    public Optional<String> violation() {
        Complex[] coordinates = new Complex[basis.size()];
        for (int i = 0; i < basis.size(); i++) {
            for (int j = i + 1; j < basis.size(); j++) {
                Optional<String> violation = expandBracket(i, j, coordinates);
                if (violation.isPresent()) {
                    return violation;
                }
            }
        }
        return Optional.empty();
    }

    /** The f_k of {X_i, X_j} = Σ f_k X_k + constant. A bracket that leaves the span is refused. */
    public List<Complex> structureConstants(int i, int j) {
        Complex[] coordinates = new Complex[basis.size()];
        expandBracket(Checks.index(i, basis.size(), "Symbol"), Checks.index(j, basis.size(), "Symbol"), coordinates)
                .ifPresent(violation -> {
                    throw new IllegalArgumentException(violation + "; add that to the basis");
                });
        return List.of(coordinates);
    }

    private Optional<String> expandBracket(int i, int j, Complex[] coordinates) {
        Symbol rest = reduce(PoissonBracket.of(basis.get(i), basis.get(j)), coordinates);
        return rest.isZero(noise(basis.get(i), basis.get(j)))
                ? Optional.empty()
                : Optional.of("{" + basis.get(i) + ", " + basis.get(j) + "} leaves the span by " + rest);
    }

    /** The largest coefficient that rounding may leave in a product of these symbols. */
    private static double noise(Symbol... factors) {
        double ofTypical = ROUNDING;
        double ofLargest = ROUNDING_OF_LARGEST;
        for (Symbol factor : factors) {
            Terms terms = factor.polynomial().withoutConstant().staticTerms();
            DoubleStream sizes =
                    IntStream.range(0, terms.size()).mapToDouble(k -> Math.abs(terms.re(k)) + Math.abs(terms.im(k)));
            ofTypical *= Median.of(sizes).orElse(0);
            ofLargest *= terms.largestCoefficient();
        }
        return Math.max(ofTypical, ofLargest);
    }

    /** Returns what lies outside the span, and writes the coordinates of the rest. */
    private Symbol reduce(Symbol symbol, Complex[] coordinates) {
        Arrays.fill(coordinates, Complex.ZERO);
        Symbol rest = new Symbol(symbol.polynomial().withoutConstant());
        for (Pivot pivot : echelon) {
            Terms terms = rest.polynomial().staticTerms();
            int term = terms.find(pivot.word);
            if (term >= 0) {
                Complex amount = new Complex(terms.re(term), terms.im(term));
                rest = rest.minus(pivot.symbol.times(amount));
                Arrays.setAll(coordinates, k -> coordinates[k].add(amount.multiply(pivot.coordinates[k])));
            }
        }
        return rest;
    }
}
