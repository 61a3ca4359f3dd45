package org.fermiontwa.models;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Finds the pairs of sites that lie at one distance, from positions that may be rounded. */
final class NeighbourShell {
    /** Distances within this ratio are equal. Three decimals of a bond length are accurate enough, and mostly two. */
    private static final double EQUAL = 1.01;

    /** On regular lattices the third neighbours are at least 15% further than the second. Nearer ones are in doubt. */
    private static final double DISTINCT = 1.1;

    private NeighbourShell() {}

    /** Whether a pair at this distance shows that all which matter beyond {@code inner} lie within a radius. */
    static boolean isWithin(double radius, double inner, double distance) {
        return distance > EQUAL * inner && DISTINCT * distance <= radius;
    }

    /** The candidates at the shortest distance that is longer than {@code inner}. */
    static List<Lattice.Bond> beyond(
            double inner,
            Supplier<Stream<Lattice.Bond>> candidates,
            ToDoubleFunction<Lattice.Bond> length,
            Consumer<String> warn) {
        double shortest = candidates
                .get()
                .mapToDouble(length)
                .filter(distance -> distance > EQUAL * inner)
                .min()
                .orElse(0);
        List<Lattice.Bond> near = candidates
                .get()
                .filter(pair -> {
                    double distance = length.applyAsDouble(pair);
                    return distance > EQUAL * inner && distance < DISTINCT * shortest;
                })
                .toList();
        List<Lattice.Bond> shell = near.stream()
                .filter(pair -> length.applyAsDouble(pair) <= EQUAL * shortest)
                .toList();
        if (shell.size() < near.size()) {
            warn.accept(String.format(
                    Locale.ROOT,
                    "The second neighbours are the %s pairs at the distance %.4g, which leaves out %s pairs that are"
                            + " less"
                            + " than 10%% further apart. If those belong to them, give ideal positions, or add their"
                            + " hopping with Operator.hop",
                    shell.size(),
                    shortest,
                    near.size() - shell.size()));
        }
        return shell;
    }
}
