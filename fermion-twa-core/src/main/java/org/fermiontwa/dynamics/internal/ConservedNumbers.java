package org.fermiontwa.dynamics.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;

/**
 * Sums N = Σ ±ρ_aa over sets of modes, whose bracket with all that matters vanishes. A multiple of one in a Hamiltonian
 * or a kick moves nothing, and one in an observable has no response. But a large multiple, such as a uniform potential
 * or the far origin of a dipole, would set the scale of every rounding error. So it is taken out. Immutable.
 */
public final class ConservedNumbers {
    /**
     * An offset is harmless until it is so many times the other coefficients, and is left to save copying the terms.
     */
    private static final double DOMINANT = 2;

    private static final int NONE = -1;

    private final int[] setOfMode;
    private final int[] signOfMode;
    private final int[] sizes;

    /** {@code keepsNumber} says for each block whether its particles, counted without signs, are conserved too. */
    private ConservedNumbers(Layout layout, boolean[] keepsNumber) {
        setOfMode = new int[layout.modes()];
        signOfMode = new int[layout.modes()];
        sizes = new int[2 * layout.blocks()];
        for (int mode = 0; mode < setOfMode.length; mode++) {
            int block = layout.blockOf(Ladder.fermion(mode));
            boolean holdsCreator = layout.row(Ladder.fermion(mode)) < 0;
            // With both the trace and the number conserved, so are the modes of each sign apart.
            int set = keepsNumber[block] && holdsCreator ? 2 * block + 1 : 2 * block;
            setOfMode[mode] = layout.isDoubled(block) && !keepsNumber[block] ? NONE : set;
            signOfMode[mode] = holdsCreator ? -1 : 1;
            sizes[set]++;
        }
    }

    /** The traces of the u(n) blocks, which commute with every variable of the space. */
    public static ConservedNumbers of(Layout layout) {
        return new ConservedNumbers(layout, new boolean[layout.blocks()]);
    }

    /** Those of them that remain where reservoirs take particles from some blocks, or give them some. */
    public static ConservedNumbers outside(Layout layout, IntPredicate hasReservoir) {
        ConservedNumbers numbers = of(layout);
        int[] sets = numbers.setOfMode;
        Arrays.setAll(sets, mode -> hasReservoir.test(layout.blockOf(Ladder.fermion(mode))) ? NONE : sets[mode]);
        return numbers;
    }

    /** The traces, and the particle numbers of blocks with pairs, where all the given symbols conserve them. */
    public static ConservedNumbers under(Layout layout, List<Polynomial> symbols) {
        boolean[] keepsNumber = new boolean[layout.blocks()];
        Arrays.fill(keepsNumber, true);
        for (Polynomial symbol : symbols) {
            symbol.forEachMonomial((word, re, im) -> {
                for (long variable : word) {
                    if (charge(variable) != 0) {
                        int block = layout.blockOf(Variable.first(variable));
                        keepsNumber[block] &= Arrays.stream(word)
                                        .filter(other ->
                                                charge(other) != 0 && layout.blockOf(Variable.first(other)) == block)
                                        .map(ConservedNumbers::charge)
                                        .sum()
                                == 0;
                    }
                }
            });
        }
        return new ConservedNumbers(layout, keepsNumber);
    }

    /** The fermions that a variable annihilates, less those that it creates. */
    private static int charge(long variable) {
        return Variable.isBoson(variable)
                ? 0
                : Integer.signum(Variable.first(variable)) + Integer.signum(Variable.second(variable));
    }

    /** The symbol less any multiples of these numbers that dominate its other terms. */
    public Polynomial removedFrom(Polynomial symbol) {
        Polynomial.Builder offsets = new Polynomial.Builder();
        symbol.parts().forEach((drive, terms) -> {
            Map<Integer, Double> common = commonCoefficients(terms);
            if (!common.isEmpty() && dominate(common, terms)) {
                terms.forEachMonomial((word, re, im) -> offsets.part(drive).add(word, share(word, common), 0));
            }
        });
        Polynomial removed = offsets.build();
        return removed.size() == 0 ? symbol : symbol.plus(removed, -1);
    }

    private int setOf(long[] word) {
        return word.length == 1 && Variable.isDiagonal(word[0]) ? setOfMode[modeOf(word)] : NONE;
    }

    private static int modeOf(long[] word) {
        return Ladder.mode(Variable.first(word[0]));
    }

    /** For each set whose occupations all appear with one sign, the coefficient that is nearest to zero. */
    private Map<Integer, Double> commonCoefficients(Terms terms) {
        Map<Integer, Double> common = new HashMap<>();
        Map<Integer, Integer> found = new HashMap<>();
        terms.forEachMonomial((word, re, im) -> {
            int set = setOf(word);
            if (set != NONE) {
                found.merge(set, 1, Integer::sum);
                common.merge(
                        set,
                        signOfMode[modeOf(word)] * re,
                        (a, b) -> (a < 0) != (b < 0) ? 0.0 : Math.abs(a) < Math.abs(b) ? a : b);
            }
        });
        found.forEach((set, count) -> common.compute(set, (key, value) -> count == sizes[set] ? value : null));
        return common;
    }

    private double share(long[] word, Map<Integer, Double> common) {
        return setOf(word) == NONE ? 0 : signOfMode[modeOf(word)] * common.getOrDefault(setOf(word), 0.0);
    }

    private boolean dominate(Map<Integer, Double> common, Terms terms) {
        double[] rest = {0};
        terms.forEachMonomial((word, re, im) -> {
            double size = Math.abs(re - share(word, common)) + Math.abs(im);
            rest[0] = Math.max(rest[0], word.length == 0 ? 0 : size);
        });
        return common.values().stream().anyMatch(offset -> Math.abs(offset) > DOMINANT * rest[0]);
    }
}
