package org.fermiontwa.phasespace.internal;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.Generator;

/**
 * A phase-space variable as one long. A fermion variable is the symbol X(x, y) of [x, y]/2 for ladders x &lt; y, so
 * that ρ_ab = X(c†_a, c_b), τ_ab = X(c_a, c_b) and τ*_ab = X(c†_b, c†_a). A boson variable is its ladder, with y = 0.
 * The upper half holds x, and the lower half the last 31 bits of y, so variables sort by x, and then with y = 0 first,
 * annihilators next and creators last. That is the order of a symbol's terms.
 */
public final class Variable {
    private static final int LOWER_BITS = Integer.MAX_VALUE;

    private Variable() {}

    public static long of(int x, int y) {
        return ((long) x << Integer.SIZE) | (y & LOWER_BITS);
    }

    public static long boson(int ladder) {
        return of(ladder, 0);
    }

    public static int first(long variable) {
        return (int) (variable >> Integer.SIZE);
    }

    public static int second(long variable) {
        // The shifts extend the sign of 31 bits.
        return (int) variable << 1 >> 1;
    }

    public static boolean isBoson(long variable) {
        return second(variable) == 0;
    }

    /** Whether this is some ρ_aa. */
    public static boolean isDiagonal(long variable) {
        return first(variable) == -second(variable);
    }

    public static long conjugate(long variable) {
        return isBoson(variable) ? boson(-first(variable)) : of(-second(variable), -first(variable));
    }

    /** The conjugate of a product of variables, sorted. */
    public static long[] conjugate(long[] word) {
        long[] conjugate = new long[word.length];
        Arrays.setAll(conjugate, k -> conjugate(word[k]));
        Arrays.sort(conjugate);
        return conjugate;
    }

    /** A product of variables, less its factor at one position. */
    public static long[] without(long[] word, int position) {
        long[] rest = Arrays.copyOf(word, word.length - 1);
        System.arraycopy(word, position + 1, rest, position, rest.length - position);
        return rest;
    }

    /** X(x, y) for ladders in any order. */
    public static Polynomial bilinear(int x, int y) {
        return Polynomial.ofVariable(Integer.compare(y, x), of(Math.min(x, y), Math.max(x, y)));
    }

    public static long of(Generator generator) {
        int a = generator.first();
        int b = generator.second();
        return switch (generator.kind()) {
            case RHO -> of(-Ladder.fermion(a), Ladder.fermion(b));
            case TAU -> of(Ladder.fermion(a), Ladder.fermion(b));
            case TAU_CONJUGATE -> of(-Ladder.fermion(b), -Ladder.fermion(a));
            case BETA -> boson(Ladder.boson(a));
            case BETA_CONJUGATE -> boson(-Ladder.boson(a));
        };
    }

    public static Generator generator(long variable) {
        int x = first(variable);
        int y = second(variable);
        int a = Ladder.mode(x);
        if (y == 0) {
            return new Generator(x > 0 ? Generator.Kind.BETA : Generator.Kind.BETA_CONJUGATE, a, a);
        }
        return y < 0
                ? new Generator(Generator.Kind.TAU_CONJUGATE, Ladder.mode(y), a)
                : new Generator(x < 0 ? Generator.Kind.RHO : Generator.Kind.TAU, a, Ladder.mode(y));
    }

    public static String format(long[] word) {
        return Arrays.stream(word).mapToObj(v -> generator(v).toString()).collect(Collectors.joining(" ", "[", "]"));
    }

    /** One more than the highest fermion or boson mode among some variables. */
    public static int span(long[] variables, boolean bosons) {
        return Arrays.stream(variables)
                        .filter(v -> isBoson(v) == bosons)
                        .mapToInt(v -> Math.max(Ladder.mode(first(v)), Ladder.mode(second(v))))
                        .max()
                        .orElse(-1)
                + 1;
    }
}
