package org.fermiontwa.models;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.jspecify.annotations.Nullable;

/**
 * Sites with positions, and bonds between them. Regular lattices have bonds of length 1 and start open on every axis.
 * Site x + Lx·y lies in cell (x, y); with n sites to a cell, site s of that cell is s + n·(x + Lx·y).
 *
 * <p>Each pair of sites has at most one bond, also on a periodic axis of length 2, and no site is bonded to itself.
 * Immutable and thread-safe.
 */
public final class Lattice implements Serializable {
    private static final Point SLANT = new Point(0.5, Math.sqrt(3) / 2, 0);
    private static final double ROUNDING = 1e-9;
    /** Second neighbours are first looked for within this many bond lengths; on a chain they are two apart. */
    private static final double SEARCHED_BONDS = 2.25;

    private static final String NO_POSITIONS =
            "the graph has no positions; give them with Lattice.graph(positions, pairs)";

    private final @Nullable Crystal crystal;
    private final List<Point> positions;
    private final List<Point> periods;
    private final Images images;
    private final String geometry;
    private final List<Bond> bonds;
    /** False if the positions are only the sites' numbers, and the bonds do not follow them. */
    private final boolean placed;

    private final Warnings warnings = new Warnings();

    /**
     * A pair of neighbours.
     *
     * @param from the lower site
     * @param to the higher site
     */
    public record Bond(int from, int to) implements Serializable {}

    private Lattice(
            @Nullable Crystal crystal, List<Point> positions, List<Point> periods, List<Bond> given, boolean placed) {
        this.placed = placed;
        this.crystal = crystal;
        this.positions = positions;
        this.periods = periods;
        images = new Images(periods);
        geometry = describe(positions);
        bonds = crystal == null
                ? given
                : crystal.nearbyPairs(1)
                        .filter(pair -> Math.abs(length(pair) - 1) < ROUNDING)
                        .toList();
    }

    private static String describe(List<Point> positions) {
        long digest = 0;
        for (Point position : positions) {
            Point offset = position.minus(positions.get(0));
            for (double coordinate : new double[] {offset.x(), offset.y(), offset.z()}) {
                digest = new SplitMix64(digest + Double.doubleToLongBits(Math.rint(1e6 * coordinate) + 0.0)).nextLong();
            }
        }
        return positions.size() + " sites in the layout " + Long.toHexString(digest);
    }

    private static Lattice of(Crystal crystal) {
        return new Lattice(crystal, crystal.positions(), crystal.periods(), List.of(), true);
    }

    private static Lattice of(List<Point> axes, List<Point> basis, Integer... shape) {
        return of(new Crystal(axes, basis, List.of(shape), Collections.nCopies(shape.length, false)));
    }

    /** A chain. */
    public static Lattice chain(int length) {
        return of(List.of(Point.X), List.of(Point.ORIGIN), length);
    }

    /** A square lattice. */
    public static Lattice square(int lx, int ly) {
        return of(List.of(Point.X, Point.Y), List.of(Point.ORIGIN), lx, ly);
    }

    /** A simple cubic lattice. */
    public static Lattice cubic(int lx, int ly, int lz) {
        return of(List.of(Point.X, Point.Y, Point.Z), List.of(Point.ORIGIN), lx, ly, lz);
    }

    /** A triangular lattice, with axes at 60°. */
    public static Lattice triangular(int lx, int ly) {
        return of(List.of(Point.X, SLANT), List.of(Point.ORIGIN), lx, ly);
    }

    /** A honeycomb lattice of lx × ly cells with two sites each, with axes at 60°. */
    public static Lattice honeycomb(int lx, int ly) {
        double side = Math.sqrt(3);
        return of(
                List.of(Point.X.times(side), SLANT.times(side)),
                List.of(Point.ORIGIN, new Point(side / 2, 0.5, 0)),
                lx,
                ly);
    }

    /** A kagome lattice of lx × ly cells with three sites each, with axes at 60°. */
    public static Lattice kagome(int lx, int ly) {
        return of(List.of(Point.X.times(2), SLANT.times(2)), List.of(Point.ORIGIN, Point.X, SLANT), lx, ly);
    }

    /**
     * Any graph, from pairs of sites; a pair listed twice counts once. Site i lies at (i, 0, 0). Unless the bonds are
     * those of an open chain in that order, second neighbours are refused, and other uses of the positions log a
     * warning.
     */
    public static Lattice graph(int sites, int[]... pairs) {
        Arguments.index(sites, Crystal.MOST_SITES + 1, "The site count");
        Lattice line = graph(IntStream.range(0, sites).mapToObj(Point.X::times).toList(), pairs);
        return new Lattice(null, line.positions, line.periods, line.bonds, line.isChain());
    }

