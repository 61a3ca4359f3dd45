package org.fermiontwa.dynamics.internal.split;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.internal.kernel.RowMap;

/** exp(−iK dt) by Horner's rule: any sparse matrix and any drives, with nothing to precompute. */
final class TaylorSeries {
    /** Longer steps are cut into several, since the series loses digits as its terms grow. */
    private static final double LONGEST_ANGLE = 2;

    private final Kernels kernels;
    private final int size;
    private final int length;
    /** −iK_d for each drive. */
    private final RowMap[] generators;

    private final double[] norms;

    TaylorSeries(Couplings couplings, Kernels kernels) {
        this.kernels = kernels;
        size = couplings.size();
        length = 2 * size * kernels.width();
        generators = new RowMap[couplings.drives()];
        norms = new double[couplings.drives()];
        for (int d = 0; d < generators.length; d++) {
            int at = 2 * d;
            RowMap.Builder generator = new RowMap.Builder(2 * size, 2 * size).defineAll();
            double[] rowSums = new double[size];
            couplings.forEach((row, column, values) -> {
                generator.add(row, column, values[at + 1], -values[at]);
                rowSums[row] += Math.sqrt(values[at] * values[at] + values[at + 1] * values[at + 1]);
            });
            generators[d] = generator.build(kernels);
            norms[d] = Arrays.stream(rowSums).max().orElse(0);
        }
    }

    /** The series for given weights of the drives, cut where its terms fall below {@code accuracy}. */
    Step step(double[] weights, double dt, double accuracy) {
        int[] active = IntStream.range(0, norms.length)
                .filter(d -> weights[d] * norms[d] != 0)
                .toArray();
        double angle = Math.abs(dt)
                * Arrays.stream(active)
                        .mapToDouble(d -> Math.abs(weights[d]) * norms[d])
                        .sum();
        int repeats = (int) Math.ceil(angle / LONGEST_ANGLE);
        double x = angle / repeats;
        int order = 2;
        for (double next = x * x * x / 6; next > Math.max(1e-18, accuracy / repeats); next *= x / (order + 1)) {
            order++;
        }
        return new Step(active, weights, dt / repeats, repeats, order);
    }

    /** The matrix itself, to rounding: the series applied to the identity. */
    ZMatrixRMaj matrix(double[] weights, double dt) {
        Step step = step(weights, dt, 0);
        int width = kernels.width();
        ZMatrixRMaj matrix = new ZMatrixRMaj(size, size);

        for (int first = 0; first < size; first += width) {
            int columns = Math.min(width, size - first);
            double[] panel = new double[4 * length];
            for (int column = 0; column < columns; column++) {
                panel[2 * (first + column) * width + column] = 1;
            }
            step.apply(panel, 0, length);
            for (int row = 0; row < size; row++) {
                for (int column = 0; column < columns; column++) {
                    matrix.set(
                            row,
                            first + column,
                            panel[2 * row * width + column],
                            panel[(2 * row + 1) * width + column]);
                }
            }
        }
        return matrix;
    }

    final class Step implements PanelMap {
        private final int[] active;
        private final double[] weights;
        private final double dt;
        private final int repeats;
        private final int order;

        private Step(int[] active, double[] weights, double dt, int repeats, int order) {
            this.active = active;
            this.weights = weights;
            this.dt = dt;
            this.repeats = repeats;
            this.order = order;
        }

        double cost() {
            return (double) repeats
                    * order
                    * Arrays.stream(active)
                            .mapToDouble(d -> generators[d].cost() + 8.0 * size)
                            .sum();
        }

        /** y ← ψ + (dt/k)(−iK) y, for k from the order down to 1. */
        @Override
        public void apply(double[] data, int offset, int scratch) {
            int product = scratch + 2 * length;
            for (int repeat = 0; repeat < repeats; repeat++) {
                for (int k = order; k >= 1; k--) {
                    int in = k == order ? offset : scratch + (k + 1) % 2 * length;
                    int out = k == 1 ? offset : scratch + k % 2 * length;
                    for (int j = 0; j < active.length; j++) {
                        generators[active[j]].apply(data, in, product);
                        kernels.addScaled(
                                data,
                                out,
                                data,
                                j == 0 ? offset : out,
                                weights[active[j]] * dt / k,
                                data,
                                product,
                                length);
                    }
                }
            }
        }
    }
}
