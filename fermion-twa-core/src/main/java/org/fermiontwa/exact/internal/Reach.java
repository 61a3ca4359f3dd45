package org.fermiontwa.exact.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.fermiontwa.operator.internal.Polynomial;

/**
 * The sectors from which a Hilbert space is grown, and its limit on the bosons. A two-time observable applies its
 * operators once each, so it adds their neighbours and not all that they could ever reach.
 */
record Reach(List<List<Integer>> seeds, int bosonCutoff) {
    /**
     * With room for the operators of some observables.
     *
     * @param shifts those of the Hamiltonian and the state
     * @param truncated whether the cutoff is the user's
     */
    Reach widened(List<TwoTimeValues> pairs, Factors factors, Set<List<Integer>> shifts, boolean truncated) {
        if (pairs.stream()
                .flatMap(pair -> pair.applied().stream())
                .flatMap(List::stream)
                .allMatch(Reach::keepsOccupations)) {
            return this;
        }
        // Each of the two operators may let the Hamiltonian make as many bosons again.
        int cutoff = truncated ? bosonCutoff + added(pairs, factors) : 3 * bosonCutoff + added(pairs, factors);
        Set<List<Integer>> own =
                HilbertSpace.reach(factors, seeds, shifts, bosonCutoff).keySet();
        Set<List<Integer>> all = new LinkedHashSet<>(seeds);
        for (TwoTimeValues pair : pairs) {
            List<Set<List<Integer>>> steps =
                    pair.applied().stream().map(factors::shifts).toList();
            for (int first = 0; first < steps.size(); first++) {
                Set<List<Integer>> reached = own;
                for (int k = 0; k < steps.size(); k++) {
                    Map<List<Integer>, Boolean> next = HilbertSpace.reach(
                            factors,
                            neighbours(reached, steps.get((first + k) % steps.size()), factors, cutoff),
                            shifts,
                            cutoff);
                    require(
                            truncated || !next.containsValue(true),
                            "The operators of a two-time observable leave the number of bosons open;"
                                    + " give a bosonCutoff, and check the result's droppedWeight");
                    reached = next.keySet();
                    all.addAll(reached);
                }
            }
        }
        return new Reach(List.copyOf(all), cutoff);
    }

    private static boolean keepsOccupations(Polynomial operator) {
        return operator.filter(word -> word.length > 0 && (word.length != 2 || word[0] != -word[1]))
                        .size()
                == 0;
    }

    /** The most bosons that the operators of one observable make. */
    private static int added(List<TwoTimeValues> pairs, Factors factors) {
        int last = factors.count() - 1;
        return !factors.isBosonic(last)
                ? 0
                : pairs.stream()
                        .mapToInt(pair -> pair.applied().stream()
                                .mapToInt(operators -> factors.shifts(operators).stream()
                                        .mapToInt(shift -> shift.get(last))
                                        .max()
                                        .orElse(0))
                                .sum())
                        .max()
                        .orElse(0);
    }

    private static List<List<Integer>> neighbours(
            Set<List<Integer>> sectors, Set<List<Integer>> steps, Factors factors, int cutoff) {
        return sectors.stream()
                .flatMap(sector -> steps.stream().map(step -> HilbertSpace.shifted(sector, step, 1)))
                .filter(numbers -> IntStream.range(0, numbers.size())
                        .allMatch(f -> numbers.get(f) >= 0
                                && numbers.get(f) <= (factors.isBosonic(f) ? cutoff : factors.modes(f))))
                .distinct()
                .toList();
    }
}
