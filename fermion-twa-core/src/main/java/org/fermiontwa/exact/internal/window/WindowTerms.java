package org.fermiontwa.exact.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A window on one Hamiltonian: the terms that it keeps, and those that cross its edge. */
record WindowTerms(
        WindowModes region,
        ProductState state,
        List<Integer> species,
        List<TermIndex.LocalTerm> inside,
        List<TermIndex.LocalTerm> crossing) {
    /** The depth of a mode that no cut can reach; its square is finite. */
    private static final double UNREACHED = 1e100;

    static WindowTerms of(WindowModes region, TermIndex hamiltonian, ProductState state) {
        List<TermIndex.LocalTerm> inside = new ArrayList<>();
        List<TermIndex.LocalTerm> crossing = new ArrayList<>();
        hamiltonian
                .touching(Arrays.stream(region.ladders()))
                .forEach(term -> (region.holds(term.word()) ? inside : crossing).add(term));
        return new WindowTerms(region, state, hamiltonian.species(), List.copyOf(inside), List.copyOf(crossing));
    }

    /** Without interactions fTWA is exact, for quartic observables too. */
    boolean isFree() {
        return inside.stream().noneMatch(TermIndex.LocalTerm::interacts);
    }

    /**
     * For each mode, about the time before it feels the edge: the shortest way out, where a term takes the inverse of
     * its strength. With equal bonds that is the distance from the nearest site outside. A mode that is at no
     * window's edge, such as a site's boson, is as deep as its partners.
     */
    double[] depths(BitSet atSomeEdge) {
        double[] depths = new double[region.size()];
        Arrays.fill(depths, UNREACHED);
        crossing.forEach(term -> lower(depths, term, 0, atSomeEdge));
        for (boolean changed = true; changed; ) {
            changed = false;
            for (TermIndex.LocalTerm term : inside) {
                changed |= lower(depths, term, depth(depths, term.word()), atSomeEdge);
            }
        }
        return depths;
    }

    /** The least depth of the modes of a word that lies inside. */
    double depth(double[] depths, int[] word) {
        double least = UNREACHED;
        for (int ladder : word) {
            least = Math.min(least, depths[region.position(ladder)]);
        }
        return least;
    }

    private boolean lower(double[] depths, TermIndex.LocalTerm term, double from, BitSet atSomeEdge) {
        boolean changed = false;
        for (int ladder : term.word()) {
            int position = region.position(ladder);
            double depth = from + (atSomeEdge.get(Math.abs(ladder)) ? 1 / term.strength() : 0);
            if (position >= 0 && depth < depths[position]) {
                depths[position] = depth;
                changed = true;
            }
        }
        return changed;
    }
}
