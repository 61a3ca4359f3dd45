package org.fermiontwa.dynamics.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.dynamics.internal.RungeKutta;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.Orbitals;
import org.fermiontwa.state.internal.Snapshot;
import org.fermiontwa.state.internal.Start;

/**
 * The fast path for any quartic fermion Hamiltonian that is small or dense. Each kernel column is one trajectory, which
 * turns the field of a whole batch into one matrix product.
 */
public final class DenseIntegrator implements Integrator {
    private static final List<RungeKutta> SCHEMES = List.of(RungeKutta.EIGHTH, RungeKutta.SIXTH, RungeKutta.FOURTH);
    /** Up to this many modes in a block, full matrix products beat the general path even for a sparse Hamiltonian. */
    private static final int SMALL = 40;

    private static final int MOST_DRIVES = 32;

    private final Layout layout;
    private final Kernels kernels;
    private final MajoranaForm form;
    private final List<AffineField> fields = new ArrayList<>();
    private final RowMap expansion;
    private final RowMap contraction;

    private DenseIntegrator(Polynomial symbol, Layout layout, Kernels kernels) {
        this.layout = layout;
        this.kernels = kernels;
        form = new MajoranaForm(layout);
        symbol.parts().forEach((drive, terms) -> fields.add(AffineField.of(drive, terms, layout, form, kernels)));
        expansion = form.expansion(kernels);
        contraction = form.contraction(kernels);
    }

    /** The integrator for a symbol, if it has this structure. */
    public static Optional<Integrator> of(Polynomial symbol, Layout layout, Kernels kernels) {
        long n = IntStream.range(0, layout.blocks())
                .map(block -> layout.size(block) / (layout.isDoubled(block) ? 2 : 1))
                .max()
                .orElse(0);
        boolean suits = layout.bosons() == 0
                && symbol.degree() <= 2
                && symbol.parts().size() <= MOST_DRIVES
                && (n <= SMALL || symbol.size() > n * n * n / 8);
        return suits ? Optional.of(new DenseIntegrator(symbol, layout, kernels)) : Optional.empty();
    }

    @Override
    public List<? extends Scheme> schemes() {
        return SCHEMES;
    }

    @Override
    public int lanes() {
        return kernels.width();
    }

    @Override
    public Function<Start, Worker> along(List<Segment> course) {
        return start -> new BatchWorker(course, start);
    }

    @Override
    public String toString() {
        return "dense batches, " + kernels;
    }

    private final class BatchWorker implements Worker, RungeKutta.Rate {
        private final List<Segment> course;
        private final Start start;
        private final Orbitals sample;
        private final int length = form.coordinates() * lanes();
        private final double[] x = new double[length];
        private final double[] field = new double[length];
        private final double[][] work = new double[RungeKutta.EIGHTH.slopes() + 1][length];
        private final double[] fieldMatrix = new double[form.firstMatrixRow(layout.blocks()) * lanes()];
        private final double[] pointMatrix = new double[fieldMatrix.length];
        private final double[] product = new double[fieldMatrix.length];
        private final double[] diverged = new double[lanes()];
        private int current;

        BatchWorker(List<Segment> course, Start start) {
            this.course = course;
            this.start = start;
            sample = start.allocate();
        }

        @Override
        public void load(int lane, long trajectory) {
            start.fill(trajectory, sample);
            form.store(sample.point(), x, lane, lanes());
            diverged[lane] = Double.NaN;
        }

        @Override
        public void advance(int position) {
            current = position;
            Segment segment = course.get(position);
            for (int step = 0; step < segment.steps(); step++) {
                Integrator.checkInterrupt();
                double time = segment.start() + step * segment.step();
                SCHEMES.get(segment.scheme()).step(this, time, segment.step(), x, work, kernels);
                // The flow mixes all coordinates, so an overflow soon reaches the first; observables are checked too.
                for (int lane = 0; lane < diverged.length; lane++) {
                    if (!Double.isFinite(x[lane]) && Double.isNaN(diverged[lane])) {
                        diverged[lane] = time;
                    }
                }
            }
        }

        @Override
        public void at(double time, double[] y, double[] slope) {
            Arrays.fill(field, 0);
            for (AffineField part : fields) {
                double weight = part.drive().value(course.get(current).inside(time));
                if (weight != 0) {
                    part.matrix().apply(y, 0, slope, 0);
                    kernels.addScaled(field, 0, field, 0, weight, slope, 0, length);
                    kernels.addScaled(field, 0, field, 0, weight, part.constant(), 0, length);
                }
            }
            expansion.apply(field, 0, fieldMatrix, 0);
            expansion.apply(y, 0, pointMatrix, 0);
            for (int block = 0; block < layout.blocks(); block++) {
                kernels.multiplyColumns(
                        fieldMatrix,
                        pointMatrix,
                        product,
                        form.firstMatrixRow(block) * lanes(),
                        form.paddedSize(block));
            }
            contraction.apply(product, 0, slope, 0);
        }

        @Override
        public Snapshot snapshot(int lane) {
            return form.view(x, lane, lanes());
        }

        @Override
        public double[] state() {
            return x;
        }

        @Override
        public double divergedAt(int lane) {
            return diverged[lane];
        }
    }
}
