package org.fermiontwa.plot;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.Point;

/**
 * How far each site is from one of them, in whole units, and the name of that axis.
 *
 * @param bySite NaN where a site has no distance
 */
record Distances(double[] bySite, String label) {
    private static final double ROUNDING = 1e-9;

    static Distances from(Lattice lattice, int origin) {
        double[] straight = IntStream.range(0, lattice.sites())
                .mapToDouble(site -> lattice.displacement(origin, site).length())
                .toArray();
        double[] bonds = lattice.bonds().stream()
                .mapToDouble(
                        bond -> lattice.displacement(bond.from(), bond.to()).length())
                .filter(length -> length > 0)
                .sorted()
                .toArray();
        // A graph without positions puts site i at x = i, which is a distance only if its bonds are a chain's.
        if (Arrays.stream(bonds).anyMatch(length -> length > 1 + ROUNDING)
                && IntStream.range(0, lattice.sites())
                        .allMatch(site -> lattice.position(site).equals(Point.X.times(site)))) {
            return new Distances(alongBonds(lattice, origin), "bonds from site " + origin);
        }
        double unit = bonds.length == 0 ? 1 : bonds[bonds.length / 2];
        return new Distances(
                Arrays.stream(straight).map(length -> Math.rint(length / unit)).toArray(),
                "distance from site " + origin + (Math.abs(unit - 1) < ROUNDING ? "" : " (bond lengths)"));
    }

    /** The fewest bonds that lead to each site, by a breadth-first search. */
    private static double[] alongBonds(Lattice lattice, int origin) {
        List<List<Integer>> neighbours = IntStream.range(0, lattice.sites())
                .<List<Integer>>mapToObj(site -> new ArrayList<>())
                .toList();
        for (Lattice.Bond bond : lattice.bonds()) {
            neighbours.get(bond.from()).add(bond.to());
            neighbours.get(bond.to()).add(bond.from());
        }
        double[] steps = new double[lattice.sites()];
        Arrays.fill(steps, Double.NaN);
        steps[origin] = 0;
        Queue<Integer> reached = new ArrayDeque<>(List.of(origin));
        while (!reached.isEmpty()) {
            int site = reached.remove();
            for (int next : neighbours.get(site)) {
                if (Double.isNaN(steps[next])) {
                    steps[next] = steps[site] + 1;
                    reached.add(next);
                }
            }
        }
        return steps;
    }
}
