package org.fermiontwa.dynamics.internal;

import static org.fermiontwa.internal.Checks.require;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.Internals;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.SymbolField;
import org.fermiontwa.state.internal.Orbitals;
import org.fermiontwa.state.internal.Snapshot;
import org.fermiontwa.state.internal.Start;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.fermiontwa.weyl.internal.SymbolHamiltonian;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/** The general path: full matrices, moved by Hipparchus's adaptive Dormand–Prince 8(5,3). */
final class GeneralIntegrator implements Integrator {
    /** Hipparchus bounds the root-mean-square error of one step, the tolerance the largest error of many. */
    private static final double LOCAL_SHARE = 1.0 / 300;

    private static final double SHORTEST_STEP = 1e-12;

    private final Layout layout;
    private final Supplier<SymbolField.Evaluator> fields;
    private final double localTolerance;

    GeneralIntegrator(WeylHamiltonian hamiltonian, Layout layout, double tolerance) {
        this.layout = layout;
        localTolerance = Math.max(2e-15, LOCAL_SHARE * tolerance);
        Checks.fitsHeap(8.0 * 30 * layout.length(), "One trajectory on the general path");
        if (hamiltonian instanceof SymbolHamiltonian symbolic) {
            fields = new SymbolField(symbolic.symbol(), layout)::evaluator;
        } else {
            Layout own = Layout.of(hamiltonian.space());
            fields = () -> (point, time) -> {
                PhasePoint at = Internals.wrap(PhasePoint.class, new Coordinates(layout, point).in(own));
                Coordinates field = Internals.unwrap(hamiltonian.gradient(at, time));
                require(
                        field.layout().equals(own),
                        "The gradient lies in %s, the Hamiltonian in %s; build it on space()",
                        field.layout(),
                        own);
                return own.equals(layout) ? field : field.in(layout);
            };
        }
    }

    @Override
    public List<Scheme> schemes() {
        return List.of();
    }

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public Function<Start, Worker> along(List<Segment> course) {
        return start -> new MatrixWorker(course, start);
    }

    @Override
    public String toString() {
        return "general path";
    }

    private final class MatrixWorker implements Worker, OrdinaryDifferentialEquation {
        private final List<Segment> course;
        private final Start start;
        private final Orbitals sample;
        private final SymbolField.Evaluator field = fields.get();
        private final double[] point = new double[layout.length()];
        private int current;
        private double reached;
        private double diverged;
        private double lastStep;

        MatrixWorker(List<Segment> course, Start start) {
            this.course = course;
            this.start = start;
            sample = start.allocate();
        }

        @Override
        public void load(int lane, long trajectory) {
            start.fill(trajectory, sample);
            System.arraycopy(sample.point().data(), 0, point, 0, point.length);
            diverged = Double.NaN;
            lastStep = 0;
        }

        @Override
        public void advance(int position) {
            current = position;
            Segment segment = course.get(position);
            double length = segment.end() - segment.start();
            double shortest = SHORTEST_STEP * segment.end();
            if (length < 4 * shortest) {
                // Two stops that differ by rounding, which Hipparchus refuses; one Euler step is exact enough.
                double[] rate = computeDerivatives(segment.start(), point);
                Arrays.setAll(point, k -> point[k] + length * rate[k]);
                return;
            }
            DormandPrince853Integrator integrator =
                    new DormandPrince853Integrator(shortest, length, localTolerance, localTolerance);
            integrator.setInitialStepSize(Math.min(lastStep, length));
            lastStep = 0;
            reached = segment.start();
            integrator.addStepHandler(step -> {
                lastStep = Math.max(lastStep / 2, step.getCurrentState().getTime() - reached);
                reached = step.getCurrentState().getTime();
            });
            try {
                double[] end = integrator
                        .integrate(this, new ODEState(segment.start(), point), segment.end())
                        .getPrimaryState();
                System.arraycopy(end, 0, point, 0, point.length);
            } catch (MathRuntimeException stalledOrNotANumber) {
                diverged = reached;
            }
        }

        @Override
        public int getDimension() {
            return point.length;
        }

        @Override
        public double[] computeDerivatives(double time, double[] at) {
            Integrator.checkInterrupt();
            double[] rate = new double[at.length];
            field.at(at, course.get(current).inside(time)).flow(at, rate);
            return rate;
        }

        @Override
        public Snapshot snapshot(int lane) {
            return Snapshot.of(new Coordinates(layout, point));
        }

        @Override
        public DoubleBuffer state() {
            return DoubleBuffer.wrap(point);
        }

        @Override
        public double divergedAt(int lane) {
            return diverged;
        }
    }
}
