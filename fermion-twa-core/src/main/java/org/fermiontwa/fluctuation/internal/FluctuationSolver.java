package org.fermiontwa.fluctuation.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.fermiontwa.dynamics.DivergenceException;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.dynamics.internal.Timeline;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.state.internal.GaussianState;
import org.fermiontwa.state.internal.NoiseDirections;

/**
 * Gaussian fluctuations. Write a sample of fTWA as X = X̄ + Σ_d ξ_d δ_d, with one direction δ_d for each of its noise
 * variables. For a quadratic motion dX/dt = F(X) with the second-order part F₂, replace ξ_d ξ_e by its mean:
 *
 * <pre>
 * dX̄/dt = F(X̄) + Σ_d F₂(δ_d, δ_d)        dδ_d/dt = F′(X̄) δ_d
 * </pre>
 *
 * {@link FluctuationEquations} has them for dG/dt = −i[h, G]. The whole run is integrated with ever finer steps, until
 * two passes agree within the tolerance in every observed value; the finer one is the result. Not thread-safe.
 */
public final class FluctuationSolver {
    static final String MOTION = "The motion of the mean and its fluctuations";

    /** Steps that are shorter by this factor have a tenth of the error, so a difference is the coarser pass's error. */
    private static final double LEAST_RATIO = 4.0 / 3;

    /** A pass that is far off says little about how much finer the next must be. */
    private static final double LARGEST_RATIO = 3;

    /** Steps whose own error is below this gain nothing from being shorter. */
    private static final double ROUNDING = 1e-16;

    /** The copies of its panel that the pilot's integrator holds. */
    private static final int PILOT_COPIES = 40;

    /** The heap that a direction takes before it is written out. */
    private static final int BYTES_PER_DIRECTION = 48;

    private final Layout layout;
    private final long directions;
    private final NoiseDirections noise;
    private final FluctuationEquations equations;
    private final Averages observed;
    private final Covariances covariances;
    private final Kernels kernels;

    /** The distribution of the points at one time. */
    public interface Gaussian {
        Coordinates mean();

        /** The average of one of the observed symbols. */
        double average(Polynomial symbol, double time);
    }

    /** What is wanted at the output times. */
    public interface Averages {
        /** Every symbol that {@link #values} will average. */
        List<Polynomial> symbols();

        double[] values(Gaussian gaussian, double time);

        /** For each value, the size below which the tolerance is an absolute error and not a relative one. */
        double[] units();
    }

    /** Runs jobs that write to different places, and waits for all. */
    @FunctionalInterface
    public interface ParallelLoop {
        void forEach(int count, IntConsumer job);
    }

    /** Hears after each step of the evaluations that are done and planned. A further pass adds to those planned. */
    @FunctionalInterface
    public interface Counter {
        void update(long done, long planned);
    }

    /**
     * The observed values by output time.
     *
     * @param steps those of the last pass
     * @param difference the largest one between the last two passes, in the units of the tolerance
     * @param agreeUntil the last output time up to which they agree within the tolerance
     */
    public record FinestPass(double[][] values, long steps, double difference, double agreeUntil) {}

    /** Refuses a motion that is not quadratic, and a problem that is too large for the heap. */
    public FluctuationSolver(
            Polynomial hamiltonian, GaussianState state, Layout layout, Averages observed, Kernels kernels) {
        hamiltonian.forEachMonomial((monomial, re, im) -> requireQuadraticMotion(monomial));
        this.layout = layout;
        this.observed = observed;
        this.kernels = kernels;
        directions = NoiseDirections.count(state, layout);
        // The first check comes before anything is built whose size is quadratic in the modes.
        requireRoom(bytes(0, 0));
        noise = new NoiseDirections(state, layout);
        RealForm form = new RealForm(layout);
        equations = new FluctuationEquations(hamiltonian, form);
        covariances = new Covariances(observed.symbols(), form);
        requireRoom(bytes());
    }

    /** A fermion variable moves by the field times G, and a boson by the field alone. */
    private static void requireQuadraticMotion(long[] monomial) {
        if (monomial.length > 2) {
            require(
                    monomial.length == 3 && Arrays.stream(monomial).allMatch(Variable::isBoson),
                    "fluctuations() needs equations of motion that are quadratic, and the Hamiltonian's term %s gives"
                            + " a higher power; use run()",
                    Variable.format(monomial));
        }
    }

    private void requireRoom(double bytes) {
        Checks.fitsHeap(bytes, "fluctuations(), with " + directions + " directions in " + layout + ",");
    }

    public long directions() {
        return directions;
    }

    /** The heap that a solution takes. */
    public double bytes() {
        return bytes(equations.workspaceRows(), covariances.length());
    }

