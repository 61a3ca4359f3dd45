package org.fermiontwa.exact.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.state.internal.GaussianState;

/**
 * Orders a window's modes by their roles, so that shifted, mirrored, turned and spin-flipped copies come out alike.
 * Each mode's colour takes in those of its partners until no more differ; a tie is then broken, and so on. It only
 * proposes an order: whether two windows are equal is decided on their terms and states.
 */
final class CanonicalOrder {
    private final WindowTerms cut;
    private final WindowModes region;
    private final List<int[]> groups = new ArrayList<>();
    private long[] colours;

    private CanonicalOrder(WindowTerms cut) {
        this.cut = cut;
        region = cut.region();
        colours = Arrays.stream(region.ladders()).mapToLong(this::initial).toArray();
        Map<Object, List<Integer>> members = new LinkedHashMap<>();
        for (int p = 0; p < region.fermions(); p++) {
            int ladder = region.ladders()[p];
            Object species = cut.species().isEmpty() ? 0 : cut.species().get(Ladder.mode(ladder));
            for (Object key : List.of(species, cut.state().piece(ladder))) {
                members.computeIfAbsent(key, unused -> new ArrayList<>()).add(p);
            }
        }
        members.values().stream()
                .filter(group -> group.size() > 1)
                .forEach(group -> groups.add(group.stream().mapToInt(p -> p).toArray()));
    }

    /** For each position in the window, its new number; fermions still come first. */
    static int[] of(WindowTerms cut) {
        return new CanonicalOrder(cut).order();
    }

    private long initial(int ladder) {
        if (Ladder.isBoson(ladder)) {
            return digest(-1, Arrays.stream(cut.state().boson(ladder)));
        }
        GaussianState.Piece piece = cut.state().piece(ladder);
        int place = 0;
        while (Math.abs(piece.ladders()[place]) != ladder) {
            place++;
        }
        return digest(place, ProductState.numbers(piece));
    }

    private static long digest(long seed, DoubleStream values) {
        return values.mapToLong(Double::doubleToLongBits)
                .reduce(seed, (hash, bits) -> RandomStream.mix(RandomStream.mix(hash) + bits));
    }

    private int[] order() {
        // The sign of a longer word depends on the order of its modes.
        long[] kinds = cut.inside().stream()
                .mapToLong(term -> digest(
                        term.part(),
                        DoubleStream.of(
                                term.word().length == 2 && term.word()[0] < 0 && term.word()[1] > 0
                                        ? term.re()
                                        : Math.abs(term.re()),
                                Math.abs(term.im()))))
                .toArray();
        for (int ties = 0; ties < region.size() && distinct() < region.size(); ties++) {
            for (long before = 0; distinct() > before; ) {
                before = distinct();
                refine(kinds);
            }
            int[] sorted = sorted();
            IntStream.range(1, sorted.length)
                    .filter(k -> colours[sorted[k]] == colours[sorted[k - 1]])
                    .findFirst()
                    .ifPresent(k -> colours[sorted[k - 1]] = RandomStream.mix(colours[sorted[k - 1]]));
        }
        int[] sorted = sorted();
        int[] order = new int[sorted.length];
        IntStream.range(0, sorted.length).forEach(k -> order[sorted[k]] = k);
        return order;
    }

    private long distinct() {
        return Arrays.stream(colours).distinct().count();
    }

    private int[] sorted() {
        return IntStream.range(0, colours.length)
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(p -> Ladder.isBoson(region.ladders()[p]))
                        .thenComparingLong(p -> colours[p]))
                .mapToInt(p -> p)
                .toArray();
    }

    private void refine(long[] kinds) {
        long[] next = Arrays.stream(colours).map(RandomStream::mix).toArray();
        for (int k = 0; k < kinds.length; k++) {
            int[] word = cut.inside().get(k).word();
            long hash = kinds[k];
            for (int ladder : word) {
                hash += RandomStream.mix(colours[region.position(ladder)] + Integer.signum(ladder));
            }
            for (int ladder : word) {
                next[region.position(ladder)] += RandomStream.mix(RandomStream.mix(hash) + Integer.signum(ladder));
            }
        }
        for (int[] group : groups) {
            long hash = Arrays.stream(group)
                    .mapToLong(p -> RandomStream.mix(~colours[p]))
                    .sum();
            Arrays.stream(group).forEach(p -> next[p] += RandomStream.mix(hash));
        }
        colours = next;
    }
}
