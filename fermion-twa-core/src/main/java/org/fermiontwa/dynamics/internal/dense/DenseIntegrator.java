package org.fermiontwa.dynamics.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.dynamics.internal.RungeKutta;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.Orbitals;
import org.fermiontwa.state.internal.Snapshot;
import org.fermiontwa.state.internal.Start;

/**
 * The fast path for any quartic fermion Hamiltonian that is small or dense. Each kernel column is one trajectory, which
 * turns the field of a whole batch into one matrix product.
 */
public final class DenseIntegrator implements Integrator<Segment> {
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
    public static Optional<Integrator<?>> of(Polynomial symbol, Layout layout, Kernels kernels) {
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
    public List<Segment> prepare(List<Segment> course) {
        return course;
    }

    @Override
    public Worker<Segment> worker(Start start, long trajectories) {
        return new BatchWorker(start);
    }

    @Override
    public double strainSlack() {
        return RungeKutta.STRAIN_SLACK;
    }

    @Override
    public String toString() {
        return "dense batches, " + kernels;
    }

    private final class BatchWorker implements Worker<Segment>, RungeKutta.Rate {
        private final Start start;
        private final Orbitals sample;
        private final int length = form.coordinates() * lanes();
        private final RungeKutta.Stepper stepper;
        private final int field;
        private final int fieldMatrix;
        private final int pointMatrix;
        private final int product;
        private final double[] data;
        private final double[] strains = new double[lanes()];
        private Segment current = new Segment(0, 0, 1, 0);

        BatchWorker(Start start) {
            this.start = start;
            sample = start.allocate();
            Arena arena = new Arena();
            stepper = new RungeKutta.Stepper(SCHEMES.get(0), length + lanes(), arena, kernels);
            field = arena.reserve(length);
            long matrices = (long) form.firstMatrixRow(layout.blocks()) * lanes();
            fieldMatrix = arena.reserve(matrices);
            pointMatrix = arena.reserve(matrices);
            product = arena.reserve(matrices);
            data = arena.allocate();
            // The last coordinate has no slope, and so stays 1.
            Arrays.fill(data, stepper.state() + length, stepper.state() + length + lanes(), 1);
        }

        @Override
        public int lanes() {
            return kernels.width();
        }

        @Override
        public void load(long first, int count) {
            for (int lane = 0; lane < count; lane++) {
                start.fill(first + lane, sample);
                form.store(sample.point(), data, stepper.state() + lane, lanes());
            }
        }

        @Override
        public void advance(Segment segment) {
            current = segment;
            Arrays.fill(strains, 0);
            for (int step = 0; step < segment.steps(); step++) {
                Integrator.checkInterrupt();
                double time = segment.start() + step * segment.step();
                stepper.step(SCHEMES.get(segment.scheme()), this, time, segment.step(), data);
                stepper.addStrain(data, strains);
            }
        }

        @Override
        public void at(double time, double[] rows, int y, int slope) {
            findField(current.inside(time), y, slope);
            expansion.apply(rows, field, fieldMatrix);
            expansion.apply(rows, y, pointMatrix);
            for (int block = 0; block < layout.blocks(); block++) {
                int first = form.firstMatrixRow(block) * lanes();
                kernels.multiplyColumns(
                        rows, fieldMatrix + first, pointMatrix + first, product + first, form.paddedSize(block));
            }
            contraction.apply(rows, product, slope);
        }

        private void findField(double time, int y, int scratch) {
            if (fields.size() == 1 && fields.get(0).drive().equals(Drive.ONE)) {
                fields.get(0).matrix().apply(data, y, field);
                return;
            }
            Arrays.fill(data, field, field + length, 0);
            for (AffineField part : fields) {
                double weight = part.drive().value(time);
                if (weight != 0) {
                    part.matrix().apply(data, y, scratch);
                    kernels.addScaled(data, field, data, field, weight, data, scratch, length);
                }
            }
        }

        @Override
        public Snapshot snapshot(int lane) {
            return form.view(data, stepper.state() + lane, lanes());
        }

        @Override
        public double[] save(int lane) {
            return IntStream.range(0, form.coordinates())
                    .mapToDouble(k -> data[stepper.state() + k * lanes() + lane])
                    .toArray();
        }

        @Override
        public void restore(int lane, double[] state) {
            for (int k = 0; k < state.length; k++) {
                data[stepper.state() + k * lanes() + lane] = state[k];
            }
        }

        @Override
        public double strain(int lane) {
            return strains[lane];
        }
    }
}