    private double bytes(int workspaceRows, int covarianceNumbers) {
        double size = RealForm.size(layout);
        int slices = FluctuationState.slices(directions, size, kernels);
        double copies = (double) FluctuationState.panels(directions, kernels) * RegisterPlan.MOST_REGISTERS;
        // The pilot is done before the registers are filled.
        double rows = Math.max(copies, PILOT_COPIES) * size + (double) slices * workspaceRows;
        return Double.BYTES * (rows * kernels.width() + (slices + 1) * (size + covarianceNumbers))
                + (double) BYTES_PER_DIRECTION * directions;
    }

    public FinestPass solve(Timeline timeline, double tolerance, ParallelLoop threads, Counter counter) {
        double[] mean = new double[equations.form().size()];
        equations.form().add(noise.mean(), 1, mean);
        List<NoiseDirections.Point> deltas = noise.list();
        StepMesh mesh = StepMesh.of(equations, mean, deltas, timeline, tolerance, kernels);
        Stepping integration =
                new Stepping(new FluctuationState(equations, deltas, kernels, threads), mean, timeline, mesh, counter);
        double root = 1.0 / RegisterPlan.EIGHTH.scheme().order();
        double mostRefinement = StrictMath.pow(tolerance / ROUNDING, root);

        Pass first = Pass.of(timeline.segments(), mesh, tolerance);
        Pass pass = first.refined(LEAST_RATIO);
        double[][] coarse = integration.run(first, pass.stages());
        for (double refinement = LEAST_RATIO; ; ) {
            double[][] fine = integration.run(pass, 0);
            FinestPass solution = compare(coarse, fine, pass, timeline.outputs(), tolerance);
            if (solution.difference <= tolerance || refinement >= mostRefinement) {
                // What is still apart at the finest steps is rounding, which an unstable motion has amplified.
                requireFinite(fine, timeline.outputs());
                return solution;
            }
            // The finer pass has about the difference over LEAST_RATIO⁸ as its error; aim the next at the tolerance.
            double wanted = StrictMath.pow(solution.difference / tolerance, root) / LEAST_RATIO;
            double ratio = Math.max(LEAST_RATIO, Math.min(LARGEST_RATIO, wanted));
            refinement *= ratio;
            pass = pass.refined(ratio);
            coarse = fine;
        }
    }

    private FinestPass compare(double[][] coarse, double[][] fine, Pass pass, double[] times, double tolerance) {
        double[] units = observed.units();
        double largest = 0;
        double agreeUntil = 0;
        for (int time = 0; time < times.length; time++) {
            for (int k = 0; k < units.length; k++) {
                // A value that has been large keeps that scale, since it may pass through 0.
                units[k] = Math.max(units[k], Math.abs(fine[time][k]));
                double difference = Math.abs(fine[time][k] - coarse[time][k]) / units[k];
                largest = Double.isNaN(difference) ? Double.POSITIVE_INFINITY : Math.max(largest, difference);
            }
            agreeUntil = largest <= tolerance ? times[time] : agreeUntil;
        }
        return new FinestPass(fine, pass.steps(), largest, agreeUntil);
    }

    private static void requireFinite(double[][] values, double[] times) {
        for (int time = 0; time < times.length; time++) {
            if (!Arrays.stream(values[time]).allMatch(Double::isFinite)) {
                throw new DivergenceException(MOTION, 0, times[time]);
            }
        }
    }

    /** What the passes of one solution share. */
    private final class Stepping {
        private final FluctuationState state;
        private final double[] initialMean;
        private final Timeline timeline;
        private final StepMesh mesh;
        private final Counter counter;
        private long done;

        Stepping(FluctuationState state, double[] initialMean, Timeline timeline, StepMesh mesh, Counter counter) {
            this.state = state;
            this.initialMean = initialMean;
            this.timeline = timeline;
            this.mesh = mesh;
            this.counter = counter;
        }

        /** The observed values by output time; {@code later} evaluations are known to follow. */
        double[][] run(Pass pass, long later) {
            long planned = done + pass.stages() + later;
            double[][] values = new double[timeline.outputs().length][];
            state.start(initialMean);
            observe(0, values);
            for (Pass.Crossing crossing : pass.crossings()) {
                Segment segment = crossing.segment();
                double from = segment.start();
                for (int step = 1; step <= crossing.steps(); step++) {
                    double to = step == crossing.steps()
                            ? segment.end()
                            : mesh.time(segment, (double) step / crossing.steps());
                    state.step(crossing.plan(), from, to - from, segment::inside);
                    from = to;
                    done += crossing.plan().stages().size();
                    counter.update(done, planned);
                }
                observe(segment.end(), values);
            }
            return values;
        }

        private void observe(double time, double[][] values) {
            int output = timeline.outputAt(time);
            if (output >= 0) {
                values[output] = observed.values(state.gaussian(covariances), time);
            }
        }
    }
}
