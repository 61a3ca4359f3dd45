package org.fermiontwa.state.internal;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Slots;

/**
 * Computes entries G_pq = shift δ_pq + Σ_j (A_pj B*_qj + B_pj A*_qj) from orbitals. Reading all trajectories abreast
 * costs as much as reading one, so it keeps the values of the others until the orbitals move.
 */
final class OrbitalReader {
    private static final int ENTRIES_AT_ONCE = 64;

    private final Orbitals orbitals;
    private final Layout layout;
    private final int sums;
    private final IdentityHashMap<Object, double[][]> known = new IdentityHashMap<>(4);

    @FunctionalInterface
    private interface EntrySink {
        void accept(int lane, int k, double re, double im);
    }

    OrbitalReader(Orbitals orbitals, Arena arena) {
        this.orbitals = orbitals;
        layout = orbitals.shape().layout();

        sums = arena.reserve(
                (long) Math.max(2 * ENTRIES_AT_ONCE, orbitals.shape().mostRows())
                        * arena.kernels().lanes());
    }

    void forget() {
        known.clear();
    }

    private double[] remembered(Object key, int lane, Supplier<double[][]> all) {
        double[][] values = known.get(key);
        if (values == null) {
            values = all.get();
            if (values.length > 1) {
                known.put(key, values);
            }
        }
        return values[lane];
    }

    Snapshot snapshot(int lane) {
        return new Snapshot() {
            @Override
            public void read(Slots slots, double[] values) {
                System.arraycopy(remembered(slots, lane, () -> variables(slots)), 0, values, 0, 2 * slots.size());
            }

            @Override
            public Coordinates point() {
                double[] point = remembered(layout, lane, OrbitalReader.this::points);
                return new Coordinates(layout, orbitals.batchSize() > 1 ? point.clone() : point);
            }

            @Override
            public double[] read(Reading reading) {
                return remembered(reading, lane, () -> reading.ofLanes(orbitals));
            }
        };
    }

    /** Computes G[rows[k], columns[k]] for each k below {@code count}. */
    private void entries(int block, int[] rows, int[] columns, int count, EntrySink sink) {
        Store store = orbitals.store();
        int vector = orbitals.vector();
        boolean crossed = orbitals.shape().isCrossed(block);
        for (int from = 0; from < count; from += ENTRIES_AT_ONCE) {
            int to = Math.min(count, from + ENTRIES_AT_ONCE);
            store.fill(sums, 2 * vector * (to - from), 0);
            for (int panel = 0; panel < orbitals.panels(block); panel++) {
                store.overlap(orbitals.panel(block, panel), rows, columns, from, to, crossed, sums);
            }
            orbitals.endSums(sums, 2 * (to - from));
            for (int lane = 0; lane < orbitals.batchSize(); lane++) {
                double shift = orbitals.shift(block, lane) + orbitals.deficit(block, lane);
                for (int k = from, at = sums + lane; k < to; k++, at += 2 * vector) {
                    boolean diagonal = rows[k] == columns[k];
                    sink.accept(lane, k, store.get(at) + (diagonal ? shift : 0), diagonal ? 0 : store.get(at + vector));
                }
            }
        }
    }

    double[][] diagonal(int block, RowMap[][] change, int rows) {
        Store store = orbitals.store();
        int length = orbitals.panelLength(block);
        int changed = orbitals.scratch() + 2 * length;
        orbitals.beginDiagonal(block, sums, rows);
        for (int panel = 0; panel < orbitals.panels(block); panel++) {
            RowMap.applyAll(change, store, orbitals.panel(block, panel), changed, orbitals.scratch(), length);
            store.density(changed, rows, orbitals.shape().isCrossed(block), sums);
        }
        orbitals.endSums(sums, rows);
        double[][] diagonals = new double[orbitals.batchSize()][rows];
        for (int lane = 0; lane < diagonals.length; lane++) {
            for (int row = 0; row < rows; row++) {
                diagonals[lane][row] = store.get(sums + row * orbitals.vector() + lane) + orbitals.deficit(block, lane);
            }
        }
        return diagonals;
    }

    private double[] bosons(int lane) {
        double[] amplitudes = new double[2 * layout.bosons()];
        Arrays.setAll(amplitudes, k -> orbitals.store().get(orbitals.bosons() + orbitals.vector() * k + lane));
        return amplitudes;
    }

    double[][] variables(Slots slots) {
        double[][] values = new double[orbitals.batchSize()][];
        for (int lane = 0; lane < values.length; lane++) {
            values[lane] = new double[2 * slots.size()];
            if (layout.bosons() > 0) {
                slots.readBosons(bosons(lane), 0, values[lane]);
            }
        }
        for (int block = 0; block < layout.blocks(); block++) {
            Slots.Stored stored = slots.stored(block);
            entries(block, stored.rows(), stored.columns(), stored.slots().length, (lane, k, re, im) -> {
                values[lane][2 * stored.slots()[k]] = stored.signs()[k] * re;
                values[lane][2 * stored.slots()[k] + 1] = stored.signs()[k] * im;
            });
        }
        return values;
    }

    private double[][] points() {
        Coordinates[] points = new Coordinates[orbitals.batchSize()];
        for (int lane = 0; lane < points.length; lane++) {
            points[lane] = Coordinates.zero(layout);
            System.arraycopy(bosons(lane), 0, points[lane].data(), layout.boson(0), 2 * layout.bosons());
        }
        for (int b = 0; b < layout.blocks(); b++) {
            int block = b;
            int[] columns = IntStream.range(0, layout.size(block)).toArray();
            int[] rows = new int[columns.length];
            for (int row : columns) {
                Arrays.fill(rows, row);
                entries(
                        block,
                        rows,
                        columns,
                        row + 1,
                        (lane, column, re, im) -> points[lane].setHermitian(block, row, column, re, im));
            }
        }
        return Arrays.stream(points).map(Coordinates::data).toArray(double[][]::new);
    }
}
