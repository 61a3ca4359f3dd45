package org.fermiontwa.operator.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.fermiontwa.internal.Checks;

/**
 * Ladder operators as integers: c_a is a + 1, b_i is BOSON + i + 1, and the adjoint is the negative. Ascending order is
 * then normal order, and the adjoint of a sorted word needs no sign.
 */
public final class Ladder {
    /** Near this many modes, the orbitals of one trajectory outgrow a Java array even at a low rank. */
    public static final int MAX_MODES = 1 << 22;

    private static final int BOSON = MAX_MODES;

    private Ladder() {}

    public static int fermion(int mode) {
        return Checks.index(mode, MAX_MODES, "Mode") + 1;
    }

    public static int boson(int mode) {
        return BOSON + Checks.index(mode, MAX_MODES, "Boson mode") + 1;
    }

    public static boolean isBoson(int ladder) {
        return Math.abs(ladder) > BOSON;
    }

    public static int mode(int ladder) {
        return Math.abs(ladder) - (isBoson(ladder) ? BOSON : 0) - 1;
    }

    /** A word in OpenFermion's notation, with a b before each boson mode. */
    public static String format(int[] word) {
        return Arrays.stream(word)
                .mapToObj(ladder -> (isBoson(ladder) ? "b" : "") + mode(ladder) + (ladder < 0 ? "^" : ""))
                .collect(Collectors.joining(" ", "[", "]"));
    }

    /** The same for a word that was read as a monomial. */
    public static String formatMonomial(long[] word) {
        return format(Arrays.stream(word).mapToInt(Math::toIntExact).toArray());
    }

    static long[] adjointOfMonomial(long[] word) {
        long[] adjoint = new long[word.length];
        Arrays.setAll(adjoint, k -> -word[word.length - 1 - k]);
        return adjoint;
    }

    /** The species whose numbers of fermions a word changes. */
    public static int[] changedSpecies(int[] word, IntUnaryOperator speciesOfMode) {
        Map<Integer, Integer> changes = new HashMap<>();
        for (int ladder : word) {
            if (!isBoson(ladder)) {
                changes.merge(speciesOfMode.applyAsInt(mode(ladder)), Integer.signum(ladder), Integer::sum);
            }
        }
        changes.values().removeIf(change -> change == 0);
        return changes.keySet().stream().mapToInt(label -> label).toArray();
    }

    public static int[] adjoint(int[] word) {
        int[] adjoint = new int[word.length];
        for (int k = 0; k < word.length; k++) {
            adjoint[k] = -word[word.length - 1 - k];
        }
        return adjoint;
    }

    /** Adds the normal-ordered form of a word, which this modifies, times re + i im. */
    public static void addNormalOrdered(int[] word, double re, double im, Terms.Builder sum) {
        double sign = 1;
        for (int next = 1; next < word.length; next++) {
            for (int k = next; k > 0 && word[k - 1] >= word[k]; k--) {
                int left = word[k - 1];
                int right = word[k];
                if (left == right) {
                    if (!isBoson(left)) {
                        return;
                    }
                    break;
                }
                if (left == -right) {
                    int[] contracted = Arrays.copyOf(word, word.length - 2);
                    System.arraycopy(word, k + 1, contracted, k - 1, word.length - k - 1);
                    addNormalOrdered(contracted, sign * re, sign * im, sum);
                }
                word[k - 1] = right;
                word[k] = left;
                sign = isBoson(left) || isBoson(right) ? sign : -sign;
            }
        }
        sum.add(word, sign * re, sign * im);
    }
}
