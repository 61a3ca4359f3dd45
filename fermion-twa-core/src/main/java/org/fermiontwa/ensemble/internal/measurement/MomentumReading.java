package org.fermiontwa.ensemble.internal.measurement;

import java.util.Arrays;
import org.fermiontwa.ensemble.internal.problem.MomentumGrid;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.Fourier;
import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.Orbitals;
import org.fermiontwa.state.internal.Reading;
import org.fermiontwa.state.internal.Snapshot;

/**
 * n_k from the orbitals: the Fourier transform of each column of A and B gives G = shift + AB† + BA† in momentum space,
 * of which n_k is the diagonal.
 */
final class MomentumReading implements Reading {
    /** The kernels multiply by a dense matrix for each axis faster than a fast transform runs, up to these sizes. */
    private static final int MOST_DENSE_LENGTHS = 128;

    private static final int MOST_DENSE_ENTRIES = 1 << 18;
    /** The columns of A, and as many of B, that are copied out and transformed together. */
    private static final int COLUMNS_AT_ONCE = 4;

    /** Takes every column to 0, which leaves of a diagonal only the shift. */
    private static final RowMap[][] TO_ZERO = {
        {new RowMap.Builder(2, 2).defineAll().build()}
    };

    private final MomentumGrid grid;
    private final int block;
    /** -1 if the block holds c† of these modes, whose matrix is −ρ and not ρᵀ. */
    private final int sign;
    /** The row of the block for each point of the grid. */
    private final int[] rows;

    // One of these two is empty.
    private final RowMap[][] denseAxes;
    private final Fourier[] fastAxes;

    MomentumReading(MomentumGrid grid, Layout layout) {
        this.grid = grid;
        int[] modes = grid.modes();
        block = layout.blockOf(Ladder.fermion(modes[0]));
        sign = layout.row(Ladder.fermion(modes[0])) < 0 ? -1 : 1;
        rows = Arrays.stream(modes)
                .map(mode -> layout.row(sign * Ladder.fermion(mode)))
                .toArray();
        long lengths = Arrays.stream(grid.shape()).sum();
        boolean dense = lengths <= MOST_DENSE_LENGTHS && lengths * modes.length <= MOST_DENSE_ENTRIES;
        denseAxes = dense ? denseAxes(layout.size(block)) : new RowMap[0][];
        fastAxes = dense
                ? new Fourier[0]
                : Arrays.stream(grid.shape()).mapToObj(Fourier::new).toArray(Fourier[]::new);
    }

    private RowMap[][] denseAxes(int blockSize) {
        RowMap[][] axes = new RowMap[grid.shape().length][1];
        for (int a = 0, stride = 1; a < axes.length; stride *= grid.shape()[a++]) {
            int length = grid.shape()[a];
            RowMap.Builder axis = new RowMap.Builder(2 * rows.length, 2 * blockSize);
            for (int turn = 0; turn < length * length; turn++) {
                int wave = turn / length;
                int x = turn % length;
                double angle = -sign * 2 * Math.PI * (wave * x % length) / length;
                double re = StrictMath.cos(angle) / Math.sqrt(length);
                double im = StrictMath.sin(angle) / Math.sqrt(length);
                for (int line = 0; line < rows.length / length; line++) {
                    int start = line / stride * stride * length + line % stride;
                    axis.add(start + wave * stride, a == 0 ? rows[start + x * stride] : start + x * stride, re, im);
                }
            }
            axes[a][0] = axis.build();
        }
        return axes;
    }

    @Override
    public double[] of(Snapshot snapshot) {
        Coordinates point = snapshot.point();
        double[] occupations = new double[grid.modes().length];
        grid.occupations(
                (a, b) -> point.get(-Ladder.fermion(a), Ladder.fermion(b)).add(a.equals(b) ? 0.5 : 0), occupations, 0);
        return occupations;
    }

    @Override
    public double[][] ofLanes(Orbitals orbitals) {
        double[][] all = denseAxes.length > 0 ? orbitals.diagonal(block, denseAxes, rows.length) : diagonals(orbitals);
        for (double[] diagonal : all) {
            Arrays.setAll(diagonal, k -> 0.5 + sign * diagonal[k]);
        }
        return all;
    }

    private double[][] diagonals(Orbitals orbitals) {
        double[][] shifts = orbitals.diagonal(block, TO_ZERO, 1);
        double[][] all = new double[orbitals.batchSize()][rows.length];
        for (int lane = 0; lane < all.length; lane++) {
            Arrays.fill(all[lane], shifts[lane][0]);
        }
        int vector = orbitals.vector();
        int columns = Math.min(vector, COLUMNS_AT_ONCE);
        double[] re = new double[2 * columns * rows.length];
        double[] im = new double[re.length];
        boolean crossed = orbitals.shape().isCrossed(block);
        for (int first = 0; first < orbitals.panels(block) * vector; first += columns) {
            Checks.checkInterrupt();
            copyOut(orbitals.store(), orbitals.panel(block, first / vector) + first % vector, vector, re, im);
            for (int axis = 0, stride = 2 * columns; axis < fastAxes.length; stride *= grid.shape()[axis++]) {
                fastAxes[axis].transform(re, im, stride);
            }
            for (int k = 0; k < rows.length; k++) {
                for (int column = 0, a = 2 * columns * k, b = a + columns; column < columns; column++, a++, b++) {
                    double product = crossed
                            ? 2 * (re[a] * re[b] + im[a] * im[b])
                            : re[a] * re[a] + im[a] * im[a] + re[b] * re[b] + im[b] * im[b];
                    all[all.length == 1 ? 0 : first % vector + column][k] += product / rows.length;
                }
            }
        }
        return all;
    }

    /** For each point, some columns of A and then those of B. Conjugating them gives the transform of opposite sign. */
    private void copyOut(Store store, int start, int vector, double[] re, double[] im) {
        int columns = re.length / rows.length / 2;
        for (int point = 0, to = 0; point < rows.length; point++) {
            for (int half = 0; half < 2; half++) {
                int at = start + (4 * rows[point] + half) * vector;
                for (int column = 0; column < columns; column++, to++) {
                    re[to] = store.get(at + column);
                    im[to] = sign * store.get(at + 2 * vector + column);
                }
            }
        }
    }
}
