package org.fermiontwa.exact.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToLongFunction;
import org.hipparchus.util.ArithmeticUtils;

/**
 * A basis of the sums Q = Σ_a q_a n_a, over fermion and boson modes, that some terms conserve. A term that changes each
 * n_a by Δ_a conserves Q if Σ_a q_a Δ_a = 0, so the q are the null space of the matrix of the Δ. It is found by
 * elimination in integers, which leaves no rounding to judge.
 */
final class ConservedSums {
    /** The elimination holds a square matrix. With more unknowns than this, no sums are sought. */
    private static final int MOST_UNKNOWNS = 4096;

    /** The unknown of each mode, by its annihilator, in the order in which the terms first name them. */
    private final Map<Integer, Integer> unknowns = new LinkedHashMap<>();

    private final List<long[]> sums = new ArrayList<>();

    /**
     * @param moves the ladders of each term that change an occupation
     * @param group for each annihilator, a label shared by modes that are known to have the same q
     */
    ConservedSums(Collection<List<Integer>> moves, IntUnaryOperator group) {
        Map<Integer, Integer> ofGroup = new HashMap<>();
        for (List<Integer> move : moves) {
            for (int ladder : move) {
                int mode = Math.abs(ladder);
                unknowns.putIfAbsent(mode, ofGroup.computeIfAbsent(group.applyAsInt(mode), key -> ofGroup.size()));
            }
        }
        for (int k = 0; k < ofGroup.size() && ofGroup.size() <= MOST_UNKNOWNS; k++) {
            sums.add(new long[ofGroup.size()]);
            sums.get(k)[k] = 1;
        }
        for (List<Integer> move : moves) {
            int[] at = move.stream().mapToInt(this::unknown).toArray();
            eliminate(sums, q -> {
                long change = 0;
                for (int k = 0; k < at.length; k++) {
                    change += Integer.signum(move.get(k)) * q[at[k]];
                }
                return change;
            });
        }
    }

    private int unknown(int ladder) {
        return Objects.requireNonNull(unknowns.get(Math.abs(ladder)));
    }

    /** Those of some modes that the terms move, ordered so that the modes of one term tend to be neighbours. */
    int[] movedAmong(IntPredicate chosen) {
        return unknowns.keySet().stream().mapToInt(mode -> mode).filter(chosen).toArray();
    }

    /** Whether every sum gives these modes one weight, so that their particle number is all that matters. */
    boolean isUniformOn(int[] modes) {
        int[] at = Arrays.stream(modes)
                .map(mode -> unknowns.getOrDefault(mode, -1))
                .distinct()
                .toArray();
        return at.length == 1
                || (Arrays.stream(at).allMatch(unknown -> unknown >= 0)
                        && sums.stream().allMatch(q -> Arrays.stream(at).allMatch(unknown -> q[unknown] == q[at[0]])));
    }

    /** Independent weights for the parts of the sums on some moved modes. No two of them end at the same mode. */
    List<int[]> on(int[] modes) {
        int[] at = Arrays.stream(modes).map(this::unknown).toArray();
        List<long[]> parts = new ArrayList<>();
        sums.forEach(q ->
                parts.add(Arrays.stream(at).mapToLong(unknown -> q[unknown]).toArray()));
        List<int[]> echelon = new ArrayList<>();
        for (int k = modes.length - 1; k >= 0; k--) {
            int last = k;
            eliminate(parts, q -> q[last])
                    .ifPresent(q -> echelon.add(
                            Arrays.stream(q).mapToInt(Math::toIntExact).toArray()));
        }
        return echelon;
    }

    /**
     * Takes out one vector on which a linear form is not 0, and adds multiples of it to the others until the form
     * vanishes on them all. Taking the last such vector keeps the sums of a local Hamiltonian sparse.
     */
    private static Optional<long[]> eliminate(List<long[]> vectors, ToLongFunction<long[]> form) {
        long[] pivot = null;
        long pivotValue = 0;
        for (int k = vectors.size() - 1; k >= 0; k--) {
            long[] vector = vectors.get(k);
            long value = form.applyAsLong(vector);
            if (value != 0 && pivot == null) {
                pivot = vectors.remove(k);
                pivotValue = value;
            } else if (value != 0 && pivot != null) {
                long divisor = 0;
                for (int j = 0; j < vector.length; j++) {
                    vector[j] = Math.subtractExact(
                            Math.multiplyExact(pivotValue, vector[j]), Math.multiplyExact(value, pivot[j]));
                    divisor = ArithmeticUtils.gcd(divisor, vector[j]);
                }
                for (int j = 0; j < vector.length && divisor > 1; j++) {
                    vector[j] /= divisor;
                }
            }
        }
        return Optional.ofNullable(pivot);
    }
}
