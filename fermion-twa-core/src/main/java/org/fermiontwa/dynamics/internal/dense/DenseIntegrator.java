package org.fermiontwa.dynamics.internal.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.RungeKutta;
import org.fermiontwa.dynamics.internal.RungeKuttaPath;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.dynamics.internal.Stepper;
import org.fermiontwa.dynamics.internal.kick.KickFlow;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.OrbitalShape;
import org.fermiontwa.state.internal.Orbitals;
import org.fermiontwa.state.internal.Snapshot;
import org.fermiontwa.state.internal.Start;

/**
 * The fast path for a dense quartic fermion Hamiltonian, such as SYK. It solves dG/dt = −i[h, G] by Runge–Kutta steps,
 * in the real coordinates x of {@link MajoranaForm}. The field is affine in those, h = Wx + w. Each column of the
 * kernels is one trajectory, which turns the field of a whole batch into one matrix product.
 */
public final class DenseIntegrator extends RungeKuttaPath {
    /** Of modes³, the number of terms from which this path beats orbital steps. */
    private static final double DENSE_SHARE = 0.125;

    /** Smaller blocks cost about as much as this one. */
    private static final int SMALLEST = 6;

    private static final int MOST_DRIVES = 32;

    private final Layout layout;
    private final MajoranaForm form;
    private final List<AffineField> fields = new ArrayList<>();
    private final RowMap expansion;
    private final RowMap contraction;

    public DenseIntegrator(Polynomial symbol, Layout layout, List<RungeKutta> schemes) {
        super(schemes);
        this.layout = layout;

        form = new MajoranaForm(layout);
        symbol.parts().forEach((drive, terms) -> fields.add(AffineField.of(drive, terms, layout, form)));
        expansion = form.expansion();
        contraction = form.contraction();
    }

    /** Whether a symbol is quartic in fermions, and dense enough to pay for products of full matrices. */
    public static boolean suits(Polynomial symbol, Layout layout) {
        double cubes = IntStream.range(0, layout.blocks())
                .mapToDouble(block ->
                        Math.pow(Math.max(SMALLEST, layout.size(block) / (layout.isDoubled(block) ? 2 : 1)), 3))
                .sum();
        return layout.bosons() == 0
                && symbol.degree() <= 2
                && symbol.parts().size() <= MOST_DRIVES
                && symbol.size() > DENSE_SHARE * cubes;
    }

    @Override
    public Worker<Segment> worker(Start start, long trajectories, Arena arena) {
        return new BatchWorker(start, arena);
    }

    @Override
    public String toString() {
        return "dense batches";
    }

    private final class BatchWorker implements Worker<Segment>, RungeKutta.Rate {
        private final Start start;
        private final Orbitals samples;
        private final int batchSize;
        private final int length;
        private final int state;
        private final Stepper stepper;
        private final int field;
        private final int fieldMatrix;
        private final int pointMatrix;
        private final int product;
        private final int indicators;
        private final Arena arena;

        BatchWorker(Start start, Arena arena) {
            this.arena = arena;
            Kernels kernels = arena.kernels();
            this.start = start;
            batchSize = kernels.width();
            length = form.coordinates() * batchSize;

            samples = new Orbitals(
                    start.shape(), arena, start.shape().suitsAbreast(kernels, batchSize, OrbitalShape.Demand.LEAST));
            state = arena.reserve(length + batchSize);
            stepper = new Stepper(schemes.get(0), arena, state, length + batchSize);
            field = arena.reserve(length);
            long matrices = (long) form.firstMatrixRow(layout.blocks()) * batchSize;
            fieldMatrix = arena.reserve(matrices);
            pointMatrix = arena.reserve(matrices);
            product = arena.reserve(matrices);
            indicators = arena.reserve(batchSize);
        }

        @Override
        public int batchSize() {
            return batchSize;
        }

        @Override
        public void load(long first, int count) {
            for (int lane = 0; lane < count; lane++) {
                int drawn = lane % samples.batchSize();
                if (drawn == 0) {
                    start.fill(first + lane, Math.min(samples.batchSize(), count - lane), samples);
                }
                form.store(samples.snapshot(drawn).point(), arena.store(), state + lane, batchSize);
            }
        }

        @Override
        public void advance(Segment segment) {
            Store store = arena.store();
            // The last coordinate has no slope, and so stays 1.
            store.fill(state + length, batchSize, 1);
            store.fill(indicators, batchSize, 0);
            stepper.cross(
                    segment,
                    schemes.get(segment.scheme()),
                    this,
                    () -> stepper.addToIndicator(0, length, 1, indicators));
        }

        @Override
        public void at(double time, int y, int slope) {
            Store store = arena.store();
            findField(time, y, slope);
            store.multiply(expansion, field, fieldMatrix);
            store.multiply(expansion, y, pointMatrix);
            for (int block = 0; block < layout.blocks(); block++) {
                int first = form.firstMatrixRow(block) * batchSize;
                store.multiplyColumns(
                        fieldMatrix + first, pointMatrix + first, product + first, form.paddedSize(block));
            }
            store.multiply(contraction, product, slope);
        }

        private void findField(double time, int y, int scratch) {
            Store store = arena.store();
            if (fields.size() == 1 && fields.get(0).drive().equals(Drive.ONE)) {
                store.multiply(fields.get(0).matrix(), y, field);
                return;
            }
            store.fill(field, length, 0);
            for (AffineField part : fields) {
                double weight = part.drive().value(time);
                if (weight != 0) {
                    store.multiply(part.matrix(), y, scratch);
                    store.addScaled(field, field, weight, scratch, length);
                }
            }
        }

        @Override
        public Snapshot snapshot(int lane) {
            return form.view(arena.store(), state + lane, batchSize);
        }

        @Override
        public double[] save(int lane) {
            return IntStream.range(0, form.coordinates())
                    .mapToDouble(k -> arena.store().get(state + k * batchSize + lane))
                    .toArray();
        }

        @Override
        public void restore(int lane, double[] saved) {
            for (int k = 0; k < saved.length; k++) {
                arena.store().set(state + k * batchSize + lane, saved[k]);
            }
        }

        @Override
        public void kick(KickFlow kick, double amount) {
            for (int lane = 0; lane < batchSize; lane++) {
                form.store(kick.apply(snapshot(lane).point(), amount), arena.store(), state + lane, batchSize);
            }
        }

        @Override
        public double errorIndicator(int lane) {
            return arena.store().get(indicators + lane);
        }
    }
}
