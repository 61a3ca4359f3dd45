package org.fermiontwa.state.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.Cholesky;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Slots;

/**
 * A point held as columns that follow the one-sided equation i dψ/dt = hψ. A <i>crossed</i> block is
 * G = shift + AB† + BA†, which is how a pure state is sampled; any other is G = shift + LL†.
 *
 * <p>Columns are cut into panels of one kernel row's width, each contiguous, so that a panel stays in the cache for a
 * whole stage. In a crossed panel the first vector belongs to A and the second to B. Not thread-safe.
 */
public final class Orbitals implements Snapshot {
    private static final int ENTRIES_AT_ONCE = 64;

    private final Layout layout;
    private final Kernels kernels;
    private final int[] pairs;
    private final int[] offsets;
    private final double[] data;
    private final int scratch;
    private final int[] sums;
    private final int entrySums;

    /** Receives the entry at position {@code k} of a list. */
    @FunctionalInterface
    public interface EntrySink {
        void accept(int k, double re, double im);
    }

    /** {@code pairs} gives the number of columns of A for each crossed block, and -1 for the others. */
    public Orbitals(Layout layout, Kernels kernels, int[] pairs) {
        this.layout = layout;
        this.kernels = kernels;
        this.pairs = pairs;
        offsets = new int[layout.blocks() + 1];
        sums = new int[layout.blocks()];
        Arena arena = new Arena();
        int longest = 0;
        for (int block = 0; block < layout.blocks(); block++) {
            offsets[block] = arena.reserve((long) panels(block) * panelLength(block));
            longest = Math.max(longest, panelLength(block));
        }
        offsets[layout.blocks()] = arena.reserve(layout.blocks() + 2L * layout.bosons());
        scratch = arena.reserve(3L * longest);
        Arrays.setAll(sums, block -> arena.reserve((layout.size(block) + 1L) * kernels.width()));
        entrySums = arena.reserve((long) ENTRIES_AT_ONCE * kernels.width());
        data = arena.allocate();
    }

    public Layout layout() {
        return layout;
    }

    public Kernels kernels() {
        return kernels;
    }

    /** The live storage: the panels, then each block's shift, then the bosons. */
    public double[] data() {
        return data;
    }

    /** The end of the point in {@link #data}, and the start of room for three panels of any block. */
    public int scratch() {
        return scratch;
    }

    /**
     * Room for a kernel row per row of a block, and one more. It is all zeros, and must be left so by {@link #takeSum}.
     */
    public int sums(int block) {
        return sums[block];
    }

    void clear() {
        Arrays.fill(data, 0, scratch, 0);
    }

    public boolean isCrossed(int block) {
        return pairs[block] >= 0;
    }

    public int panels(int block) {
        int columns = isCrossed(block) ? 2 * pairs[block] : layout.size(block);
        return (columns + kernels.width() - 1) / kernels.width();
    }

    public int panelLength(int block) {
        return 2 * layout.size(block) * kernels.width();
    }

    public int panel(int block, int panel) {
        return offsets[block] + panel * panelLength(block);
    }

    public double shift(int block) {
        return data[offsets[layout.blocks()] + block];
    }

    public void setShift(int block, double shift) {
        data[offsets[layout.blocks()] + block] = shift;
    }

    public int bosonOffset() {
        return offsets[layout.blocks()] + layout.blocks();
    }

    /** Sets an entry of A or of B in a crossed block. */
    void setPaired(int block, boolean inB, int row, int column, double re, double im) {
        int lanes = kernels.lanes();
        set(panel(block, column / lanes) + column % lanes + (inB ? lanes : 0), row, re, im);
    }

    private void set(int column, int row, double re, double im) {
        data[column + 2 * row * kernels.width()] = re;
        data[column + (2 * row + 1) * kernels.width()] = im;
    }

    /** Sets a cleared, uncrossed block to any Hermitian matrix, shifted until it has a Cholesky factor. */
    void factorise(int block, ZMatrixRMaj matrix) {
        int size = matrix.numRows;
        double squares = Arrays.stream(matrix.data).map(x -> x * x).sum();
        // The first guess is just past the edge of a random matrix's spectrum.
        for (double shift = 0.5 + 2.2 * Math.sqrt(squares / size); ; shift *= 2) {
            Checks.finite(shift, "The size of the initial point");
            ZMatrixRMaj factor = matrix.copy();
            for (int row = 0; row < size; row++) {
                factor.set(row, row, matrix.getReal(row, row) + shift, 0);
            }
            if (Cholesky.factorise(factor)) {
                setShift(block, -shift);
                for (int row = 0; row < size; row++) {
                    for (int column = 0; column <= row; column++) {
                        set(
                                panel(block, column / kernels.width()) + column % kernels.width(),
                                row,
                                factor.getReal(row, column),
                                factor.getImag(row, column));
                    }
                }
                return;
            }
        }
    }

    /** Replaces every column of a block by its image. */
    void transform(int block, RowMap map) {
        for (int panel = 0; panel < panels(block); panel++) {
            System.arraycopy(data, panel(block, panel), data, scratch, panelLength(block));
            map.apply(data, scratch, panel(block, panel));
        }
    }

    /** Computes G[rows[k], columns[k]] for each k below {@code count}. */
    public void entries(int block, int[] rows, int[] columns, int count, EntrySink sink) {
        int width = kernels.width();
        for (int from = 0; from < count; from += ENTRIES_AT_ONCE) {
            int to = Math.min(count, from + ENTRIES_AT_ONCE);

            for (int panel = 0; panel < panels(block); panel++) {
                kernels.overlap(data, panel(block, panel), rows, columns, from, to, isCrossed(block), entrySums);
            }
            for (int k = from; k < to; k++) {
                double re = takeSum(entrySums + (k - from) * width);
                double im = takeSum(entrySums + (k - from) * width + width / 2);
                boolean diagonal = rows[k] == columns[k];
                sink.accept(k, diagonal ? re + shift(block) : re, diagonal ? 0 : im);
            }
        }
    }

    /** The sum of the vector that starts at {@code at}, which is then cleared. */
    public double takeSum(int at) {
        return kernels.takeSum(data, at);
    }

    @Override
    public void read(Slots slots, double[] values) {
        for (int block = 0; block < layout.blocks(); block++) {
            Slots.Stored stored = slots.stored(block);
            entries(block, stored.rows(), stored.columns(), stored.slots().length, (k, re, im) -> {
                values[2 * stored.slots()[k]] = stored.signs()[k] * re;
                values[2 * stored.slots()[k] + 1] = stored.signs()[k] * im;
            });
        }
        slots.readBosons(data, bosonOffset(), values);
    }

    @Override
    public Coordinates point() {
        Coordinates point = Coordinates.zero(layout);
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
                        (column, re, im) -> point.setHermitian(block, row, column, re, im));
            }
        }
        System.arraycopy(data, bosonOffset(), point.data(), layout.boson(0), 2 * layout.bosons());
        return point;
    }
}
