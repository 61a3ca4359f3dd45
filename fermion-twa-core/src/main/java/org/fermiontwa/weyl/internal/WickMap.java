package org.fermiontwa.weyl.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;

/**
 * Expectation values in the Gaussian states of one space, by Wick's theorem: a normal-ordered word is the sum over all
 * its pairings. Variables outside the space are zero in those states, and bosons are coherent.
 */
public record WickMap(Layout layout) {
    /**
     * The map on the smallest space that holds {@code start}, which this widens, and that Hartree–Fock theory never
     * leaves. Only a product with exactly one factor outside a space pulls a state out of it.
     */
    public static WickMap keptBy(Polynomial hamiltonian, Layout.Builder start, Runnable beforeTerm) {
        while (true) {
            WickMap map = new WickMap(start.build());
            hamiltonian.forEach((word, re, im) -> {
                beforeTerm.run();
                map.pair(
                        word,
                        new long[0],
                        1,
                        1,
                        (product, sign, unused) -> Arrays.stream(product).forEach(start::include));
            });
            if (start.build().equals(map.layout)) {
                return map;
            }
        }
    }

    /** The expectation value as a polynomial whose letter for X(x, y) stands for ⟨xy⟩ itself. */
    public Polynomial inContractions(Polynomial operator) {
        return operator.map((word, re, im, sum) ->
                pair(word, new long[0], 1, 0, (product, sign, unused) -> sum.add(product, sign * re, sign * im)));
    }

    /** The expectation value as a function on phase space. */
    public Polynomial symbol(Polynomial operator) {
        return inContractions(operator).mapMonomials((word, re, im, sum) -> addShifted(word, 0, re, im, sum));
    }

    /** ⟨c†_a c_a⟩ is ρ_aa + ½. */
    private static void addShifted(long[] word, int next, double re, double im, Terms.Builder sum) {
        if (next == word.length) {
            sum.add(word, re, im);
            return;
        }
        addShifted(word, next + 1, re, im, sum);
        if (Variable.isDiagonal(word[next])) {
            addShifted(Variable.without(word, next), next, re / 2, im / 2, sum);
        }
    }

    /** Visits each signed product of variables, of which {@code spare} at most may lie outside the space. */
    private void pair(int[] ladders, long[] product, double sign, int spare, Terms.TermVisitor<long[]> visitor) {
        if (ladders.length == 0) {
            Arrays.sort(product);
            visitor.visit(product, sign, 0);
        } else if (Ladder.isBoson(ladders[0])) {
            pair(without(ladders, 0, 0), with(product, Variable.boson(ladders[0])), sign, spare, visitor);
        } else {
            for (int k = 1; k < ladders.length && !Ladder.isBoson(ladders[k]); k++) {
                long variable = Variable.of(ladders[0], ladders[k]);
                int left = spare - (layout.holds(variable) ? 0 : 1);
                if (left >= 0) {
                    pair(without(ladders, 0, k), with(product, variable), k % 2 == 1 ? sign : -sign, left, visitor);
                }
            }
        }
    }

    private static long[] with(long[] word, long letter) {
        return Polynomial.concatenate(word, new long[] {letter});
    }

    private static int[] without(int[] word, int first, int second) {
        return IntStream.range(0, word.length)
                .filter(k -> k != first && k != second)
                .map(k -> word[k])
                .toArray();
    }
}
