package org.fermiontwa.exact.internal;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.internal.kernel.CompressedRows;
import org.jspecify.annotations.Nullable;

/** An operator on one factor, between two of its bases. Rows are made on demand, and kept while memory lasts. */
final class FactorMatrix {
    static final int SLAB_ROWS = 64;

    private final List<Group> groups;
    private final FockBasis target;
    private final FockBasis source;
    private final AtomicLong freeBytes;
    private final AtomicReferenceArray<@Nullable Slab> slabs;

    /**
     * Consecutive rows.
     *
     * @param imaginary in the order of the real parts; empty if all are zero
     * @param rowOfEntry empty unless the slab is real and has no more entries than rows, as a single ladder has
     */
    record Slab(CompressedRows real, double[] imaginary, int[] rowOfEntry) {}

    /** A coefficient, the positions that the term annihilates from left to right, and whether it creates those. */
    record Tail(int[] annihilated, boolean diagonal, double re, double im) {}

    /** The terms that create the same positions, from left to right. */
    record Group(int[] created, List<Tail> tails) {}

    FactorMatrix(List<Group> groups, FockBasis target, FockBasis source, AtomicLong freeBytes) {
        this.groups = groups;
        this.target = target;
        this.source = source;
        this.freeBytes = freeBytes;
        slabs = new AtomicReferenceArray<>((target.size() + SLAB_ROWS - 1) / SLAB_ROWS);
    }

    Slab slab(int index) {
        Slab slab = slabs.get(index);
        if (slab == null) {
            slab = make(index * SLAB_ROWS, Math.min(target.size(), (index + 1) * SLAB_ROWS));
            long entries = slab.real.values().length;
            long bytes = Integer.BYTES * (slab.real.count() + entries + slab.rowOfEntry.length)
                    + Double.BYTES * (entries + slab.imaginary.length);
            if (freeBytes.addAndGet(-bytes) > 0) {
                slabs.set(index, slab);
            }
        }
        return slab;
    }

    void forEachEntry(FockOperator.EntryVisitor visitor) {
        for (int index = 0; index < slabs.length(); index++) {
            Slab slab = slab(index);
            CompressedRows real = slab.real;
            for (int row = 0; row < real.count(); row++) {
                for (int k = real.starts()[row]; k < real.starts()[row + 1]; k++) {
                    double im = slab.imaginary.length == 0 ? 0 : slab.imaginary[k];
                    visitor.visit(index * SLAB_ROWS + row, real.columns()[k], real.values()[k], im);
                }
            }
        }
    }

    /** Row i is ⟨i| acted on from the right, so creators empty its modes and annihilators fill them. */
    private Slab make(int from, int to) {
        int[] starts = new int[to - from + 1];
        IntStream.Builder columns = IntStream.builder();
        DoubleStream.Builder real = DoubleStream.builder();
        DoubleStream.Builder imaginary = DoubleStream.builder();
        int count = 0;
        boolean complex = false;
        for (int row = from; row < to; row++) {
            int[] occupations = target.occupations(row);
            double diagonalRe = 0;
            double diagonalIm = 0;
            for (Group group : groups) {
                double first = change(occupations, group.created, -1);
                for (int k = 0; first != 0 && k < group.tails.size(); k++) {
                    Tail tail = group.tails.get(k);
                    double amplitude = first * change(occupations, tail.annihilated, 1);
                    if (tail.diagonal) {
                        diagonalRe += amplitude * tail.re;
                        diagonalIm += amplitude * tail.im;
                    } else if (amplitude != 0) {
                        columns.add(source.indexOf(occupations));
                        real.add(amplitude * tail.re);
                        imaginary.add(amplitude * tail.im);
                        complex |= tail.im != 0;
                        count++;
                    }
                    undo(occupations, tail.annihilated, 1);
                }
                undo(occupations, group.created, -1);
            }
            if (diagonalRe != 0 || diagonalIm != 0) {
                columns.add(row);
                real.add(diagonalRe);
                imaginary.add(diagonalIm);
                complex |= diagonalIm != 0;
                count++;
            }
            starts[row - from + 1] = count;
        }
        return new Slab(
                new CompressedRows(
                        starts, columns.build().toArray(), real.build().toArray()),
                complex ? imaginary.build().toArray() : new double[0],
                complex || count > to - from ? new int[0] : rowOfEntry(starts));
    }

    private static int[] rowOfEntry(int[] starts) {
        int[] rows = new int[starts[starts.length - 1]];
        for (int row = 0; row + 1 < starts.length; row++) {
            Arrays.fill(rows, starts[row], starts[row + 1], row);
        }
        return rows;
    }

    /** Always changes the occupations, so that it can be undone; the amplitude is 0 if that was not allowed. */
    private double change(int[] occupations, int[] positions, int by) {
        double amplitude = 1;
        for (int position : positions) {
            int higher = Math.max(occupations[position], occupations[position] + by);
            occupations[position] += by;
            if (target.isBosonic()) {
                amplitude *= Math.sqrt(Math.max(0, higher));
            } else if (higher != 1 || amplitude == 0) {
                amplitude = 0;
            } else {
                int passed = 0;
                for (int other = 0; other < position; other++) {
                    passed += occupations[other];
                }
                amplitude *= 1 - 2 * (passed & 1);
            }
        }
        return amplitude;
    }

    private static void undo(int[] occupations, int[] positions, int by) {
        for (int position : positions) {
            occupations[position] -= by;
        }
    }
}
