package org.fermiontwa.weyl.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.weyl.Decoupling;

/**
 * Maps normal-ordered words to symbols. With X(x, y) the variable of [x, y]/2, and the contraction c(x, y) = {x, y}/2,
 *
 * <pre>
 * x y     → X(x, y) + c(x, y)
 * w x y z → Σ ± (weight X(w, x) X(y, z) + c(w, x) X(y, z) + c(y, z) X(w, x)) + constant
 * </pre>
 *
 * where the sum is over the three ways to pair four ladders. Only the weights, which sum to 1, and the constant depend
 * on the {@link Decoupling}. Equations 38 and 39 of arXiv:1604.08664 are the cases in which one weight is 1.
 */
public record WeylMap(Decoupling decoupling, List<Integer> species, boolean vacuumNoise) {
    /** The three ways to pair four ladders, as permutations; the second is odd. */
    private static final int[][] PAIRINGS = {{0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2}};
    /** A pairing is more direct by 1 for each diagonal factor. Keeping to the species counts more than both. */
    private static final int WITHIN_SPECIES = 3;

    /** Without {@code vacuumNoise}, as in mean-field, b†b becomes |β|² and not |β|² − ½. */
    public static Polynomial symbol(LadderSum operator, Decoupling decoupling, boolean vacuumNoise) {
        return symbol(operator, decoupling, vacuumNoise, () -> {});
    }

    /** The same; {@code beforeTerm} may throw, to abandon a long mapping. */
    public static Polynomial symbol(
            LadderSum operator, Decoupling decoupling, boolean vacuumNoise, Runnable beforeTerm) {
        operator.requireEven();
        WeylMap map = new WeylMap(decoupling, operator.species(), vacuumNoise);
        return operator.polynomial().map((word, re, im, sum) -> {
            beforeTerm.run();
            map.addWord(word, re, im, sum);
        });
    }

    private void addWord(int[] word, double re, double im, Terms.Builder sum) {
        if (word.length == 2 && !Ladder.isBoson(word[0]) && !Ladder.isBoson(word[1])) {
            // Most terms of a lattice are of this kind, and need none of the copies below.
            addFermions(word, (factors, weight, unused) -> sum.add(factors, weight * re, weight * im));
            return;
        }
        int from = 0;
        int to = word.length;
        while (from < to && Ladder.isBoson(word[from]) && word[from] < 0) {
            from++;
        }
        while (from < to && Ladder.isBoson(word[to - 1])) {
            to--;
        }
        if (to - from > 4) {
            throw new IllegalArgumentException("The term " + Ladder.format(word) + " has " + (to - from)
                    + " fermion factors, and the Weyl mapping takes at most 4 (no sextic terms); write it as a Symbol");
        }
        Terms bosons = bosonSymbol(Arrays.copyOf(word, from), Arrays.copyOfRange(word, to, word.length));
        addFermions(Arrays.copyOfRange(word, from, to), (factors, weight, unused) -> {
            for (int term = 0; weight != 0 && term < bosons.size(); term++) {
                long[] product = Polynomial.concatenate(factors, bosons.monomial(term));
                Arrays.sort(product);
                sum.add(product, weight * bosons.re(term) * re, weight * bosons.re(term) * im);
            }
        });
    }

    private static final Terms ONE = Polynomial.of(1).staticTerms();

    /** Each contraction of a b† with a b of its mode gives −½. */
    private Terms bosonSymbol(int[] creators, int[] annihilators) {
        if (creators.length + annihilators.length == 0) {
            return ONE;
        }
        Terms.Builder sum = new Terms.Builder();
        contract(Polynomial.concatenate(creators, annihilators), 0, 1, sum);
        return sum.build();
    }

