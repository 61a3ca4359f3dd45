package org.fermiontwa.exact.internal.window;

import java.util.Arrays;
import java.util.List;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;

/**
 * The real or the imaginary part of the mean of a normal-ordered word w: (w + w†)/2 or (w − w†)/2i. A word and its
 * adjoint have the same parts up to a sign, so the one that sorts first is used for both.
 *
 * @param species what its observable declared, where that can change its symbol; else none
 */
record WordPart(List<Integer> word, boolean imaginary, List<Integer> species) {

    /** A part times a factor. */
    record Scaled(WordPart part, double factor) {}

    /** A part of a word whose creators stand before its annihilators, in any order. */
    static Scaled of(int[] unsorted, boolean imaginary, List<Integer> species) {
        Terms.Builder sum = new Terms.Builder();
        Ladder.addNormalOrdered(unsorted.clone(), 1, 0, sum);
        Terms sorted = sum.build();
        int[] word = sorted.word(0);
        int[] adjoint = Ladder.adjoint(word);
        boolean swapped = Arrays.compare(adjoint, word) < 0;
        return new Scaled(
                new WordPart(Arrays.stream(swapped ? adjoint : word).boxed().toList(), imaginary, species),
                swapped && imaginary ? -sorted.re(0) : sorted.re(0));
    }

    int[] letters() {
        return word.stream().mapToInt(ladder -> ladder).toArray();
    }

    Operator operator() {
        Polynomial half = Polynomial.of(0.5, letters());
        return OperatorAccess.operator(new LadderSum(imaginary ? half.times(0, -1) : half, species))
                .plusAdjoint();
    }
}
