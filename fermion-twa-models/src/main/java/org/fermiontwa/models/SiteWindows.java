package org.fermiontwa.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.exact.Windows;

/** Windows as lists of sites, and the next smaller ones. */
record SiteWindows(List<int[]> windows, List<int[]> smaller) {
    /** A row of at least this length is checked by one two shorter, which keeps the parity of alternating states. */
    private static final int LONG_ROW = 5;

    static SiteWindows of(Lattice lattice, int... extents) {
        Arguments.require(
                extents.length > 0 && Arrays.stream(extents).allMatch(extent -> extent >= 1),
                "The window has the size %s; give a number of sites, or of cells along each axis, from 1",
                Arrays.toString(extents));
        Optional<Crystal> crystal = lattice.cells();
        if (extents.length == 1
                && crystal.map(cells -> cells.shape().size() > 1).orElse(true)) {
            int sites = Math.min(extents[0], lattice.sites());
            return new SiteWindows(
                    nearest(lattice, sites),
                    sites == 1 ? List.of() : nearest(lattice, sites - (sites < LONG_ROW ? 1 : Math.max(2, sites / 4))));
        }
        Arguments.require(
                crystal.isPresent() && crystal.get().shape().size() == extents.length,
                "A window of %s does not fit %s; give a number of sites%s",
                Arrays.toString(extents),
                crystal.map(cells -> "a lattice of " + cells.shape()).orElse("a graph, which has no axes"),
                crystal.isPresent() ? ", or one extent per axis" : "");
        SiteWindows blocks = blocksAndSmaller(crystal.orElseThrow(), extents);
        return blocks.smaller.isEmpty() || holdEveryBond(blocks.smaller, lattice)
                ? blocks
                : new SiteWindows(
                        blocks.windows,
                        lessOneCell(blocks.windows, crystal.get().basis().size()));
    }

    private static boolean holdEveryBond(List<int[]> windows, Lattice lattice) {
        Set<Lattice.Bond> missing = new HashSet<>(lattice.bonds());
        windows.forEach(sites -> Arrays.stream(sites)
                .forEach(from -> Arrays.stream(sites).forEach(to -> missing.remove(new Lattice.Bond(from, to)))));
        return missing.isEmpty();
    }

    /** Each block without each of its cells in turn. Unlike a row, that keeps a triangular lattice's diagonals. */
    private static List<int[]> lessOneCell(List<int[]> blocks, int perCell) {
        return blocks.stream()
                .flatMap(block -> Arrays.stream(block)
                        .filter(site -> site % perCell == 0)
                        .mapToObj(first -> Arrays.stream(block)
                                .filter(site -> site / perCell != first / perCell)
                                .toArray()))
                .toList();
    }

    /**
     * The check is best made by blocks whose echoes differ on two axes, such as 4×2 and 2×4 for 3×3. Where there are
     * none, each axis that the window cuts is shortened in turn.
     */
    private static SiteWindows blocksAndSmaller(Crystal crystal, int[] given) {
        List<Integer> shape = crystal.shape();
        int[] extents = IntStream.range(0, given.length)
                .map(axis -> Math.min(given[axis], shape.get(axis)))
                .toArray();
        List<int[]> reshaped = new ArrayList<>();
        List<int[]> shortened = new ArrayList<>();
        for (int axis = 0; axis < extents.length; axis++) {
            if (extents[axis] == shape.get(axis)) {
                continue;
            }
            if (extents[axis] > 1) {
                shortened.add(changed(extents, axis, extents[axis] < LONG_ROW ? -1 : -2));
            }
            for (int other = 0; other < extents.length; other++) {
                if (other != axis && extents[other] > 2 && extents[other] <= extents[axis]) {
                    reshaped.add(changed(changed(extents, axis, 1), other, -1));
                }
            }
        }
        return new SiteWindows(
                blocks(crystal, extents),
                (reshaped.isEmpty() ? shortened : reshaped)
                        .stream()
                                .flatMap(smaller -> blocks(crystal, smaller).stream())
                                .toList());
    }

    private static int[] changed(int[] extents, int axis, int by) {
        int[] changed = extents.clone();
        changed[axis] += by;
        return changed;
    }

    /** Every block of cells; on a periodic axis they wrap. */
    private static List<int[]> blocks(Crystal crystal, int[] extents) {
        List<int[]> blocks = List.of(IntStream.range(0, crystal.basis().size()).toArray());
        int stride = crystal.basis().size();
        for (int axis = 0; axis < extents.length; axis++) {
            int length = crystal.shape().get(axis);
            int extent = extents[axis];
            int starts = crystal.periodic().get(axis) && extent < length ? length : length - extent + 1;
            int step = stride;
            List<int[]> longer = new ArrayList<>();
            for (int start = 0; start < starts; start++) {
                for (int[] block : blocks) {
                    longer.add(IntStream.range(start, start + extent)
                            .flatMap(cell -> Arrays.stream(block).map(site -> site + step * (cell % length)))
                            .toArray());
                }
            }
            blocks = longer;
            stride *= length;
        }
        return blocks;
    }

    /**
     * For each site, those nearest to it: by bonds, and among equals by distance and then by direction, so that like
     * sites get like windows. A part that no bond leads out of may have fewer.
     */
    private static List<int[]> nearest(Lattice lattice, int count) {
        if (count == lattice.sites()) {
            return List.of(IntStream.range(0, count).toArray());
        }
        List<List<Integer>> neighbours = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(lattice.sites())
                .toList();
        for (Lattice.Bond bond : lattice.bonds()) {
            neighbours.get(bond.from()).add(bond.to());
            neighbours.get(bond.to()).add(bond.from());
        }
        return IntStream.range(0, lattice.sites())
                .mapToObj(centre -> {
                    Set<Integer> found = new LinkedHashSet<>(List.of(centre));
                    List<Integer> shell = List.of(centre);
                    while (!shell.isEmpty() && found.size() < count) {
                        shell = shell.stream()
                                .flatMap(site -> neighbours.get(site).stream())
                                .distinct()
                                .filter(site -> !found.contains(site))
                                .sorted(around(lattice, centre))
                                .limit(count - (long) found.size())
                                .toList();
                        found.addAll(shell);
                    }
                    return found.stream().mapToInt(site -> site).toArray();
                })
                .toList();
    }

    private static Comparator<Integer> around(Lattice lattice, int centre) {
        return Stream.<ToDoubleFunction<Point>>of(Point::length, Point::z, Point::y, Point::x)
                .map(measure -> Comparator.<Integer>comparingLong(
                        site -> Math.round(1e6 * measure.applyAsDouble(lattice.displacement(centre, site)))))
                .reduce(Comparator::thenComparing)
                .orElseThrow();
    }

    /** All modes of a model on these sites. Its bosons, if any, are one to a site. */
    Windows on(LatticeModel model) {
        return smaller.isEmpty() ? modes(model, windows) : modes(model, windows).checkedBy(modes(model, smaller));
    }

    private static Windows modes(LatticeModel model, List<int[]> windows) {
        List<int[]> fermions = windows.stream()
                .map(sites -> Arrays.stream(sites)
                        .flatMap(site -> IntStream.range(0, model.species()).map(species -> model.mode(site, species)))
                        .toArray())
                .toList();
        return model.bosons() == 0 ? Windows.of(fermions) : Windows.of(fermions, windows);
    }
}
