package org.fermiontwa.models;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A block of unit cells, with the sites of each cell numbered together and the first axis fastest. */
record Crystal(List<Point> axes, List<Point> basis, List<Integer> shape, List<Boolean> periodic)
        implements Serializable {
    /** As many as there can be modes. */
    static final int MOST_SITES = 1 << 22;

    /** The heap that a site takes in the positions and the bonds of a lattice, and of the one that it is made from. */
    private static final double BYTES_PER_SITE = 250;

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
        int sites = shape.stream().reduce(basis.size(), (a, b) -> a * b);
        Arguments.fitsHeap(BYTES_PER_SITE * sites, "A lattice of " + sites + " sites", "use fewer sites");
    }

    private int sites() {
        return shape.stream().reduce(basis.size(), (a, b) -> a * b);
    }

    int coordinate(int site, int axis) {
        return site / stride(axis) % shape.get(axis);
    }

    private int stride(int axis) {
        int stride = basis.size();
        for (int before = 0; before < axis; before++) {
            stride *= shape.get(before);
        }
        return stride;
    }

    List<Point> positions() {
        return IntStream.range(0, sites()).mapToObj(this::position).toList();
    }

    private Point position(int site) {
        Point position = basis.get(site % basis.size());
        for (int axis = 0; axis < axes.size(); axis++) {
            position = position.plus(axes.get(axis).times(coordinate(site, axis)));
        }
        return position;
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
        return IntStream.range(0, sites()).boxed().mapMulti((site, pairs) -> {
            int last = site;
            for (int other : nearby(site, reach)) {
                if (other > last) {
                    pairs.accept(new Lattice.Bond(site, other));
                    last = other;
                }
            }
        });
    }

    /** The sites up to {@code reach} cells from one, ascending. A short periodic axis repeats some. */
    private int[] nearby(int site, int reach) {
        int[] near = new int[basis.size()];
        Arrays.setAll(near, inCell -> inCell);
        for (int axis = 0; axis < axes.size(); axis++) {
            int length = shape.get(axis);
            int here = coordinate(site, axis);
            int from = periodic.get(axis) ? here - reach : Math.max(0, here - reach);
            int to = periodic.get(axis) ? here + reach : Math.min(length - 1, here + reach);
            int[] wider = new int[near.length * (to - from + 1)];
            for (int cell = from, next = 0; cell <= to; cell++) {
                int offset = stride(axis) * Math.floorMod(cell, length);
                for (int partial : near) {
                    wider[next++] = partial + offset;
                }
            }
            near = wider;
        }
        Arrays.sort(near);
        return near;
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
