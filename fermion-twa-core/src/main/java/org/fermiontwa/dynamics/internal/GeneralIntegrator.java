package org.fermiontwa.dynamics.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.fermiontwa.dynamics.DivergenceException;
import org.fermiontwa.dynamics.internal.kick.Kicks;
import org.fermiontwa.dynamics.internal.kick.TangentEquations;
import org.fermiontwa.dynamics.internal.open.Environment;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.phasespace.internal.SymbolField;
import org.fermiontwa.state.internal.Snapshot;
import org.fermiontwa.state.internal.Start;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/**
 * The general path. It solves dG/dt = −i[h, G] and dβ/dt = −i ∂H/∂β* as they stand, on full matrices, by Hipparchus's
 * adaptive Dormand–Prince 8(5,3). G holds the ρ and τ of Davidson, Sels and Polkovnikov, so these are their equations
 * of motion; {@link Coordinates#flow} is the right-hand side.
 */
final class GeneralIntegrator extends RungeKuttaPath {
    /** Hipparchus bounds the root-mean-square error of one step, the tolerance the largest error of many. */
    private static final double LOCAL_SHARE = 1.0 / 300;

    /** Steps this much shorter than the time reached mean that the motion has run away. */
    private static final double SHORTEST_STEP = 1e-12;

    /** After so many steps they have grown to their natural length, and tell how many the segment will take. */
    private static final int STEPS_FOR_PACE = 50;

    /** After so many, they tell that for the whole run. */
    private static final int STEPS_FOR_RUN_PACE = 10_000;

    /** Rounding keeps any step from meeting a tighter tolerance. */
    private static final double LEAST_TOLERANCE = 2e-15;

    /** The stages and interpolants of Dormand–Prince hold about so many copies of the state. */
    private static final double COPIES = 30;

    private final Layout layout;
    private final Supplier<SymbolField.Evaluator> fields;
    private final Optional<Environment> environment;
    private final double localTolerance;
    private final double end;
    private final Kicks kicks;
    private final TangentEquations equations;

    GeneralIntegrator(Task task) {
        // The steps are adaptive, so there are no schemes to choose from.
        super(List.of());
        layout = task.layout();
        localTolerance = Math.max(LEAST_TOLERANCE, LOCAL_SHARE * task.tolerance());
        end = task.timeline().end();
        kicks = task.kicks();
        equations = new TangentEquations(kicks, layout);
        Checks.fitsHeap(
                Double.BYTES * COPIES * equations.longest(),
                "One trajectory on the general path, which moves whole matrices whatever the rank,");
        fields = fields(task);
        environment = task.environment();
    }

    /** The field h of the task's Hamiltonian, for one thread each. */
    static Supplier<SymbolField.Evaluator> fields(Task task) {
        return task.symbol()
                .<Supplier<SymbolField.Evaluator>>map(symbol -> new SymbolField(symbol, task.layout())::evaluator)
                .orElseGet(() -> userField(task.hamiltonian(), task.layout()));
    }

    private static Supplier<SymbolField.Evaluator> userField(WeylHamiltonian hamiltonian, Layout layout) {
        Layout own = Layout.of(hamiltonian.space());
        return () -> (point, time) -> {
            PhasePoint at = PhaseSpaceAccess.point(new Coordinates(layout, point).in(own));
            Coordinates field = PhaseSpaceAccess.unwrap(hamiltonian.gradient(at, time));
            require(
                    field.layout().equals(own),
                    "The gradient lies in %s, the Hamiltonian in %s; build it on space()",
                    field.layout(),
                    own);
            return own.equals(layout) ? field : field.in(layout);
        };
    }

    @Override
    public Worker<Segment> worker(Start start, long trajectories, Arena arena) {
        return new MatrixWorker(start.points(arena.kernels()));
    }

    @Override
    public String describe(Kernels kernels) {
        return "general path" + kicks;
    }

    private final class MatrixWorker implements Worker<Segment>, OrdinaryDifferentialEquation {
        private final LongFunction<Coordinates> starts;
        private final SymbolField.Evaluator field = fields.get();

        /** The point, and its derivatives by the kicks so far. */
        private double[] state = new double[0];

        private Segment current = new Segment(0, 0, 1, 0);
        private long trajectory;
        private double reached;
        private double lastStep;
        private double longestStep;
        private long steps;

        /** Still set after an exception only if the Hamiltonian threw it, and not the integrator. */
        private boolean evaluating;

        MatrixWorker(LongFunction<Coordinates> starts) {
            this.starts = starts;
        }

        @Override
        public int batchSize() {
            return 1;
        }

        @Override
        public void load(long first, int count) {
            state = equations.kicked(starts.apply(first).data(), 0);
            trajectory = first;
            lastStep = 0;
            longestStep = 0;
            steps = 0;
        }

        @Override
        public void advance(Segment segment) {
            state = equations.kicked(cross(segment), segment.end());
        }

        private double[] cross(Segment segment) {
            current = segment;
            double length = segment.end() - segment.start();
            if (length < 4 * SHORTEST_STEP * segment.end()) {
                // Two stops that differ by rounding, which Hipparchus refuses; one Euler step is exact enough.
                double[] rate = computeDerivatives(segment.start(), state);
                Arrays.setAll(rate, k -> state[k] + length * rate[k]);
                return rate;
            }
            double[] tolerances = equations.tolerances(state, localTolerance);
            DormandPrince853Integrator integrator =
                    new DormandPrince853Integrator(Double.MIN_NORMAL, length, tolerances, tolerances);
            integrator.setInitialStepSize(Math.min(lastStep, length));
            lastStep = 0;
            reached = segment.start();
            integrator.addStepHandler(step -> follow(step.getCurrentState().getTime()));
            try {
                return integrator
                        .integrate(this, new ODEState(segment.start(), state), segment.end())
                        .getPrimaryState();
            } catch (MathRuntimeException failure) {
                throw evaluating ? failure : diverged();
            }
        }

        private void follow(double time) {
            double step = time - reached;
            lastStep = Math.max(lastStep / 2, step);
            longestStep = Math.max(longestStep, step);
            reached = time;
            if (lastStep < SHORTEST_STEP * time) {
                throw diverged();
            }
            if (++steps % STEPS_FOR_PACE == 0) {
                double goal = steps < STEPS_FOR_RUN_PACE ? current.end() : end;
                Timeline.requireFeasible((goal - time) / longestStep, end);
            }
        }

        private DivergenceException diverged() {
            return new DivergenceException("The classical motion", trajectory, reached);
        }

        @Override
        public int getDimension() {
            return state.length;
        }

        @Override
        public double[] computeDerivatives(double time, double[] at) {
            return equations.rate(at, point -> flow(time, point));
        }

        private double[] flow(double time, double[] at) {
            Checks.checkInterrupt();
            double[] rate = new double[at.length];
            evaluating = true;
            field.at(at, current.inside(time)).flow(at, rate);
            environment.ifPresent(jumps -> jumps.addMeanRate(rate, at, current.inside(time)));
            evaluating = false;
            return rate;
        }

        @Override
        public Snapshot snapshot(int lane) {
            return equations.snapshot(state);
        }

        @Override
        public double[] save(int lane) {
            return state.clone();
        }

        @Override
        public void restore(int lane, double[] saved) {
            state = saved.clone();
        }

        @Override
        public double errorIndicator(int lane) {
            return 0;
        }
    }
}
