package org.fermiontwa.exact.internal;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An operator on one factor, between two of its bases. Rows are made on demand, and kept while memory lasts. */
final class FactorMatrix {
    static final int SLAB_ROWS = 64;

    private final List<Group> groups;
    private final FockBasis target;
    private final FockBasis source;
    private final AtomicLong freeBytes;
    private final AtomicReferenceArray<@Nullable Slab> slabs;

    /** Consecutive rows in compressed form; {@code imaginary} is empty if all entries are real. */
    record Slab(int[] starts, int[] columns, double[] real, double[] imaginary) {}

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
            long bytes = Integer.BYTES * ((long) slab.starts.length + slab.columns.length)
                    + Double.BYTES * ((long) slab.real.length + slab.imaginary.length);
            if (freeBytes.addAndGet(-bytes) > 0) {
                slabs.set(index, slab);
            }
        }
        return slab;
    }

    void forEachEntry(FockOperator.EntryVisitor visitor) {
        for (int index = 0; index < slabs.length(); index++) {
            Slab slab = slab(index);
            for (int row = 0; row + 1 < slab.starts.length; row++) {
                for (int k = slab.starts[row]; k < slab.starts[row + 1]; k++) {
                    double im = slab.imaginary.length == 0 ? 0 : slab.imaginary[k];
                    visitor.visit(index * SLAB_ROWS + row, slab.columns[k], slab.real[k], im);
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
                starts,
                columns.build().toArray(),
                real.build().toArray(),
                complex ? imaginary.build().toArray() : new double[0]);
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
