package org.fermiontwa.exact.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.fermiontwa.internal.DisjointSets;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;

/** A move is a word without the fermion ladders that only count particles: all that matters to a conserved sum. */
final class Moves {
    private Moves() {}

    /** The fermion ladders of a word that change an occupation. */
    static int[] moved(int[] word) {
        return Arrays.stream(word)
                .filter(ladder -> !Ladder.isBoson(ladder) && Arrays.binarySearch(word, -ladder) < 0)
                .toArray();
    }

    private static List<Integer> of(int[] word) {
        return Arrays.stream(word)
                .filter(ladder -> Ladder.isBoson(ladder) || Arrays.binarySearch(word, -ladder) < 0)
                .boxed()
                .toList();
    }

    /** The distinct moves of some operators. */
    static Set<List<Integer>> of(List<Polynomial> operators) {
        Set<List<Integer>> moves = new LinkedHashSet<>();
        operators.forEach(operator -> operator.forEach((word, re, im) -> moves.add(of(word))));
        return moves;
    }

    /**
     * A few moves that conserve the same sums as some Hermitian operators and, repeated at will, reach all that those
     * do. They are enough hops to connect each group of modes, and one move for each way to change the groups' numbers.
     * A dense Hamiltonian has millions of moves, and about as many of these as it has modes.
     */
    static Set<List<Integer>> generating(List<Polynomial> operators, int modes) {
        Set<List<Integer>> moves = new LinkedHashSet<>();
        DisjointSets groups = new DisjointSets(modes);
        operators.forEach(operator -> operator.forEach((word, re, im) -> {
            List<Integer> move = of(word);
            if (isHop(move) && groups.find(Ladder.mode(move.get(0))) != groups.find(Ladder.mode(move.get(1)))) {
                groups.join(Ladder.mode(move.get(0)), Ladder.mode(move.get(1)));
                moves.addAll(hopsAmong(new int[] {-move.get(0), move.get(1)}));
            }
        }));
        Set<List<Integer>> seen = new HashSet<>(Set.of(List.of()));
        operators.forEach(operator -> operator.forEach((word, re, im) -> {
            if (seen.add(changes(word, groups))) {
                moves.add(of(word));
            }
        }));
        return moves;
    }

    /** What is left of a word, in ascending order, if each group of fermion modes counts as its first mode. */
    private static List<Integer> changes(int[] word, DisjointSets groups) {
        List<Integer> changes = new ArrayList<>();
        for (int ladder : word) {
            int first = Ladder.isBoson(ladder)
                    ? ladder
                    : Integer.signum(ladder) * Ladder.fermion(groups.find(Ladder.mode(ladder)));
            if (!changes.remove(Integer.valueOf(-first))) {
                changes.add(first);
            }
        }
        Collections.sort(changes);
        return changes;
    }

    /** Whether a move takes one fermion to another mode, and does nothing else. */
    static boolean isHop(List<Integer> move) {
        return move.size() == 2
                && move.get(0) < 0
                && move.get(1) > 0
                && move.stream().noneMatch(Ladder::isBoson);
    }

    /** Hops in both directions along a row of annihilators, which let particles take any of those modes. */
    static Set<List<Integer>> hopsAmong(int[] ladders) {
        Set<List<Integer>> hops = new LinkedHashSet<>();
        for (int k = 1; k < ladders.length; k++) {
            hops.add(List.of(-ladders[k - 1], ladders[k]));
            hops.add(List.of(-ladders[k], ladders[k - 1]));
        }
        return hops;
    }
}
