package org.fermiontwa.dynamics.internal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.internal.DoublesKey;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.internal.kernel.Stencil;
import org.fermiontwa.internal.kernel.Store;

/**
 * The propagators exp(−iK dt) of one block, as a product of precomputed factors or as a series, whichever is cheaper.
 * Thread-safe.
 */
final class BlockHopping {
    /** Above these sizes a factor takes too long to compute, for drives that are steady and that vary. */
    private static final int LARGEST_STEADY = 512;

    private static final int LARGEST_VARYING = 48;

    /** Smaller matrices gain nothing from their mirror symmetries. */
    private static final int SMALLEST_MIRRORED = 24;

    /** Below this angle, a series costs about as much as a precomputed propagator. */
    private static final double SHORTEST_POWER = 0.5;

    private final int size;
    private final Kernels kernels;
    private final TaylorSeries series;

    /** For each connected set of rows, the factors in the order of their action. A factor is maps on separate rows. */
    private final List<List<List<SectorMap>>> products = new ArrayList<>();

    private final Optional<Shears> shears;
    private boolean precomputable = true;

    @FunctionalInterface
    private interface SectorMap {
        RowMap at(double[] weights, double dt, double accuracy, Cache cache);
    }

    /**
     * The factors made for one schedule, and the memory that is left for more. Powers of two of a long step may take
     * as much again. Not thread-safe.
     */
    static final class Cache {
        private final Map<List<Object>, RowMap> known = new HashMap<>();
        private final double reserve;
        private double room;

        Cache(double room) {
            reserve = room;
            this.room = room;
        }
    }

    BlockHopping(Couplings couplings, boolean varying, Kernels kernels) {
        this.kernels = kernels;
        size = couplings.size();
        series = new TaylorSeries(couplings);
        shears = Shears.of(couplings);
        List<int[]> components = couplings.components();
        List<Couplings> parts = couplings.restricted(components);
        for (int component = 0; component < parts.size(); component++) {
            int[] rows = components.get(component);
            List<Couplings> axes = Axes.of(parts.get(component));
            for (Couplings axis : axes) {
                precomputable &=
                        varying ? axis.size() <= LARGEST_VARYING : axis.size() <= LARGEST_STEADY || axis.isDense();
            }
            if (precomputable) {
                products.add(axes.size() > 1 ? perAxis(axes, rows) : whole(axes.get(0), rows));
            }
        }
    }

    /** What a propagator depends on: the weights of some drives, and the step. */
    static DoublesKey key(int[] drives, double[] weights, double dt) {
        double[] key = new double[drives.length + 1];
        Arrays.setAll(key, k -> k < drives.length ? weights[drives[k]] : dt);
        return new DoublesKey(key);
    }

    Optional<Shears> shears() {
        return shears;
    }

    int size() {
        return size;
    }

    boolean isPrecomputable() {
        return precomputable;
    }

    double norm(double[] weights) {
        return series.norm(weights);
    }

    /** Each factor leaves the rows in the order of the next one's lines, so that none reads with a long stride. */
    private List<List<SectorMap>> perAxis(List<Couplings> axes, int[] rows) {
        List<List<SectorMap>> factors = new ArrayList<>();
        int[] before = rows;
        int below = 1;
        for (int a = 0; a < axes.size(); a++) {
            int length = axes.get(a).size();
            int[] inputs = before;
            int[] outputs = rows.clone();
            if (a + 1 < axes.size()) {
                int[] order = lines(rows.length, below * length, axes.get(a + 1).size())
                        .flatMapToInt(Arrays::stream)
                        .toArray();
                IntStream.range(0, rows.length).forEach(k -> outputs[order[k]] = rows[k]);
            }
            factors.add(List.of(exponential(
                    axes.get(a),
                    lines(rows.length, below, length)
                            .map(line -> new Stencil.Line(pick(inputs, line), pick(outputs, line)))
                            .toList())));
            before = outputs;
            below *= length;
        }
        return factors;
    }

    private static Stream<int[]> lines(int count, int stride, int extent) {
        return IntStream.range(0, count)
                .filter(first -> first / stride % extent == 0)
                .mapToObj(first ->
                        IntStream.range(0, extent).map(k -> first + k * stride).toArray());
    }

