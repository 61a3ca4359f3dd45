package org.fermiontwa.dynamics.internal.split;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.internal.kernel.Stencil;
import org.fermiontwa.internal.kernel.Store;

/** The matrices exp(−iK dt) of a small generator, as maps that act on each of some lines of rows. Thread-safe. */
final class Exponential {
    /** What squaring costs for each entry, and for its bookkeeping, in the units of {@link RowMap#cost}. */
    private static final double SQUARING_PER_ENTRY = 4;

    private static final double SQUARING_OVERHEAD = 20_000;

    /** Each squaring doubles the rounding error, which below this angle no longer falls with the angle. */
    private static final double SHORTEST_HALVED = 1;

    /** Dropping small entries costs exact unitarity, so it must save this share of them. */
    private static final double WORTHWHILE = 0.25;

    private static final int SMALLEST_BANDED = 17;
    private static final double NEGLIGIBLE = 1e-18;
    private static final int MOST_STENCILS = 32;

    private final TaylorSeries series;
    private final int size;
    private final List<Stencil.Line> lines;
    private final Kernels kernels;
    private final Map<BitSet, Stencil> stencils = new ConcurrentHashMap<>();
    private final Map<BitSet, Stencil> squaringStencils = new ConcurrentHashMap<>();

    Exponential(Couplings generator, List<Stencil.Line> lines, Kernels kernels) {
        series = new TaylorSeries(generator);
        size = generator.size();
        this.lines = lines;
        this.kernels = kernels;
    }

    /** The map, with entries right to {@code accuracy}. */
    RowMap at(double[] weights, double dt, double accuracy) {
        return laid(banded(matrix(weights, dt), accuracy), lines, stencils);
    }

    private static RowMap laid(ZMatrixRMaj matrix, List<Stencil.Line> on, Map<BitSet, Stencil> known) {
        if (known.size() > MOST_STENCILS) {
            known.clear();
        }
        return known.computeIfAbsent(Stencil.pattern(matrix), pattern -> new Stencil(matrix, on))
                .filled(matrix);
    }

    /** By scaling and squaring, for as long as half the angle saves more of the series than a square costs. */
    private ZMatrixRMaj matrix(double[] weights, double dt) {
        double saved = series.step(weights, dt, 0).cost()
                - series.step(weights, dt / 2, 0).cost();
        if (series.norm(weights) * Math.abs(dt) <= SHORTEST_HALVED
                || saved <= SQUARING_PER_ENTRY * size * size + SQUARING_OVERHEAD) {
            ZMatrixRMaj identity = new ZMatrixRMaj(size, size);
            for (int row = 0; row < size; row++) {
                identity.setReal(row, row, 1);
            }
            return image(series.step(weights, dt, 0), identity);
        }
        ZMatrixRMaj half = matrix(weights, dt / 2);
        int[] rows = IntStream.range(0, size).toArray();
        RowMap map = laid(half, List.of(new Stencil.Line(rows, rows)), squaringStencils);
        return image(new BlockHopping.Product(new RowMap[][][] {{{map}}}, 0), half);
    }

    /** Replaces the columns of a matrix by their images, and returns it. */
    private ZMatrixRMaj image(PanelMap map, ZMatrixRMaj matrix) {
        int width = kernels.width();
        int length = 2 * size * width;
        Store store = kernels.allocate(4 * length);
        for (int first = 0; first < size; first += width) {
            Checks.checkInterrupt();
            int columns = Math.min(width, size - first);
            for (int row = 0; row < size; row++) {
                for (int column = 0; column < columns; column++) {
                    store.set(2 * row * width + column, matrix.getReal(row, first + column));
                    store.set((2 * row + 1) * width + column, matrix.getImag(row, first + column));
                }
            }
            map.apply(store, 0, length, length);
            for (int row = 0; row < size; row++) {
                for (int column = 0; column < columns; column++) {
                    matrix.set(
                            row,
                            first + column,
                            store.get(2 * row * width + column),
                            store.get((2 * row + 1) * width + column));
                }
            }
        }
        return matrix;
    }

    /** Far entries fall off faster than exponentially; dropping them keeps the cost per site bounded. */
    private static ZMatrixRMaj banded(ZMatrixRMaj matrix, double accuracy) {
        int all = 0;
        int large = 0;
        for (double x : matrix.data) {
            all += Math.abs(x) > NEGLIGIBLE ? 1 : 0;
            large += Math.abs(x) > accuracy ? 1 : 0;
        }
        boolean worthwhile = matrix.numRows >= SMALLEST_BANDED && large < (1 - WORTHWHILE) * all;
        double threshold = worthwhile ? accuracy : NEGLIGIBLE;
        for (int k = 0; k < matrix.data.length; k++) {
            matrix.data[k] = Math.abs(matrix.data[k]) > threshold ? matrix.data[k] : 0;
        }
        return matrix;
    }
}
