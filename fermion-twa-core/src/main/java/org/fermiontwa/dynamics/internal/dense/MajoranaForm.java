package org.fermiontwa.dynamics.internal.dense;

import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Slots;
import org.fermiontwa.state.internal.Snapshot;

/**
 * The independent real coordinates of a layout, and the real antisymmetric matrices in which the flow is one product.
 *
 * <p>A block is [[R, T], [−T*, −R*]], with T = 0 unless it is doubled. In the Majorana basis it is iΓ with
 * Γ = [[Im R + Im T, Re R − Re T], [−Re R − Re T, Im R − Im T]], the field is iA likewise, and dΓ/dt = [A, Γ].
 */
final class MajoranaForm {
    private final Layout layout;
    private final int[] firstCoordinate;
    private final int[] firstMatrixRow;

    /** An entry of a block: reSign · x[re] + i imSign · x[im]. A sign is 0 where that part vanishes. */
    record Parts(int re, int reSign, int im, int imSign) {}

    @FunctionalInterface
    private interface Contribution {
        /** The matrix entry kept in {@code row} has {@code sign} times a coordinate. */
        void add(int row, int coordinate, int sign);
    }

    MajoranaForm(Layout layout) {
        this.layout = layout;
        firstCoordinate = new int[layout.blocks() + 1];
        firstMatrixRow = new int[layout.blocks() + 1];
        for (int block = 0; block < layout.blocks(); block++) {
            int n = modes(block);
            firstCoordinate[block + 1] =
                    firstCoordinate[block] + hermitian(n) + (layout.isDoubled(block) ? n * (n - 1) : 0);
            firstMatrixRow[block + 1] = firstMatrixRow[block] + paddedSize(block) * paddedSize(block);
        }
    }

    /** The room for R, made even so that the parts of each entry of T are a complex row. */
    private static int hermitian(int n) {
        return n * n + n % 2;
    }

    int modes(int block) {
        return layout.isDoubled(block) ? layout.size(block) / 2 : layout.size(block);
    }

    int paddedSize(int block) {
        return (2 * modes(block) + 3) / 4 * 4;
    }

    int coordinates() {
        return firstCoordinate[layout.blocks()];
    }

    int firstMatrixRow(int block) {
        return firstMatrixRow[block];
    }

    /** Whether an entry lies in the upper triangle of R or T, which between them hold every coordinate once. */
    boolean isPrimary(int block, int row, int column) {
        return row < modes(block) && row <= column % modes(block);
    }

    Parts parts(int block, int row, int column) {
        int n = modes(block);
        int i = Math.min(row % n, column % n);
        int j = Math.max(row % n, column % n);
        int order = Integer.compare(column % n, row % n);
        int flip = row < n ? 1 : -1;
        int base = firstCoordinate[block];
        if ((row < n) == (column < n)) {
            return new Parts(base + i * n + j, flip, base + j * n + i, order);
        }
        int at = order == 0 ? base : base + hermitian(n) + j * (j - 1) + 2 * i;
        return new Parts(at, flip * order, order == 0 ? at : at + 1, order);
    }

    /** Coordinates to matrices. */
    RowMap expansion() {
        RowMap.Builder map = new RowMap.Builder(firstMatrixRow[layout.blocks()], coordinates());
        forEach((row, coordinate, sign) -> map.add(row, coordinate, sign));
        return map.build();
    }

    /**
     * From P = AΓᵀ to the coordinates of [A, Γ] = Pᵀ − P. The expansion's columns are orthogonal, so project on them.
     */
    RowMap contraction() {
        int[] uses = new int[coordinates()];
        forEach((row, coordinate, sign) -> uses[coordinate]++);
        RowMap.Builder map = new RowMap.Builder(coordinates(), firstMatrixRow[layout.blocks()]);
        forEach((row, coordinate, sign) -> map.add(coordinate, row, -2.0 * sign / uses[coordinate]));
        return map.build();
    }

    private void forEach(Contribution sink) {
        for (int block = 0; block < layout.blocks(); block++) {
            int n = modes(block);
            for (int p = 0; p < 2 * n; p++) {
                for (int q = 0; q < 2 * n; q++) {
                    int row = firstMatrixRow[block] + p * paddedSize(block) + q;
                    int flip = p < n ? 1 : -1;
                    for (int shift = 0; shift < layout.size(block); shift += n) {
                        Parts parts = parts(block, p % n, q % n + shift);
                        boolean imaginary = (p < n) == (q < n);
                        int sign = imaginary
                                ? parts.imSign * (shift == 0 ? 1 : flip)
                                : parts.reSign * (shift == 0 ? flip : -1);
                        if (sign != 0) {
                            sink.add(row, imaginary ? parts.im : parts.re, sign);
                        }
                    }
                }
            }
        }
    }

    /** Copies a point into one column of {@code rows}. */
    void store(Coordinates point, Store rows, int column, int width) {
        for (int block = 0; block < layout.blocks(); block++) {
            for (int p = 0; p < modes(block); p++) {
                for (int q = 0; q < layout.size(block); q++) {
                    Parts parts = parts(block, p, q);
                    if (parts.reSign > 0) {
                        rows.set(parts.re * width + column, point.data()[layout.real(block, p, q)]);
                    }
                    if (parts.imSign > 0) {
                        rows.set(parts.im * width + column, point.data()[layout.imaginary(block, p, q)]);
                    }
                }
            }
        }
    }

    /** One column of {@code rows}, seen as a point. */
    Snapshot view(Store rows, int column, int width) {
        return new Snapshot() {
            @Override
            public void read(Slots slots, double[] values) {
                for (int block = 0; block < layout.blocks(); block++) {
                    Slots.Stored stored = slots.stored(block);
                    for (int k = 0; k < stored.slots().length; k++) {
                        Parts parts = parts(block, stored.rows()[k], stored.columns()[k]);
                        values[2 * stored.slots()[k]] =
                                stored.signs()[k] * parts.reSign * rows.get(parts.re * width + column);
                        values[2 * stored.slots()[k] + 1] =
                                stored.signs()[k] * parts.imSign * rows.get(parts.im * width + column);
                    }
                }
            }

            @Override
            public Coordinates point() {
                Coordinates point = Coordinates.zero(layout);
                for (int block = 0; block < layout.blocks(); block++) {
                    for (int p = 0; p < layout.size(block); p++) {
                        for (int q = 0; q <= p; q++) {
                            Parts parts = parts(block, p, q);
                            point.setHermitian(
                                    block,
                                    p,
                                    q,
                                    parts.reSign * rows.get(parts.re * width + column),
                                    parts.imSign * rows.get(parts.im * width + column));
                        }
                    }
                }
                return point;
            }
        };
    }
}
