package org.fermiontwa.state.internal;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.Cholesky;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Slots;

/**
 * The orbitals of one or several trajectories. Each block of a point is held as
 *
 * <pre>G = shift + AB† + BA†,    i dψ/dt = hψ for each column ψ of A and B,</pre>
 *
 * which is dG/dt = −i[h, G]; docs/theory.md derives it. {@link OrbitalShape} gives the number of columns, and the form
 * of mixed blocks.
 *
 * <p>A <i>vector</i> is as many numbers as the processor handles at once, one in each <i>lane</i>. The lanes hold
 * either consecutive columns of one trajectory, which is then <i>alone</i>, or the same column of several trajectories,
 * which are then <i>abreast</i>. A <i>panel</i> is one vector's width of A and of B, over all rows of a block. It is
 * contiguous, so that it stays in the cache while an integrator works on it. Each of its rows is four vectors: Re A, Re
 * B, Im A, Im B.
 *
 * <p>A number that belongs to a whole trajectory, such as a boson's amplitude, takes a vector in both cases, so no
 * kernel needs to know which it has. Not thread-safe.
 */
public final class Orbitals {
    /** The eigenvalues of a large random Hermitian matrix reach twice their root mean square; this adds a tenth. */
    private static final double SPECTRAL_EDGE = 2.2;

    private final OrbitalShape shape;
    private final Layout layout;
    private final Arena arena;
    private final int vector;
    private final boolean abreast;
    private final int[] offsets;
    private final int shifts;
    private final int scratch;
    private final OrbitalReader reader;
    private final Traces traces;

    /** Reserves its room in an arena, which it first uses after the construction. */
    public Orbitals(OrbitalShape shape, Arena arena, boolean abreast) {
        this.shape = shape;
        this.arena = arena;
        this.abreast = abreast;
        layout = shape.layout();
        vector = arena.kernels().lanes();
        long[] ends = new long[layout.blocks() + 1];

        for (int block = 0; block < layout.blocks(); block++) {
            ends[block + 1] = ends[block] + (long) panels(block) * panelLength(block);
        }
        int first = arena.reserve(ends[layout.blocks()] + 2L * vector * layout.bosons());
        offsets = Arrays.stream(ends).mapToInt(end -> first + (int) end).toArray();
        shifts = arena.reserve((long) vector * layout.blocks());
        scratch = arena.reserve(3L * 4 * shape.mostRows() * vector);
        reader = new OrbitalReader(this, arena);
        traces = new Traces(this, arena);
    }

    public OrbitalShape shape() {
        return shape;
    }

    public Store store() {
        return arena.store();
    }

    /** The numbers in a vector. */
    public int vector() {
        return vector;
    }

    /** The number of trajectories that it holds. */
    public int batchSize() {
        return abreast ? vector : 1;
    }

    /** The start of what moves: the panels, and then (re, im) of each boson. */
    public int state() {
        return offsets[0];
    }

    public int bosons() {
        return offsets[layout.blocks()];
    }

    public int stateLength() {
        return bosons() + 2 * vector * layout.bosons() - state();
    }

    /** The start of room for three panels of any block. */
    public int scratch() {
        return scratch;
    }

    public int panels(int block) {
        return abreast ? shape.columns(block) : (shape.columns(block) + vector - 1) / vector;
    }

    public int panelLength(int block) {
        return 4 * layout.size(block) * vector;
    }

    public int panel(int block, int panel) {
        return offsets[block] + panel * panelLength(block);
    }

    /** Starts {@code count} vectors in which a block's diagonal entries are to be summed. */
    public void beginDiagonal(int block, int at, int count) {
        store().spread(shifts + vector * block, at, count);
    }

    /** Turns vectors of sums over the panels into a number for each trajectory. */
    public void endSums(int at, int count) {
        if (!abreast) {
            store().fold(at, count);
        }
    }

    /** One trajectory; it is valid until {@link #moved}. */
    public Snapshot snapshot(int lane) {
        return reader.snapshot(lane);
    }

    /** For each lane, a block's diagonal in other orthonormal rows, to which some maps lead in turn. */
    public double[][] diagonal(int block, RowMap[][] change, int rows) {
        return reader.diagonal(block, change, rows);
    }

    double[][] variables(Slots slots) {
        return reader.variables(slots);
    }

    /** To be called after any change through {@link #store}. */
    public void moved() {
        reader.forget();
        traces.moved();
    }

    /** To be called before a step, so that readings keep the particle numbers to rounding. */
    public void aboutToMove() {
        traces.note();
    }

    /** Says that a block exchanges particles with a bath, so that readings must not restore its number. */
    public void releaseNumber(int block) {
        traces.release(block);
    }

    double deficit(int block, int lane) {
        return traces.deficit(block, lane);
    }

    void clear() {
        store().fill(state(), stateLength(), 0);
        traces.drop();
        moved();
    }

    public double shift(int block, int lane) {
        return store().get(shifts + vector * block + lane);
    }

    /** A trajectory that is alone has its shift in lane 0 only, so that a sum over the lanes counts it once. */
    void setShift(int block, int lane, double shift) {
        store().set(shifts + vector * block + lane, shift);
    }

