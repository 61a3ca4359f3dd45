package org.fermiontwa.dynamics.internal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.internal.DisjointSets;
import org.fermiontwa.internal.RandomStream;
import org.jspecify.annotations.Nullable;

/** A sparse Hermitian matrix Σ_d w_d K_d. Each entry holds (re, im) for every drive d. */
final class Couplings {
    private static final double EQUAL = 1e-14;

    private final int size;
    private final int drives;
    private final Map<Long, MatrixEntry> entries = new LinkedHashMap<>();

    private record MatrixEntry(int row, int column, double[] values) {}

    @FunctionalInterface
    interface Visitor {
        void visit(int row, int column, double[] values);
    }

    Couplings(int size, int drives) {
        this.size = size;
        this.drives = drives;
    }

    int size() {
        return size;
    }

    int drives() {
        return drives;
    }

    int count() {
        return entries.size();
    }

    /** The drives that have an entry here. */
    int[] activeDrives() {
        return IntStream.range(0, drives)
                .filter(d -> entries.values().stream()
                        .anyMatch(entry -> entry.values[2 * d] != 0 || entry.values[2 * d + 1] != 0))
                .toArray();
    }

    boolean isDense() {
        return count() > (long) size * size / 8;
    }

    /** The live values of an entry, made if absent. */
    double[] entry(int row, int column) {
        return entries.computeIfAbsent(key(row, column), key -> new MatrixEntry(row, column, new double[2 * drives]))
                .values;
    }

    private double @Nullable [] find(int row, int column) {
        MatrixEntry entry = entries.get(key(row, column));
        return entry == null ? null : entry.values;
    }

    /** Mixed, since a row and its neighbouring column would cancel in a hash code. */
    private long key(int row, int column) {
        return RandomStream.mix((long) row * size + column);
    }

    void add(int row, int column, double factor, double[] values) {
        ComplexVectors.add(factor, 0, values, entry(row, column));
    }

    void forEach(Visitor visitor) {
        entries.values().forEach(entry -> visitor.visit(entry.row, entry.column, entry.values));
    }

    /** Whether every entry (i, j) is in {@code others[k]} at (images[k](i), images[k](j)), for k = choice(i, j) ≥ 0. */
    boolean mapsInto(IntBinaryOperator choice, List<Couplings> others, List<IntUnaryOperator> images) {
        return entries.values().stream().allMatch(entry -> {
            int row = entry.row;
            int column = entry.column;
            int k = choice.applyAsInt(row, column);
            return k >= 0
                    && others.get(k)
                            .has(images.get(k).applyAsInt(row), images.get(k).applyAsInt(column), entry.values);
        });
    }

    private boolean has(int row, int column, double[] expected) {
        double[] values = find(row, column);
        double allowed = EQUAL * ComplexVectors.norm(expected);
        return values != null
                && IntStream.range(0, values.length).allMatch(k -> Math.abs(values[k] - expected[k]) <= allowed);
    }

    /** The matrix on some ascending rows. */
    Couplings restricted(int[] rows) {
        return restricted(List.of(rows)).get(0);
    }

    /** The same for each of some disjoint sets of rows, in one pass over the entries. */
    List<Couplings> restricted(List<int[]> sets) {
        if (sets.size() == 1 && sets.get(0).length == size) {
            return List.of(this);
        }
        List<Couplings> parts = new ArrayList<>();
        int[] setOf = new int[size];
        int[] position = new int[size];
        Arrays.fill(setOf, -1);
        for (int[] rows : sets) {
            for (int k = 0; k < rows.length; k++) {
                setOf[rows[k]] = parts.size();
                position[rows[k]] = k;
            }
            parts.add(new Couplings(rows.length, drives));
        }
        forEach((row, column, values) -> {
            if (setOf[row] >= 0 && setOf[row] == setOf[column]) {
                parts.get(setOf[row]).add(position[row], position[column], 1, values);
            }
        });
        return parts;
    }

    boolean isSameAs(Couplings other) {
        return size == other.size
                && count() == other.count()
                && entries.values().stream()
                        .allMatch(entry -> Arrays.equals(entry.values, other.find(entry.row, entry.column)));
    }

    /** Less the first diagonal entry on every row, which turns all orbitals by one phase, and would hide the axes. */
    Couplings withoutOffset() {
        double[] offset = find(0, 0);
        if (offset == null) {
            return this;
        }
        Couplings rest = new Couplings(size, drives);
        forEach((row, column, values) -> rest.add(row, column, 1, values));
        IntStream.range(0, size).forEach(row -> rest.add(row, row, -1, offset));
        rest.entries.values().removeIf(entry -> ComplexVectors.norm(entry.values) == 0);
        return rest;
    }

    /** The connected sets of rows that have entries. */
    List<int[]> components() {
        DisjointSets sets = new DisjointSets(size);
        forEach((row, column, values) -> sets.join(row, column));
        return sets.sets().stream()
                .filter(set -> set.length > 1 || find(set[0], set[0]) != null)
                .toList();
    }
}
