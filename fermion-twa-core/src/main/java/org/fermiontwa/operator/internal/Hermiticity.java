package org.fermiontwa.operator.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.fermiontwa.internal.Median;
import org.fermiontwa.operator.Drive;
import org.jspecify.annotations.Nullable;

/**
 * Whether a polynomial is its own conjugate at all times. The terms under each drive may be so alone, up to rounding;
 * or what they lack may stand under other drives, as in exp(iφ) A + exp(−iφ) A† with two objects for the phase.
 */
public final class Hermiticity {
    /** A mismatch of this share of a coefficient is left in place. */
    private static final double NEGLIGIBLE = 1e-11;
    /** One of this share is still rounding, and is averaged out. */
    private static final double ROUNDING = 1e-9;
    /** A change of basis leaves entries of this share of the largest coefficient where zero was meant. */
    private static final double NOISE = 1e-14;
    /** A coefficient this many times above the typical one is a wall, which adds no noise to the other terms. */
    private static final double WALL = 1e3;

    private final Polynomial polynomial;
    private final UnaryOperator<long[]> conjugate;
    private final Function<long[], String> format;
    private final Map<Drive, Double> noises = new HashMap<>();
    /** The words that do not match their conjugates, with (re, im) of the excess under each drive. */
    private final Map<List<Long>, Map<Drive, double[]>> excesses = new LinkedHashMap<>();

    private final Set<DriveRelation> relations = new LinkedHashSet<>();
    private final @Nullable String fault;
    private boolean exact = true;

    public Hermiticity(Polynomial polynomial, UnaryOperator<long[]> conjugate, Function<long[], String> format) {
        this.polynomial = polynomial;
        this.conjugate = conjugate;
        this.format = format;
        fault = findFault();
    }

    /** Names a term that keeps the polynomial from being its own conjugate. */
    public Optional<String> fault() {
        return Optional.ofNullable(fault);
    }

    /**
     * For a polynomial without fault, one that is its own conjugate under each drive. If that rests on relations
     * between drives, they are checked again at every time at which it is evaluated.
     */
    public Polynomial selfConjugate() {
        if (exact) {
            return polynomial;
        }
        Map<Drive, Drive> guarded =
                DriveRelation.guards(relations, average().parts().keySet());
        return average().mapDrives(drive -> guarded.getOrDefault(drive, drive));
    }

    private Polynomial average() {
        return polynomial.mapMonomials(
                (word, re, im, sum) -> sum.add(word, re / 2, im / 2).add(conjugate.apply(word), re / 2, -im / 2));
    }

    private @Nullable String findFault() {
        for (Map.Entry<Drive, Terms> part : polynomial.parts().entrySet()) {
            Terms terms = part.getValue();
            BitSet matched = new BitSet(terms.size());
            for (int term = 0; term < terms.size(); term = matched.nextClearBit(term + 1)) {
                if (isUnmatched(part.getKey(), terms, term, matched)
                        && polynomial.parts().size() == 1) {
                    return describe(part.getKey(), terms.monomial(term));
                }
            }
        }
        if (excesses.isEmpty()) {
            return null;
        }
        Set<Drive> remaining = average().parts().keySet();
        DriveRelation.Samples samples = new DriveRelation.Samples();
        for (Map.Entry<List<Long>, Map<Drive, double[]>> excess : excesses.entrySet()) {
            for (DriveRelation relation : DriveRelation.cancelling(excess.getValue(), samples)) {
                if (relations.add(relation) && !(relation.canBeGuardedBy(remaining) && relation.holdsAt(samples))) {
                    return describe(
                            excess.getValue().keySet().iterator().next(),
                            excess.getKey().stream().mapToLong(letter -> letter).toArray());
                }
            }
        }
        return null;
    }

    /**
     * Whether a term differs from the conjugate of its partner by more than rounding. If so, it notes the excess. If
     * they agree, it marks the partner as matched, which saves its search.
     */
    private boolean isUnmatched(Drive drive, Terms terms, int term, BitSet matched) {
        long[] word = terms.monomial(term);
        long[] partner = conjugate.apply(word);
        int found = Arrays.equals(word, partner) ? term : terms.find(partner);
        double re = terms.re(term) - (found < 0 ? 0 : terms.re(found));
        double im = terms.im(term) + (found < 0 ? 0 : terms.im(found));
        double size = Math.abs(terms.re(term)) + Math.abs(terms.im(term));
        double mismatch = Math.abs(re) + Math.abs(im);
        if (mismatch <= NEGLIGIBLE * size) {
            matched.set(found);
            return false;
        }
        mismatch -= noises.computeIfAbsent(drive, key -> noise(terms));
        exact &= mismatch <= NEGLIGIBLE * size;
        if (mismatch <= ROUNDING * size) {
            return false;
        }
        note(word, drive, re, im);
        note(partner, drive, -re, im);
        return true;
    }

    private void note(long[] word, Drive drive, double re, double im) {
        excesses.computeIfAbsent(Arrays.stream(word).boxed().toList(), key -> new LinkedHashMap<>())
                .put(drive, new double[] {re, im});
    }

    /**
     * The size of the terms that are only rounding noise. The typical coefficient is the median, over the letters, of
     * the largest that has each. It counts as at least 1, since most modes may have nothing but noise.
     */
    private static double noise(Terms terms) {
        Map<Long, Double> largestOfLetter = new HashMap<>();
        terms.forEachMonomial((word, re, im) -> {
            for (long letter : word) {
                largestOfLetter.merge(letter, Math.abs(re) + Math.abs(im), Math::max);
            }
        });
        double typical = Median.of(largestOfLetter.values().stream().mapToDouble(size -> size))
                .orElse(0);
        return NOISE * Math.min(terms.largestCoefficient(), WALL * Math.max(1, typical));
    }

    private String describe(Drive drive, long[] unmatched) {
        Terms terms = polynomial.parts().getOrDefault(drive, Terms.ZERO);
        long[] word = terms.find(unmatched) < 0 ? conjugate.apply(unmatched) : unmatched;
        long[] partner = conjugate.apply(word);
        int term = terms.find(word);
        int found = terms.find(partner);
        return "the term " + Polynomial.coefficient(terms.re(term), terms.im(term)) + " " + format.apply(word)
                + " needs its conjugate " + Polynomial.coefficient(terms.re(term), -terms.im(term)) + " "
                + format.apply(partner)
                + (drive.equals(Drive.ONE) ? "" : " with the same time dependence")
                + (found < 0
                        ? ", which is missing"
                        : ", whose coefficient is " + Polynomial.coefficient(terms.re(found), terms.im(found)));
    }
}
