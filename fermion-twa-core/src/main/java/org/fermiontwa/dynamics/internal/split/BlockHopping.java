package org.fermiontwa.dynamics.internal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.internal.kernel.RowMap;

/**
 * The propagators exp(−iK dt) of one block, as a product of precomputed factors or as a series, whichever is cheaper.
 */
final class BlockHopping {
    /** Above these sizes a factor takes too long to compute, for drives that are steady and that vary. */
    private static final int LARGEST_STEADY = 512;

    private static final int LARGEST_VARYING = 48;
    /** Dropping small entries costs exact unitarity, so it must save this share of them. */
    private static final double WORTHWHILE = 0.25;

    private static final double NEGLIGIBLE = 1e-18;

    private final int size;
    private final int[] activeDrives;
    private final Kernels kernels;
    private final TaylorSeries series;
    /** For each connected set of rows, the factors in the order of their action. */
    private final List<List<Factor>> products = new ArrayList<>();

    private boolean precomputable = true;

    /** A propagator, and the work and memory that it holds. */
    record Prepared(PanelMap map, double held) {}

    @FunctionalInterface
    private interface Factor {
        RowMap at(double[] weights, double dt, double accuracy);
    }

    /** A small generator that acts on each of some lists of rows. */
    private record Repeated(TaylorSeries generator, List<int[]> lines) {}

    BlockHopping(Couplings couplings, boolean varying, Kernels kernels) {
        this.kernels = kernels;
        size = couplings.size();
        activeDrives = couplings.activeDrives();
        series = new TaylorSeries(couplings, kernels);
        for (int[] rows : couplings.components()) {
            List<Couplings> axes = Axes.of(couplings.restricted(rows));
            for (Couplings axis : axes) {
                precomputable &=
                        varying ? axis.size() <= LARGEST_VARYING : axis.size() <= LARGEST_STEADY || axis.isDense();
            }
            if (precomputable) {
                products.add(axes.size() > 1 ? perAxis(axes, rows) : whole(axes.get(0), rows));
            }
        }
    }

    int[] activeDrives() {
        return activeDrives;
    }

    private List<Factor> perAxis(List<Couplings> axes, int[] rows) {
        List<Factor> factors = new ArrayList<>();
        int below = 1;
        for (Couplings axis : axes) {
            int stride = below;
            List<int[]> lines = IntStream.range(0, rows.length)
                    .filter(first -> first / stride % axis.size() == 0)
                    .mapToObj(first -> IntStream.range(0, axis.size())
                            .map(k -> rows[first + k * stride])
                            .toArray())
                    .toList();
            factors.add(exponential(List.of(new Repeated(new TaylorSeries(axis, kernels), lines))));
            below *= axis.size();
        }
        return factors;
    }

    private List<Factor> whole(Couplings matrix, int[] rows) {
        Reflections mirrors = matrix.isDense() && matrix.size() >= 24 ? new Reflections(matrix) : null;
        if (mirrors != null && mirrors.exist()) {
            List<Repeated> sectors = mirrors.sectors().stream()
                    .map(sector -> new Repeated(
                            new TaylorSeries(mirrors.within(sector), kernels),
                            List.<int[]>of(Arrays.stream(sector)
                                    .map(place -> rows[place])
                                    .toArray())))
                    .toList();
            return List.of(
                    fixed(mirrors.change(false, rows, size, kernels)),
                    exponential(sectors),
                    fixed(mirrors.change(true, rows, size, kernels)));
        }
        // A factor cannot work in place, so a lone one is followed by a copy.
        RowMap.Builder copy = new RowMap.Builder(2 * size, 2 * size);
        Arrays.stream(rows).forEach(row -> copy.add(row, row, 1, 0));
        return List.of(
                exponential(List.of(new Repeated(new TaylorSeries(matrix, kernels), List.<int[]>of(rows)))),
                fixed(copy.build(kernels)));
    }

    private static Factor fixed(RowMap map) {
        return (weights, dt, accuracy) -> map;
    }

    private Factor exponential(List<Repeated> parts) {
        return (weights, dt, accuracy) -> {
            RowMap.Builder factor = new RowMap.Builder(2 * size, 2 * size);
            for (Repeated part : parts) {
                ZMatrixRMaj matrix = banded(part.generator.matrix(weights, dt), accuracy);
                for (int[] line : part.lines) {
                    for (int i = 0; i < line.length; i++) {
                        for (int j = 0; j < line.length; j++) {
                            factor.add(line[i], line[j], matrix.getReal(i, j), matrix.getImag(i, j));
                        }
                    }
                }
            }
            return factor.build(kernels);
        };
    }

    /** Far entries fall off faster than exponentially; dropping them keeps the cost per site bounded. */
    private static ZMatrixRMaj banded(ZMatrixRMaj matrix, double accuracy) {
        long all =
                Arrays.stream(matrix.data).filter(x -> Math.abs(x) > NEGLIGIBLE).count();
        long large =
                Arrays.stream(matrix.data).filter(x -> Math.abs(x) > accuracy).count();
        double threshold = matrix.numRows > 16 && large < (1 - WORTHWHILE) * all ? accuracy : NEGLIGIBLE;
        Arrays.setAll(matrix.data, k -> Math.abs(matrix.data[k]) > threshold ? matrix.data[k] : 0);
        return matrix;
    }

    /** The propagator, with entries right to {@code accuracy}. */
    Prepared prepare(double[] weights, double dt, double accuracy, boolean mayPrecompute) {
        TaylorSeries.Step step = series.step(weights, dt, accuracy);
        if (!precomputable || !mayPrecompute || step.cost() == 0) {
            return new Prepared(step, 0);
        }
        RowMap[][] maps = products.stream()
                .map(factors -> factors.stream()
                        .map(factor -> factor.at(weights, dt, accuracy))
                        .toArray(RowMap[]::new))
                .toArray(RowMap[][]::new);
        double cost = Arrays.stream(maps)
                .flatMap(Arrays::stream)
                .mapToDouble(RowMap::cost)
                .sum();
        return cost < step.cost() ? new Prepared(product(maps), cost) : new Prepared(step, cost);
    }

    private PanelMap product(RowMap[][] maps) {
        int length = 2 * size * kernels.width();
        return (data, offset, scratch) -> {
            for (RowMap[] factors : maps) {
                RowMap.applyAll(factors, data, offset, offset, scratch, length);
            }
        };
    }
}
