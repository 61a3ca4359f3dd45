package org.fermiontwa.dynamics.internal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.PanelThreads;
import org.fermiontwa.internal.kernel.Updates;

/**
 * Consecutive updates of a hop on a lattice whose panels do not fit the cache. The rows are divided into equal
 * <i>parts</i>. A stage applies the local flow to a part just before the hop first touches it, and measures it just
 * after the hop last changes it, so each row comes from memory once instead of three times.
 *
 * @param entering the parts that these updates are the first to touch
 * @param leaving those that they are the last to change
 */
record Strip(int[] entering, Updates updates, int[] leaving) {
    /** A part of a panel then takes 32 kB, with 256-bit vectors. */
    private static final int PART_ROWS = 256;

    /** The rows of so many updates, with their indices and phases, fit a core's own cache. */
    private static final int UPDATES = 1024;

    /** Smaller panels stay near the core as a whole, and gain nothing. */
    private static final int FEWEST_ROWS = 8192;

    static int parts(int rows) {
        return rows / PART_ROWS;
    }

    /** The strips of some updates in order; none if the rows are too few to gain from them. */
    static List<Strip> of(List<Updates.Update> order, int rows) {
        if (rows < FEWEST_ROWS || order.isEmpty()) {
            return List.of();
        }
        int parts = parts(rows);
        int[] partOfRow = new int[rows];
        for (int part = 0; part < parts; part++) {
            Arrays.fill(partOfRow, PanelThreads.cut(rows, part, parts), PanelThreads.cut(rows, part + 1, parts), part);
        }
        int count = (order.size() + UPDATES - 1) / UPDATES;
        int[] first = new int[parts];
        int[] last = new int[parts];
        Arrays.fill(first, count - 1);
        for (int k = 0; k < order.size(); k++) {
            int target = partOfRow[order.get(k).target()];
            last[target] = k / UPDATES;
            first[target] = Math.min(first[target], k / UPDATES);
            for (int source : order.get(k).sources()) {
                first[partOfRow[source]] = Math.min(first[partOfRow[source]], k / UPDATES);
            }
        }
        List<Strip> strips = new ArrayList<>();
        for (int from = 0; from < order.size(); from += UPDATES) {
            int strip = strips.size();
            strips.add(new Strip(
                    IntStream.range(0, parts)
                            .filter(part -> first[part] == strip)
                            .toArray(),
                    Updates.of(order.subList(from, Math.min(order.size(), from + UPDATES))),
                    IntStream.range(0, parts)
                            .filter(part -> Math.max(first[part], last[part]) == strip)
                            .toArray()));
        }
        return strips;
    }
}
