package org.fermiontwa.dynamics.internal.split;

import java.util.Arrays;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.internal.kernel.Store;

/** exp(−iK dt) by Horner's rule: any sparse matrix and any drives, with nothing to precompute. */
final class TaylorSeries {
    /** Longer steps are cut into several, since the series loses digits as its terms grow. */
    private static final double LONGEST_ANGLE = 2;

    private final int size;

    /** −iK_d for each drive. */
    private final RowMap[] generators;

    private final double[] norms;

    TaylorSeries(Couplings couplings) {
        size = couplings.size();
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
            generators[d] = generator.build();
            norms[d] = Arrays.stream(rowSums).max().orElse(0);
        }
    }

    /** A bound on the eigenvalues of K. */
    double norm(double[] weights) {
        double norm = 0;
        for (int d = 0; d < norms.length; d++) {
            norm += Math.abs(weights[d]) * norms[d];
        }
        return norm;
    }

    /** The series for given weights of the drives, cut where its terms fall below {@code accuracy}. */
    Step step(double[] weights, double dt, double accuracy) {
        double angle = Math.abs(dt) * norm(weights);
        long repeats = (long) Math.ceil(angle / LONGEST_ANGLE);
        double x = angle / repeats;
        int order = 2;
        for (double next = x * x * x / 6; next > Math.max(1e-18, accuracy / repeats); next *= x / (order + 1)) {
            order++;
        }
        return new Step(weights, dt / repeats, repeats, order);
    }

    final class Step implements PanelMap {
        private final double[] weights;
        private final double dt;
        private final long repeats;
        private final int order;

        private Step(double[] weights, double dt, long repeats, int order) {
            this.weights = weights;
            this.dt = dt;
            this.repeats = repeats;
            this.order = order;
        }

        private boolean acts(int drive) {
            return weights[drive] * norms[drive] != 0;
        }

        @Override
        public double cost() {
            double term = 0;
            for (int d = 0; d < norms.length; d++) {
                term += acts(d) ? generators[d].cost() + 8.0 * size : 0;
            }
            return term * repeats * order;
        }

        /** y ← ψ + (dt/k)(−iK) y, for k from the order down to 1. */
        @Override
        public void apply(Store store, int offset, int scratch, int length) {
            int product = scratch + 2 * length;
            for (long repeat = 0; repeat < repeats; repeat++) {
                Integrator.checkInterrupt();
                for (int k = order; k >= 1; k--) {
                    int in = k == order ? offset : scratch + (k + 1) % 2 * length;
                    int out = k == 1 ? offset : scratch + k % 2 * length;
                    for (int d = 0, base = offset; d < norms.length; d++) {
                        if (acts(d)) {
                            store.multiply(generators[d], in, product);
                            store.addScaled(out, base, weights[d] * dt / k, product, length);
                            base = out;
                        }
                    }
                }
            }
        }
    }
}
