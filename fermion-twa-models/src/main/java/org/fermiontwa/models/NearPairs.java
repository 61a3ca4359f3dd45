package org.fermiontwa.models;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the sites near each other in linear time, by sorting them and their periodic copies into cubes. */
final class NearPairs {
    /** The cubes that touch one, itself included: three along each of the three axes. */
    private static final int TOUCHING = 27;

    private record Cube(long x, long y, long z) {
        /** The default would give the cubes of a plane only a few thousand values. */
        @Override
        public int hashCode() {
            return Long.hashCode((x * 1_000_003 + y) * 1_000_003 + z);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Cube that && x == that.x && y == that.y && z == that.z;
        }
    }

    private NearPairs() {}

    /**
     * Each pair of sites that is at most {@code radius} apart, once and in order, and some that are further.
     *
     * @param shifts the translations to the copies that can be so near, with 0 among them
     */
    static Stream<Lattice.Bond> within(double radius, List<Point> positions, List<Point> shifts) {
        Map<Cube, List<Integer>> cubes = new HashMap<>();
        for (int site = 0; site < positions.size(); site++) {
            cubes.computeIfAbsent(cube(positions.get(site), radius, TOUCHING / 2), key -> new ArrayList<>())
                    .add(site);
        }
        return IntStream.range(0, positions.size())
                .boxed()
                .flatMap(site -> shifts.stream()
                        .map(positions.get(site)::plus)
                        .flatMap(copy -> IntStream.range(0, TOUCHING).mapToObj(k -> cube(copy, radius, k)))
                        .flatMap(cube -> cubes.getOrDefault(cube, List.of()).stream())
                        .filter(other -> other > site)
                        .distinct()
                        .sorted()
                        .map(other -> new Lattice.Bond(site, other)));
    }

    /** The k-th of the cubes that touch a point's own, which is the middle one. */
    private static Cube cube(Point point, double edge, int k) {
        return new Cube(
                (long) Math.floor(point.x() / edge) + k % 3 - 1,
                (long) Math.floor(point.y() / edge) + k / 3 % 3 - 1,
                (long) Math.floor(point.z() / edge) + k / 9 - 1);
    }
}