    /** Sets the real part of boson k/2 for even k, and else its imaginary part. */
    public void setBoson(int lane, int k, double value) {
        store().fill(bosons() + vector * k + lane, vector / batchSize(), value);
    }

    /** Where a column of A or of B starts. */
    public int column(int block, int lane, boolean inB, int column) {
        return (abreast ? panel(block, column) + lane : panel(block, column / vector) + column % vector)
                + (inB ? vector : 0);
    }

    /** Where a column has the real part of a row. */
    int real(int column, int row) {
        return column + 4 * row * vector;
    }

    int imaginary(int column, int row) {
        return column + (4 * row + 2) * vector;
    }

    void set(int column, int row, double re, double im) {
        Store store = store();
        store.set(real(column, row), re);
        store.set(imaginary(column, row), im);
    }

    void add(int column, int row, double re, double im) {
        Store store = store();
        set(column, row, store.get(real(column, row)) + re, store.get(imaginary(column, row)) + im);
    }

    /**
     * Sets a cleared, uncrossed block to any Hermitian matrix G. G + lift has a Cholesky factor once the lift is large
     * enough, and the block's shift is then −lift.
     */
    void factorise(int block, int lane, ZMatrixRMaj matrix) {
        int size = matrix.numRows;
        double squares = Arrays.stream(matrix.data).map(x -> x * x).sum();
        // The mean of G has eigenvalues down to −½, and the noise spreads them further.
        for (double lift = 0.5 + SPECTRAL_EDGE * Math.sqrt(squares / size); ; lift *= 2) {
            Checks.finite(lift, "The size of the initial point");
            ZMatrixRMaj factor = matrix.copy();
            for (int row = 0; row < size; row++) {
                factor.set(row, row, matrix.getReal(row, row) + lift, 0);
            }
            if (Cholesky.factorise(factor)) {
                setShift(block, lane, -lift);
                for (int column = 0; column < size; column++) {
                    int start = column(block, lane, column % 2 == 1, column / 2);
                    for (int row = column; row < size; row++) {
                        set(start, row, factor.getReal(row, column), factor.getImag(row, column));
                    }
                }
                return;
            }
        }
    }

    /**
     * Makes the second half of a doubled block's columns the particle-hole image of the first: conjugated, on the
     * adjoint rows, and for B negated. See {@link LowRankSampler}.
     */
    public void mirror(int block) {
        Store store = store();
        int half = shape.columns(block) / 2;
        for (int lane = 0; lane < batchSize(); lane++) {
            for (int k = 0; k < 2 * half; k++) {
                boolean inB = k % 2 == 1;
                int from = column(block, lane, inB, k / 2);
                int to = column(block, lane, inB, half + k / 2);
                int sign = inB ? -1 : 1;
                for (int row = 0; row < layout.size(block); row++) {
                    set(
                            to,
                            layout.row(-layout.ladder(block, row)),
                            sign * store.get(real(from, row)),
                            -sign * store.get(imaginary(from, row)));
                }
            }
        }
    }

    /** Replaces every column of a block by its image. */
    void transform(int block, RowMap map) {
        for (int panel = 0; panel < panels(block); panel++) {
            store().copy(panel(block, panel), scratch, panelLength(block));
            store().multiply(map, scratch, panel(block, panel));
        }
    }

    /**
     * One trajectory in an order that depends on the shape alone: shifts and traces, bosons, and then column by column.
     */
    public double[] save(int lane) {
        int length = 2 * layout.blocks() + 2 * layout.bosons();
        for (int block = 0; block < layout.blocks(); block++) {
            length += 4 * shape.columns(block) * layout.size(block);
        }
        double[] saved = new double[length];
        int next = 0;
        for (int block = 0; block < layout.blocks(); block++) {
            saved[next++] = shift(block, lane);
            saved[next++] = traces.initial(block, lane);
        }
        for (int k = 0; k < 2 * layout.bosons(); k++) {
            saved[next++] = store().get(bosons() + vector * k + lane);
        }
        transferColumns(lane, saved, next, true);
        return saved;
    }

    public void restore(int lane, double[] saved) {
        if (!abreast) {
            // A trajectory that diverged leaves NaN in the padding.
            clear();
        }
        int next = 0;
        for (int block = 0; block < layout.blocks(); block++) {
            setShift(block, lane, saved[next++]);
            traces.restore(block, lane, saved[next++]);
        }
        for (int k = 0; k < 2 * layout.bosons(); k++) {
            setBoson(lane, k, saved[next++]);
        }
        transferColumns(lane, saved, next, false);
        moved();
    }

    private void transferColumns(int lane, double[] saved, int first, boolean saving) {
        Store store = store();
        int next = first;
        for (int block = 0; block < layout.blocks(); block++) {
            for (int column = 0; column < shape.columns(block); column++) {
                int start = column(block, lane, false, column);
                for (int at = start; at < start + panelLength(block); at += vector, next++) {
                    if (saving) {
                        saved[next] = store.get(at);
                    } else {
                        store.set(at, saved[next]);
                    }
                }
            }
        }
    }
}
