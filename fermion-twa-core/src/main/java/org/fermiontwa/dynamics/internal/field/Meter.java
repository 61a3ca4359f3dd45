package org.fermiontwa.dynamics.internal.field;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.fermiontwa.dynamics.internal.PanelThreads;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.state.internal.Orbitals;

/**
 * Sums the entries G_pq = shift δ_pq + Σ (A_p B_q* + B_p A_q*) over the panels of orbitals, into a table. In a
 * mixed block, which is not crossed, the terms are A_p A_q* + B_p B_q*. Immutable.
 */
public final class Meter {
    private static final int UNUSED = -1;

    private final Layout layout;
    private final int first;
    private final int end;

    /** For each block, the slot of its first diagonal entry, and of its first other one. */
    private final int[] diagonals;

    private final int[] others;
    private final int[][] rows;
    private final int[][] columns;
    private final Map<Place, Integer> slots = new HashMap<>();

    public Meter(Layout layout, Collection<Place> wanted, VectorTable table) {
        this.layout = layout;
        diagonals = new int[layout.blocks()];
        others = new int[layout.blocks()];
        rows = new int[layout.blocks()][];
        columns = new int[layout.blocks()][];
        Map<Integer, List<Place>> byBlock =
                wanted.stream().distinct().sorted().collect(Collectors.groupingBy(Place::block));
        first = table.reserve(0);
        for (int block = 0; block < layout.blocks(); block++) {
            List<Place> own = byBlock.getOrDefault(block, List.of());
            List<Place> apart =
                    own.stream().filter(place -> !place.isDiagonal()).toList();
            diagonals[block] = apart.size() < own.size() ? table.reserve(layout.size(block)) : UNUSED;
            others[block] = table.reserve(0);
            apart.forEach(place -> slots.put(place, table.reserve(2)));
            rows[block] = apart.stream().mapToInt(Place::row).toArray();
            columns[block] = apart.stream().mapToInt(Place::column).toArray();
        }
        end = table.reserve(0);
    }

    /** The meter for the entries on which a symbol's field depends. */
    public static Meter forField(Polynomial symbol, Layout layout, VectorTable table) {
        List<Place> places = Arrays.stream(
                        symbol.filterMonomials(word -> word.length > 1).alphabet())
                .filter(variable -> !Variable.isBoson(variable))
                .mapToObj(variable -> Place.of(layout.entries(variable).get(0)))
                .toList();
        return new Meter(layout, places, table);
    }

    /** The slot of an entry's real part. Off the diagonal, the imaginary part follows. */
    public int slotOf(Place place) {
        return place.isDiagonal() ? diagonals[place.block()] + place.row() : Objects.requireNonNull(slots.get(place));
    }

    public void begin(Orbitals orbitals, VectorTable.Bound table) {
        for (int block = 0; block < diagonals.length; block++) {
            if (diagonals[block] != UNUSED) {
                orbitals.beginDiagonal(block, table.at(diagonals[block]), layout.size(block));
            }
            orbitals.store().fill(table.at(others[block]), 2 * rows[block].length * orbitals.vector(), 0);
        }
    }

    /** Adds the share of the panel at {@code offset}, for one of so many equal parts of the entries. */
    public void add(Orbitals orbitals, VectorTable.Bound table, int block, int offset, int part, int parts) {
        boolean crossed = orbitals.shape().isCrossed(block);
        if (diagonals[block] != UNUSED) {
            int from = PanelThreads.cut(layout.size(block), part, parts);
            int to = PanelThreads.cut(layout.size(block), part + 1, parts);
            int firstRow = offset + 4 * from * orbitals.vector();
            orbitals.store().density(firstRow, to - from, crossed, table.at(diagonals[block] + from));
        }
        if (rows[block].length > 0) {
            int from = PanelThreads.cut(rows[block].length, part, parts);
            int to = PanelThreads.cut(rows[block].length, part + 1, parts);
            int sums = table.at(others[block] + 2 * from);
            orbitals.store().overlap(offset, rows[block], columns[block], from, to, crossed, sums);
        }
    }

    public void end(Orbitals orbitals, VectorTable.Bound table) {
        orbitals.endSums(table.at(first), end - first);
    }
}
