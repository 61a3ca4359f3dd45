package org.fermiontwa.exact.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.fermiontwa.internal.DisjointSets;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;

/**
 * A division of the modes into groups, such as spin up, spin down and bosons. The Hilbert space is a sum of products of
 * their small Fock spaces. Any division is right; a good one has particle numbers that few terms change.
 */
final class Factors {
    private final List<int[]> fermions;
    private final int bosons;
    private final int[] factorOfMode;

    private Factors(List<int[]> fermions, int modes, int bosons) {
        this.fermions = fermions;
        this.bosons = bosons;
        factorOfMode = new int[modes];
        for (int f = 0; f < fermions.size(); f++) {
            for (int mode : fermions.get(f)) {
                factorOfMode[mode] = f;
            }
        }
    }

    static Factors of(List<Polynomial> operators, List<Integer> species, boolean wholeSpecies, int modes, int bosons) {
        DisjointSets sets = new DisjointSets(modes);
        Map<Integer, Integer> firstOfSpecies = new HashMap<>();
        IntConsumer joinSpecies = mode -> sets.join(
                mode, firstOfSpecies.computeIfAbsent(species.isEmpty() ? 0 : species.get(mode), label -> mode));
        if (wholeSpecies) {
            IntStream.range(0, modes).forEach(joinSpecies);
        }
        operators.forEach(operator -> operator.forEach((word, re, im) -> {
            int[] moved = moved(word);
            if (moved.length == 2 && moved[0] < 0 && moved[1] > 0) {
                sets.join(Ladder.mode(moved[0]), Ladder.mode(moved[1]));
            }
        }));
        Factors byHopping = new Factors(sets.sets(), modes, bosons);
        Set<Integer> changing = new TreeSet<>();
        byHopping
                .shifts(operators)
                .forEach(shift -> IntStream.range(0, byHopping.fermions.size())
                        .filter(f -> shift.get(f) != 0)
                        .forEach(changing::add));
        if (changing.size() > 2) {
            // Particles move between many groups, so their numbers would only fragment the space.
            changing.forEach(f -> joinSpecies.accept(byHopping.fermions.get(f)[0]));
        }
        return new Factors(sets.sets(), modes, bosons);
    }

    /** The fermion ladders of a word that change an occupation. */
    static int[] moved(int[] word) {
        return Arrays.stream(word)
                .filter(ladder -> !Ladder.isBoson(ladder) && Arrays.binarySearch(word, -ladder) < 0)
                .toArray();
    }

    /** The fermion groups, and then one of all bosons, if there are any. */
    int count() {
        return fermions.size() + (bosons > 0 ? 1 : 0);
    }

    boolean isBosonic(int factor) {
        return factor == fermions.size();
    }

    int modes(int factor) {
        return isBosonic(factor) ? bosons : fermions.get(factor).length;
    }

    int factorOf(int ladder) {
        return Ladder.isBoson(ladder) ? fermions.size() : factorOfMode[Ladder.mode(ladder)];
    }

    /** The position of a ladder's mode within its factor. */
    int position(int ladder) {
        return Ladder.isBoson(ladder)
                ? Ladder.mode(ladder)
                : Arrays.binarySearch(fermions.get(factorOf(ladder)), Ladder.mode(ladder));
    }

    /** How a word changes each factor's particle number. */
    List<Integer> shift(int[] word) {
        int[] shift = new int[count()];
        for (int ladder : word) {
            shift[factorOf(ladder)] -= Integer.signum(ladder);
        }
        return Arrays.stream(shift).boxed().toList();
    }

    Set<List<Integer>> shifts(List<Polynomial> operators) {
        Set<List<Integer>> shifts = new LinkedHashSet<>();
        operators.forEach(operator -> operator.forEach((word, re, im) -> shifts.add(shift(word))));
        return shifts;
    }
}
