package org.fermiontwa.phasespace.internal;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.Generator;

/**
 * A phase-space variable as one integer. A fermion variable is the symbol X(x, y) of [x, y]/2 for ladders x &lt; y, so
 * that ρ_ab = X(c†_a, c_b), τ_ab = X(c_a, c_b) and τ*_ab = X(c†_b, c†_a). A boson variable is its ladder, with y = 0.
 */
public final class Variable {
    private Variable() {}

    public static int of(int x, int y) {
        return (x << 16) | (y & 0xffff);
    }

    public static int boson(int ladder) {
        return of(ladder, 0);
    }

    public static int first(int variable) {
        return variable >> 16;
    }

    public static int second(int variable) {
        return (short) variable;
    }

    public static boolean isBoson(int variable) {
        return second(variable) == 0;
    }

    /** Whether this is some ρ_aa. */
    public static boolean isDiagonal(int variable) {
        return first(variable) == -second(variable);
    }

    public static int conjugate(int variable) {
        return isBoson(variable) ? boson(-first(variable)) : of(-second(variable), -first(variable));
    }

    /** The conjugate of a product of variables, sorted. */
    public static int[] conjugate(int[] word) {
        int[] conjugate = new int[word.length];
        Arrays.setAll(conjugate, k -> conjugate(word[k]));
        Arrays.sort(conjugate);
        return conjugate;
    }

    /** X(x, y) for ladders in any order. */
    public static Polynomial bilinear(int x, int y) {
        return Polynomial.of(Integer.compare(y, x), of(Math.min(x, y), Math.max(x, y)));
    }

    public static int of(Generator generator) {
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

    public static Generator generator(int variable) {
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

    public static String format(int[] word) {
        return Arrays.stream(word).mapToObj(v -> generator(v).toString()).collect(Collectors.joining(" ", "[", "]"));
    }

    /** One more than the highest fermion or boson mode among some variables. */
    public static int span(int[] variables, boolean bosons) {
        return Arrays.stream(variables)
                        .filter(v -> isBoson(v) == bosons)
                        .map(v -> Math.max(Ladder.mode(first(v)), Ladder.mode(second(v))))
                        .max()
                        .orElse(-1)
                + 1;
    }
}