    /** Whether the bonds join only consecutive sites, or else all the sites up to some distance in their numbers. */
    private boolean isChain() {
        long range = bonds.stream().mapToInt(bond -> bond.to - bond.from).max().orElse(0);
        return range <= 1 || bonds.size() == range * sites() - range * (range + 1) / 2;
    }

    /** Any graph, with the positions that flux, potentials and long-range hopping use. */
    public static Lattice graph(List<Point> positions, int[]... pairs) {
        Arguments.require(!positions.isEmpty(), "The graph has no sites; give at least one");
        for (int[] pair : pairs) {
            Arguments.require(
                    pair.length == 2 && pair[0] != pair[1],
                    "%s is no bond; give two different sites",
                    Arrays.toString(pair));
            Arrays.stream(pair).forEach(site -> Arguments.index(site, positions.size(), "Site"));
        }
        return new Lattice(
                null,
                List.copyOf(positions),
                List.of(),
                Arrays.stream(pairs)
                        .map(pair -> new Bond(Math.min(pair[0], pair[1]), Math.max(pair[0], pair[1])))
                        .distinct()
                        .toList(),
                true);
    }

    /** The same regular lattice, periodic on every axis or, given one flag per axis, on those that are true. */
    public Lattice periodic(boolean... axes) {
        Crystal open = crystal();
        List<Boolean> flags = axes.length == 0
                ? Collections.nCopies(open.shape().size(), true)
                : IntStream.range(0, axes.length).mapToObj(axis -> axes[axis]).toList();
        return of(new Crystal(open.axes(), open.basis(), open.shape(), flags));
    }

    /** The graph on some of the sites, such as a flake, numbered in the order given. */
    public Lattice restrictedTo(int... sites) {
        Map<Integer, Integer> renumbered = new HashMap<>();
        for (int site : sites) {
            Arguments.require(
                    renumbered.put(checked(site), renumbered.size()) == null,
                    "Site %s is listed twice; list it once",
                    site);
        }
        int[][] pairs = bonds.stream()
                .map(bond -> new int[] {renumbered.getOrDefault(bond.from, -1), renumbered.getOrDefault(bond.to, -1)})
                .filter(pair -> pair[0] >= 0 && pair[1] >= 0)
                .toArray(int[][]::new);
        Lattice graph = graph(Arrays.stream(sites).mapToObj(this::position).toList(), pairs);
        return new Lattice(null, graph.positions, periods, graph.bonds, placed);
    }

    /** The number of sites. */
    public int sites() {
        return positions.size();
    }

    /** Each pair of neighbours, once. */
    public List<Bond> bonds() {
        return bonds;
    }

    /** Each pair of sites, once. */
    Stream<Bond> allPairs() {
        return IntStream.range(0, sites())
                .boxed()
                .flatMap(i -> IntStream.range(i + 1, sites()).mapToObj(j -> new Bond(i, j)));
    }

    /** The pairs at the shortest distance that is longer than every bond. */
    List<Bond> secondNeighbours() {
        Arguments.require(placed, "Second neighbours are found by distance, and %s", NO_POSITIONS);
        double longest = bonds.stream().mapToDouble(this::length).max().orElse(Double.POSITIVE_INFINITY);
        return NeighbourShell.beyond(longest, candidates(longest), this::length, this::warn);
    }

    /** Pairs among which the second neighbours are. A graph tries all pairs only if they do not lie near. */
    private Supplier<Stream<Bond>> candidates(double longestBond) {
        if (crystal != null) {
            return () -> crystal.nearbyPairs(2);
        }
        double radius = SEARCHED_BONDS * longestBond;
        // Across a period of more than twice the radius, only the next copies can be so near.
        if (radius > 0 && Double.isFinite(radius) && periods.stream().allMatch(p -> p.length() > 2 * radius)) {
            List<Bond> near =
                    NearPairs.within(radius, positions, images.shifts()).toList();
            if (near.stream().anyMatch(pair -> NeighbourShell.isWithin(radius, longestBond, length(pair)))) {
                return near::stream;
            }
        }
        return this::allPairs;
    }

