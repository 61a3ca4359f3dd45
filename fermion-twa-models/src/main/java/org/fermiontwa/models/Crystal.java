package org.fermiontwa.models;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A block of unit cells, with the sites of each cell numbered together and the first axis fastest. */
record Crystal(List<Point> axes, List<Point> basis, List<Integer> shape, List<Boolean> periodic)
        implements Serializable {
    static final int MOST_SITES = 16_000;

    Crystal {
        Arguments.require(
                shape.stream().allMatch(length -> length >= 1)
                        && shape.stream().mapToDouble(length -> length).reduce(basis.size(), (a, b) -> a * b)
                                <= MOST_SITES,
                "The lattice has shape %s; give lengths from 1, and at most %s sites",
                shape,
                MOST_SITES);
        Arguments.require(
                periodic.size() == shape.size(),
                "There are %s boundary conditions for %s axes; give one for each",
                periodic.size(),
                shape.size());
    }

    private int sites() {
        return shape.stream().reduce(basis.size(), (a, b) -> a * b);
    }

    int coordinate(int site, int axis) {
        return site / stride(axis) % shape.get(axis);
    }

    private int stride(int axis) {
        return shape.subList(0, axis).stream().reduce(basis.size(), (a, b) -> a * b);
    }

    List<Point> positions() {
        return IntStream.range(0, sites())
                .mapToObj(site -> IntStream.range(0, axes.size())
                        .mapToObj(axis -> axes.get(axis).times(coordinate(site, axis)))
                        .reduce(basis.get(site % basis.size()), Point::plus))
                .toList();
    }

    /** The translations that map the lattice onto itself. */
    List<Point> periods() {
        return IntStream.range(0, axes.size())
                .filter(periodic::get)
                .mapToObj(axis -> axes.get(axis).times(shape.get(axis)))
                .toList();
    }

    /** Pairs of different sites, each once, up to {@code reach} cells apart: 1 holds all neighbours, 2 the second. */
    Stream<Lattice.Bond> nearbyPairs(int reach) {
        return IntStream.range(0, sites()).boxed().flatMap(site -> {
            IntStream near = IntStream.range(0, basis.size());
            for (int axis = 0; axis < axes.size(); axis++) {
                int length = shape.get(axis);
                int stride = stride(axis);
                boolean wraps = periodic.get(axis);
                int here = coordinate(site, axis);
                near = near.flatMap(partial -> IntStream.rangeClosed(here - reach, here + reach)
                        .filter(cell -> wraps || (cell >= 0 && cell < length))
                        .map(cell -> partial + stride * Math.floorMod(cell, length)));
            }
            return near.filter(other -> other > site)
                    .distinct()
                    .sorted()
                    .mapToObj(other -> new Lattice.Bond(site, other));
        });
    }

    /** Such as "4x4 square lattice (periodic)". */
    @Override
    public String toString() {
        String kind = switch (axes.size()) {
            case 1 -> "chain";
            case 3 -> "cubic lattice";
            default ->
                axes.get(1).equals(Point.Y)
                        ? "square lattice"
                        : List.of("triangular", "honeycomb", "kagome").get(basis.size() - 1) + " lattice";
        };
        String size =
                shape.size() == 1 ? "" : shape.stream().map(String::valueOf).collect(Collectors.joining("x", "", " "));
        List<String> boundaries =
                periodic.stream().map(wraps -> wraps ? "periodic" : "open").toList();
        return size + kind + " ("
                + (Set.copyOf(boundaries).size() == 1 ? boundaries.get(0) : String.join(", ", boundaries)) + ")";
    }
}
