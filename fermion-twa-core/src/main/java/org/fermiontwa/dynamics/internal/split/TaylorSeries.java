package org.fermiontwa.dynamics.internal.split;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.Lazy;
import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.internal.kernel.Store;

/** exp(−iK dt) = Σ (−iK dt)ᵏ/k! by Horner's rule: any sparse matrix and any drives, with nothing to precompute. */
final class TaylorSeries {
    /** Longer steps are cut into several, since the series loses digits as its terms grow. */
    private static final double LONGEST_ANGLE = 2;

    /** What a term costs for each row, and for each real or imaginary entry, in the units of {@link RowMap#cost}. */
    private static final double ROW_COST = 26;

    private static final double ENTRY_COST = 5;

    /** Far below rounding. */
    private static final double NEGLIGIBLE = 1e-18;

    /** −iK_d for each drive. They are slow to build for a large lattice, whose steps seldom need them. */
    private final Lazy<RowMap[]> generators;

    private final double[] termCosts;

    private final double[] norms;

    TaylorSeries(Couplings couplings) {
        int size = couplings.size();
        generators = new Lazy<>(() -> IntStream.range(0, couplings.drives())
                .mapToObj(drive -> generator(couplings, drive))
                .toArray(RowMap[]::new));
        norms = new double[couplings.drives()];
        termCosts = new double[norms.length];
        for (int d = 0; d < norms.length; d++) {
            int drive = d;
            double[] rowSums = new double[size];
            termCosts[d] = ROW_COST * size;
            couplings.forEach((row, column, values) -> {
                double re = values[2 * drive];
                double im = values[2 * drive + 1];
                rowSums[row] += Math.sqrt(re * re + im * im);
                termCosts[drive] += ENTRY_COST * (Math.abs(Math.signum(re)) + Math.abs(Math.signum(im)));
            });
            norms[d] = Arrays.stream(rowSums).max().orElse(0);
        }
    }

    private static RowMap generator(Couplings couplings, int drive) {
        RowMap.Builder generator = new RowMap.Builder(2 * couplings.size(), 2 * couplings.size()).defineAll();
        couplings.forEach(
                (row, column, values) -> generator.add(row, column, values[2 * drive + 1], -values[2 * drive]));
        return generator.build();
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
        for (double next = x * x * x / 6; next > Math.max(NEGLIGIBLE, accuracy / repeats); next *= x / (order + 1)) {
            order++;
        }
        return new Step(this, weights, dt / repeats, repeats, order);
    }

    record Step(TaylorSeries series, double[] weights, double dt, long repeats, int order) implements PanelMap {

        private boolean acts(int drive) {
            return weights[drive] * series.norms[drive] != 0;
        }

        @Override
        public double cost() {
            double term = 0;
            for (int d = 0; d < series.norms.length; d++) {
                term += acts(d) ? series.termCosts[d] : 0;
            }
            return term * repeats * order;
        }

        /** y ← ψ + (dt/k)(−iK) y, for k from the order down to 1. */
        @Override
        public void apply(Store store, int offset, int scratch, int length) {
            int product = scratch + 2 * length;
            RowMap[] maps = series.generators.get();
            for (long repeat = 0; repeat < repeats; repeat++) {
                Checks.checkInterrupt();
                for (int k = order; k >= 1; k--) {
                    int in = k == order ? offset : scratch + (k + 1) % 2 * length;
                    int out = k == 1 ? offset : scratch + k % 2 * length;
                    for (int d = 0, base = offset; d < series.norms.length; d++) {
                        if (acts(d)) {
                            store.multiply(maps[d], in, product);
                            store.addScaled(out, base, weights[d] * dt / k, product, length);
                            base = out;
                        }
                    }
                }
            }
        }
    }
}