    /** To be called by whatever depends on where the sites lie. */
    void warnIfUnplaced(String what) {
        if (!placed) {
            warn(what + " takes site i to lie at (i, 0, 0), because " + NO_POSITIONS);
        }
    }

    /** Logs a warning once for this lattice, though a disorder average may build thousands of models on it. */
    void warn(String message) {
        warnings.log(message);
    }

    private double length(Bond pair) {
        return displacement(pair.from, pair.to).length();
    }

    /** The number of cells along each axis of a regular lattice. */
    public int[] shape() {
        return crystal().shape().stream().mapToInt(length -> length).toArray();
    }

    /** Where a site lies. */
    public Point position(int site) {
        return positions.get(checked(site));
    }

    /** The mean of all positions. */
    public Point midpoint() {
        return positions.stream().reduce(Point.ORIGIN, Point::plus).times(1.0 / sites());
    }

    /** The vector from one site to the nearest image of another. Of two equally near, the one that does not wrap. */
    public Point displacement(int from, int to) {
        return images.nearest(position(to).minus(position(from)));
    }

    /** The vectors from one site to all the nearest images of another. */
    List<Point> displacements(Bond pair) {
        return images.allNearest(position(pair.to).minus(position(pair.from)));
    }

    /** The sites whose positions pass a test. */
    public int[] select(Predicate<Point> test) {
        warnIfUnplaced("A choice of sites by position");
        return IntStream.range(0, sites())
                .filter(site -> test.test(position(site)))
                .toArray();
    }

    /** The sites of a central block of cells. One that cannot be centred lies half a cell toward the origin. */
    public int[] centre(int... extents) {
        int[] shape = shape();
        Arguments.require(
                extents.length == shape.length
                        && IntStream.range(0, shape.length).allMatch(a -> extents[a] >= 0 && extents[a] <= shape[a]),
                "A centre of %s does not fit a lattice of %s; give one extent per axis, up to its length",
                Arrays.toString(extents),
                Arrays.toString(shape));
        return IntStream.range(0, sites())
                .filter(site -> IntStream.range(0, shape.length).allMatch(axis -> {
                    int inside = crystal().coordinate(site, axis) - (shape[axis] - extents[axis]) / 2;
                    return inside >= 0 && inside < extents[axis];
                }))
                .toArray();
    }

    /** Sublattice 0, which holds site 0, or sublattice 1. A lattice that is not bipartite is refused. */
    public int[] sublattice(int which) {
        Arguments.index(which, 2, "Sublattice");
        List<List<Bond>> touching =
                Stream.<List<Bond>>generate(ArrayList::new).limit(sites()).toList();
        for (Bond bond : bonds) {
            touching.get(bond.from).add(bond);
            touching.get(bond.to).add(bond);
        }
        int[] side = new int[sites()];
        for (int root = 0; root < side.length; root++) {
            if (side[root] == 0) {
                side[root] = 1;
                alternate(root, touching, side);
            }
        }
        return IntStream.range(0, sites())
                .filter(site -> side[site] == 1 - 2 * which)
                .toArray();
    }

    /** Gives the sites that a root connects to the sides 1 and −1 in turn. */
    private static void alternate(int root, List<List<Bond>> touching, int[] side) {
        Deque<Integer> open = new ArrayDeque<>(List.of(root));
        while (!open.isEmpty()) {
            int site = open.remove();
            for (Bond bond : touching.get(site)) {
                int other = bond.from + bond.to - site;
                Arguments.require(
                        side[other] != side[site],
                        "The lattice is not bipartite: %s closes a loop of odd length; list the sites yourself",
                        bond);
                if (side[other] == 0) {
                    side[other] = -side[site];
                    open.add(other);
                }
            }
        }
    }

    /** A name for where the sites lie relative to one another, whatever the bonds and boundaries. */
    String geometry() {
        return geometry;
    }

    List<Point> periods() {
        return periods;
    }

    int checked(int site) {
        return Arguments.index(site, sites(), "Site");
    }

    /** Empty for a graph. */
    Optional<Crystal> cells() {
        return Optional.ofNullable(crystal);
    }

    private Crystal crystal() {
        if (crystal == null) {
            throw new IllegalArgumentException(
                    "A graph has no axes or cells; use a regular lattice, or select sites by position");
        }
        return crystal;
    }

    /** The kind, the shape and the boundaries, with the numbers of sites and bonds. */
    @Override
    public String toString() {
        return (crystal == null ? "graph" : crystal) + " of " + sites() + " sites and " + bonds().size() + " bonds";
    }
}
