package org.fermiontwa.exact.internal.window;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fermiontwa.internal.Brief;
import org.fermiontwa.operator.internal.Ladder;

/** The modes of one window, as their annihilators in ascending order, which puts the fermions first. */
public record WindowModes(int[] ladders) implements Serializable {
    int size() {
        return ladders.length;
    }

    int fermions() {
        int count = ladders.length;
        while (count > 0 && Ladder.isBoson(ladders[count - 1])) {
            count--;
        }
        return count;
    }

    /** Where the mode of a ladder stands; negative if outside. */
    int position(int ladder) {
        return Arrays.binarySearch(ladders, Math.abs(ladder));
    }

    boolean holds(int[] word) {
        for (int ladder : word) {
            if (position(ladder) < 0) {
                return false;
            }
        }
        return true;
    }

    /** A word on the window's own modes, when the mode at position p gets the number {@code order[p]}. */
    int[] renamed(int[] word, int[] order) {
        int fermions = fermions();
        int[] renamed = new int[word.length];
        for (int k = 0; k < word.length; k++) {
            int number = order[position(word[k])];
            renamed[k] = Integer.signum(word[k])
                    * (Ladder.isBoson(word[k]) ? Ladder.boson(number - fermions) : Ladder.fermion(number));
        }
        return renamed;
    }

    /** The species of the fermions in that order, numbered as they first appear; none if none are declared. */
    List<Integer> species(List<Integer> declared, int[] order) {
        if (declared.isEmpty()) {
            return List.of();
        }
        int[] labels = new int[fermions()];
        for (int p = 0; p < labels.length; p++) {
            int mode = Ladder.mode(ladders[p]);
            labels[order[p]] = mode < declared.size() ? declared.get(mode) : -1 - mode;
        }
        Map<Integer, Integer> numbers = new HashMap<>();
        return Arrays.stream(labels)
                .mapToObj(label -> numbers.computeIfAbsent(label, key -> numbers.size()))
                .toList();
    }

    @Override
    public String toString() {
        return "the window of " + Brief.count(size(), "mode") + " "
                + Brief.list(size(), p -> (Ladder.isBoson(ladders[p]) ? "b" : "") + Ladder.mode(ladders[p]));
    }
}