    private void contract(int[] ladders, int next, double weight, Terms.Builder sum) {
        if (next == ladders.length) {
            sum.add(
                    Arrays.stream(ladders)
                            .filter(b -> b != 0)
                            .mapToLong(Variable::boson)
                            .sorted()
                            .toArray(),
                    weight,
                    0);
            return;
        }
        contract(ladders, next + 1, weight, sum);
        // All partners of one mode leave the same product, and taking each in turn would take a factorial time.
        int[] partners = IntStream.range(next + 1, ladders.length)
                .filter(other -> vacuumNoise && ladders[next] < 0 && ladders[other] == -ladders[next])
                .toArray();
        if (partners.length > 0) {
            int[] rest = ladders.clone();
            rest[next] = 0;
            rest[partners[0]] = 0;
            contract(rest, next + 1, -weight * partners.length / 2, sum);
        }
    }

    private void addFermions(int[] word, Terms.TermVisitor<long[]> sum) {
        long[] none = {};
        if (word.length == 0) {
            sum.visit(none, 1, 0);
        } else if (word.length == 2) {
            sum.visit(new long[] {Variable.of(word[0], word[1])}, 1, 0);
            sum.visit(none, contraction(word[0], word[1]), 0);
        } else {
            double[] weights = weights(word);
            for (int k = 0; k < PAIRINGS.length; k++) {
                int w = word[PAIRINGS[k][0]];
                int x = word[PAIRINGS[k][1]];
                int y = word[PAIRINGS[k][2]];
                int z = word[PAIRINGS[k][3]];
                double sign = k == 1 ? -1 : 1;
                sum.visit(new long[] {Variable.of(w, x), Variable.of(y, z)}, sign * weights[k], 0);
                sum.visit(new long[] {Variable.of(y, z)}, sign * contraction(w, x), 0);
                sum.visit(new long[] {Variable.of(w, x)}, sign * contraction(y, z), 0);
                // The symmetrised product of two bilinears exceeds the antisymmetrised word by this much.
                double excess = contraction(w, z) * contraction(x, y) - contraction(w, y) * contraction(x, z);
                sum.visit(none, sign * (contraction(w, x) * contraction(y, z) - weights[k] * excess), 0);
            }
        }
    }

    private static double contraction(int x, int y) {
        return x == -y ? 0.5 : 0;
    }

    /**
     * The weight of each pairing. In c†c†cc the first is the τ*τ form, and the more <i>direct</i> of the other two gets
     * the direct weight. A term that changes the particle number takes its most direct pairings alone, in equal shares.
     */
    private double[] weights(int[] word) {
        boolean conserving = word[1] < 0 && word[2] > 0;
        int first = conserving ? 1 : 0;
        int[] directness = {0, 0, 0};
        int withinSpecies = 0;
        for (int k = first; k < 3; k++) {
            withinSpecies += staysWithinSpecies(word, PAIRINGS[k]) ? 1 : 0;
        }
        int best = 0;
        for (int k = first; k < 3; k++) {
            int[] p = PAIRINGS[k];
            directness[k] = (withinSpecies == 1 && staysWithinSpecies(word, p) ? WITHIN_SPECIES : 0)
                    + (word[p[0]] == -word[p[1]] ? 1 : 0)
                    + (word[p[2]] == -word[p[3]] ? 1 : 0);
            best = Math.max(best, directness[k]);
        }
        if (conserving) {
            double average = (decoupling.direct() + decoupling.exchange()) / 2;
            double lead =
                    Integer.signum(directness[1] - directness[2]) * (decoupling.direct() - decoupling.exchange()) / 2;
            return new double[] {decoupling.pairing(), average + lead, average - lead};
        }
        int top = best;
        double ties =
                (double) Arrays.stream(directness).filter(score -> score == top).count();
        return Arrays.stream(directness)
                .mapToDouble(score -> score == top ? 1 / ties : 0)
                .toArray();
    }

    private boolean staysWithinSpecies(int[] word, int[] pairing) {
        return sameSpecies(word[pairing[0]], word[pairing[1]]) && sameSpecies(word[pairing[2]], word[pairing[3]]);
    }

    private boolean sameSpecies(int x, int y) {
        int a = Ladder.mode(x);
        int b = Ladder.mode(y);
        return Math.max(a, b) < species.size() && species.get(a).equals(species.get(b));
    }
}
