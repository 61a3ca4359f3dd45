package org.fermiontwa.dynamics.internal.split;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.internal.DisjointSets;

/** A sparse Hermitian matrix Σ_d w_d K_d. Each entry holds (re, im) for every drive d. */
final class Couplings {
    private static final double EQUAL = 1e-14;

    private final int size;
    private final int drives;
    private final Map<Long, double[]> entries = new LinkedHashMap<>();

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
                .filter(d -> entries.values().stream().anyMatch(v -> v[2 * d] != 0 || v[2 * d + 1] != 0))
                .toArray();
    }

    boolean isDense() {
        return count() > (long) size * size / 8;
    }

    /** The live values of an entry, made if absent. */
    double[] entry(int row, int column) {
        return entries.computeIfAbsent((long) row * size + column, key -> new double[2 * drives]);
    }

    void add(int row, int column, double factor, double[] values) {
        ComplexVectors.add(factor, 0, values, entry(row, column));
    }

    void forEach(Visitor visitor) {
        entries.forEach((key, values) -> visitor.visit((int) (key / size), (int) (key % size), values));
    }

    /** Whether every entry (i, j) is in {@code others[k]} at (images[k](i), images[k](j)), for k = choice(i, j) ≥ 0. */
    boolean mapsInto(IntBinaryOperator choice, List<Couplings> others, List<IntUnaryOperator> images) {
        return entries.entrySet().stream().allMatch(entry -> {
            int row = (int) (entry.getKey() / size);
            int column = (int) (entry.getKey() % size);
            int k = choice.applyAsInt(row, column);
            return k >= 0
                    && others.get(k)
                            .has(images.get(k).applyAsInt(row), images.get(k).applyAsInt(column), entry.getValue());
        });
    }

    private boolean has(int row, int column, double[] expected) {
        double[] values = entries.get((long) row * size + column);
        double allowed = EQUAL * ComplexVectors.norm(expected);
        return values != null
                && IntStream.range(0, values.length).allMatch(k -> Math.abs(values[k] - expected[k]) <= allowed);
    }

    /** The matrix on some ascending rows. */
    Couplings restricted(int[] rows) {
        Couplings part = new Couplings(rows.length, drives);
        forEach((row, column, values) -> {
            int i = Arrays.binarySearch(rows, row);
            int j = i < 0 ? -1 : Arrays.binarySearch(rows, column);
            if (j >= 0) {
                part.add(i, j, 1, values);
            }
        });
        return part;
    }

    boolean isSameAs(Couplings other) {
        return size == other.size
                && count() == other.count()
                && entries.entrySet().stream()
                        .allMatch(entry -> Arrays.equals(entry.getValue(), other.entries.get(entry.getKey())));
    }

    /** Less the first diagonal entry on every row, which turns all orbitals by one phase, and would hide the axes. */
    Couplings withoutOffset() {
        double[] offset = entries.get(0L);
        if (offset == null) {
            return this;
        }
        Couplings rest = new Couplings(size, drives);
        forEach((row, column, values) -> rest.add(row, column, 1, values));
        IntStream.range(0, size).forEach(row -> rest.add(row, row, -1, offset));
        rest.entries.values().removeIf(values -> ComplexVectors.norm(values) == 0);
        return rest;
    }

    /** The connected sets of rows that have entries. */
    List<int[]> components() {
        DisjointSets sets = new DisjointSets(size);
        forEach((row, column, values) -> sets.join(row, column));
        return sets.sets().stream()
                .filter(set -> set.length > 1 || entries.containsKey((long) set[0] * size + set[0]))
                .toList();
    }
}
