package org.fermiontwa.state.internal;

import java.util.Arrays;
import java.util.List;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.internal.Variable;

/**
 * The strongest couplings by which a Hamiltonian moves a fermion from each mode to others. It tells near from far where
 * there are no positions. Any graph gives right means; a good one only lowers the error of a low rank. Not thread-safe.
 */
final class ModeGraph {
    /** Enough for first and second neighbours in a plane, and it keeps a search linear under long-range hopping. */
    private static final int MOST_NEIGHBOURS = 8;

    /** A search may visit this many times the modes that hold the wanted orbitals at their mean density. */
    private static final int SEARCH_MARGIN = 4;

    /** The neighbours of each mode, the strongest first, and then -1. */
    private final int[] neighbours;

    /** For each mode, the last orbital so far that lies there, or -1. */
    private final int[] lastOrbital;

    /** For each mode, the last search that reached it. */
    private final int[] reachedBy;

    private int searches;

    ModeGraph(int modes, List<Polynomial> symbols) {
        neighbours = new int[MOST_NEIGHBOURS * modes];
        lastOrbital = new int[modes];
        reachedBy = new int[modes];
        Arrays.fill(neighbours, -1);
        Arrays.fill(lastOrbital, -1);
        // As floats, couplings that differ by rounding are nearly always equal, and keep the order of their terms.
        float[] strengths = new float[neighbours.length];
        symbols.forEach(symbol -> symbol.parts().values().forEach(terms -> connect(terms, strengths)));
    }

    private void connect(Terms terms, float[] strengths) {
        for (int term = 0; term < terms.size(); term++) {
            float strength = (float) (terms.re(term) * terms.re(term) + terms.im(term) * terms.im(term));
            for (int k = 0; k < terms.length(term); k++) {
                long variable = terms.variable(term, k);
                if (!Variable.isBoson(variable) && !Variable.isDiagonal(variable)) {
                    int a = Ladder.mode(Variable.first(variable));
                    int b = Ladder.mode(Variable.second(variable));
                    insert(a, b, strength, strengths);
                    insert(b, a, strength, strengths);
                }
            }
        }
    }

    private void insert(int mode, int neighbour, float strength, float[] strengths) {
        int first = MOST_NEIGHBOURS * mode;
        int at = first;
        while (at < first + MOST_NEIGHBOURS - 1 && neighbours[at] >= 0 && neighbours[at] != neighbour) {
            at++;
        }
        if (strength <= strengths[at]) {
            return;
        }
        for (; at > first && strengths[at - 1] < strength; at--) {
            neighbours[at] = neighbours[at - 1];
            strengths[at] = strengths[at - 1];
        }
        neighbours[at] = neighbour;
        strengths[at] = strength;
    }

    /**
     * For each orbital in turn, the {@code wanted} nearest among those before it, with -1 for any that a breadth-first
     * search does not find nearby. Of those at one place the latest are nearest, as the levels of one piece are.
     *
     * @param places the mode near which each orbital lies
     * @param extent the number of modes that they are spread over
     */
    int[] nearestEarlier(int[] places, int wanted, int extent) {
        int[] nearest = new int[Math.multiplyExact(wanted, places.length)];
        Arrays.fill(nearest, -1);
        int[] previousAtPlace = new int[places.length];
        int[] queue = new int[(int) Math.min(extent, (long) SEARCH_MARGIN * wanted * extent / places.length)];
        for (int orbital = 0; orbital < places.length; orbital++) {
            int found = 0;
            int queued = 1;
            queue[0] = places[orbital];
            reachedBy[queue[0]] = ++searches;
            for (int next = 0; next < queued && found < wanted; next++) {
                int mode = queue[next];
                for (int other = lastOrbital[mode]; other >= 0 && found < wanted; other = previousAtPlace[other]) {
                    nearest[wanted * orbital + found++] = other;
                }
                queued = enqueueNeighbours(mode, queue, queued);
            }
            previousAtPlace[orbital] = lastOrbital[places[orbital]];
            lastOrbital[places[orbital]] = orbital;
        }
        Arrays.stream(places).forEach(place -> lastOrbital[place] = -1);
        return nearest;
    }

    private int enqueueNeighbours(int mode, int[] queue, int queued) {
        int end = queued;
        for (int at = MOST_NEIGHBOURS * mode; at < MOST_NEIGHBOURS * (mode + 1) && neighbours[at] >= 0; at++) {
            if (reachedBy[neighbours[at]] != searches && end < queue.length) {
                reachedBy[neighbours[at]] = searches;
                queue[end++] = neighbours[at];
            }
        }
        return end;
    }
}