    private static int[] pick(int[] rows, int[] positions) {
        return Arrays.stream(positions).map(position -> rows[position]).toArray();
    }

    private List<List<SectorMap>> whole(Couplings matrix, int[] rows) {
        Reflections mirrors = matrix.isDense() && matrix.size() >= SMALLEST_MIRRORED ? new Reflections(matrix) : null;
        if (mirrors == null || !mirrors.exist()) {
            return List.of(List.of(exponential(matrix, List.of(new Stencil.Line(rows, rows)))));
        }
        List<SectorMap> sectors = mirrors.sectors().stream()
                .map(sector -> exponential(
                        mirrors.within(sector), List.of(new Stencil.Line(pick(rows, sector), pick(rows, sector)))))
                .toList();
        return List.of(fixed(mirrors.change(false, rows, size)), sectors, fixed(mirrors.change(true, rows, size)));
    }

    private static List<SectorMap> fixed(RowMap map) {
        return List.of((weights, dt, accuracy, cache) -> map);
    }

    private SectorMap exponential(Couplings generator, List<Stencil.Line> lines) {
        Exponential exponential = new Exponential(generator, lines, kernels);
        int[] drives = generator.activeDrives();
        return (weights, dt, accuracy, cache) ->
                cache.known.computeIfAbsent(List.of(exponential, key(drives, weights, dt)), key -> {
                    RowMap map = exponential.at(weights, dt, accuracy);
                    cache.room -= (double) map.size();
                    return map;
                });
    }

    /** The propagator, with entries right to {@code accuracy}. */
    PanelMap prepare(double[] weights, double dt, double accuracy, Cache cache) {
        TaylorSeries.Step step = series.step(weights, dt, accuracy);
        if (!precomputable || step.cost() == 0) {
            return step;
        }
        if (cache.room > 0) {
            return cheaperThan(step, weights, dt, accuracy, cache);
        }
        // A series costs in proportion to its angle. So a long step is written in binary, as all can share its digits.
        double power = Math.copySign(Math.scalb(1.0, Math.getExponent(dt)), dt);
        if (norm(weights) * Math.abs(power) < SHORTEST_POWER || cache.room < -cache.reserve) {
            return step;
        }
        double share = accuracy * power / dt;
        return new InTurn(
                cheaperThan(series.step(weights, power, share), weights, power, share, cache),
                prepare(weights, dt - power, accuracy - share, cache));
    }

    private record InTurn(PanelMap first, PanelMap second) implements PanelMap {
        @Override
        public void apply(Store store, int offset, int scratch, int length) {
            first.apply(store, offset, scratch, length);
            second.apply(store, offset, scratch, length);
        }

        @Override
        public double cost() {
            return first.cost() + second.cost();
        }
    }

    /** The product of precomputed factors, or the given series if that costs less. */
    private PanelMap cheaperThan(PanelMap step, double[] weights, double dt, double accuracy, Cache cache) {
        RowMap[][][] maps = new RowMap[products.size()][][];
        double cost = 0;
        for (int set = 0; set < maps.length; set++) {
            maps[set] = new RowMap[products.get(set).size()][];
            for (int k = 0; k < maps[set].length; k++) {
                List<SectorMap> parts = products.get(set).get(k);
                maps[set][k] = new RowMap[parts.size()];
                for (int part = 0; part < parts.size(); part++) {
                    maps[set][k][part] = parts.get(part).at(weights, dt, accuracy, cache);
                    cost += maps[set][k][part].cost();
                }
            }
        }
        return cost < step.cost() ? new Product(maps, cost) : step;
    }

    /** For each set of rows, its factors in turn. */
    record Product(RowMap[][][] sets, double cost) implements PanelMap {
        @Override
        public void apply(Store store, int offset, int scratch, int length) {
            int original = scratch + 2 * length;
            boolean copied = false;
            for (RowMap[][] factors : sets) {
                // A factor cannot work in place, so a lone one reads a copy.
                if (factors.length == 1 && !copied) {
                    store.copy(offset, original, length);
                    copied = true;
                }
                RowMap.applyAll(factors, store, factors.length == 1 ? original : offset, offset, scratch, length);
            }
        }
    }
}
