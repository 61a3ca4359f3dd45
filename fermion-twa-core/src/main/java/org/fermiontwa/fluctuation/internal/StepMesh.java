package org.fermiontwa.fluctuation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.fermiontwa.dynamics.DivergenceException;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.dynamics.internal.Timeline;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.state.internal.NoiseDirections;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/**
 * How closely steps should lie at each time, as the number of steps that a pilot took to get there. The pilot follows
 * the same equations with an adaptive method, but with one panel, each of whose columns is a sum of directions with
 * random signs. That has the right covariance on average, and so the right frequencies, at a small share of the cost.
 * It only proposes: {@link FluctuationSolver} measures the error. Immutable.
 */
final class StepMesh {
    /** The pilot's tolerance for one step, over that of the run. Measured so that the first two passes mostly agree. */
    private static final double LOCAL_SHARE = 3;

    /** A looser pilot would take steps at the edge of stability, which the passes could not use. */
    private static final double LOOSEST = 1e-3;

    /** Steps this much shorter than the time reached mean that the motion has run away. */
    private static final double SHORTEST_STEP = 1e-12;

    /** By then the steps have grown to their natural length, and show how many are to come. */
    private static final int TELLING_STEPS = 50;

    private final double[] times;
    private final double[] counts;

    private StepMesh(double[] times, double[] counts) {
        this.times = times;
        this.counts = counts;
    }

    static StepMesh of(
            FluctuationEquations equations,
            double[] mean,
            List<NoiseDirections.Point> directions,
            Timeline timeline,
            double tolerance,
            Kernels kernels) {
        Pilot pilot = new Pilot(equations, mean, directions, kernels);
        DoubleStream.Builder times = DoubleStream.builder().add(0);
        DoubleStream.Builder counts = DoubleStream.builder().add(0);
        double count = 0;
        for (double start = 0; start < timeline.end(); start = timeline.nextBreak(start)) {
            double[] edges = pilot.cross(
                    new Segment(start, timeline.nextBreak(start), 1, 0),
                    Math.min(LOOSEST, LOCAL_SHARE * tolerance),
                    timeline.end());
            int last = edges.length - 1;
            for (int k = 1; k <= last; k++) {
                // The first step is a cautious guess and the last a remainder, so the longest step nearby counts.
                double longest = 0;
                for (int near = Math.max(1, k - 1); near <= Math.min(last, k + 1); near++) {
                    longest = Math.max(longest, edges[near] - edges[near - 1]);
                }
                count += (edges[k] - edges[k - 1]) / longest;
                times.add(edges[k]);
                counts.add(count);
            }
        }
        return new StepMesh(times.build().toArray(), counts.build().toArray());
    }

    /** The pilot's steps in a segment, which need not be a whole number. */
    double steps(Segment segment) {
        return interpolate(times, counts, segment.end()) - interpolate(times, counts, segment.start());
    }

    /** The time at which a share of the pilot's steps in a segment is done. */
    double time(Segment segment, double share) {
        double time = interpolate(counts, times, interpolate(times, counts, segment.start()) + share * steps(segment));
        return Math.max(segment.start(), Math.min(segment.end(), time));
    }

    private static double interpolate(double[] x, double[] y, double at) {
        int found = Arrays.binarySearch(x, at);
        if (found >= 0) {
            return y[found];
        }
        int next = Math.min(-found - 1, x.length - 1);
        return y[next - 1] + (y[next] - y[next - 1]) * (at - x[next - 1]) / (x[next] - x[next - 1]);
    }

    private static final class Pilot implements OrdinaryDifferentialEquation {
        private final FluctuationEquations equations;
        private final FluctuationEquations.Workspace workspace;
        private final Store store;
        private final int size;

        /** The mean, and then the panel. */
        private double[] state;

        private Segment stretch = new Segment(0, 0, 1, 0);
        private double reached;
        private double longestStep;
        private long steps;

        /** Still set after an exception only if a drive threw it, and not the integrator. */
        private boolean evaluating;

        Pilot(FluctuationEquations equations, double[] mean, List<NoiseDirections.Point> directions, Kernels kernels) {
            this.equations = equations;
            Arena arena = new Arena(kernels);
            workspace = equations.new Workspace(arena);
            store = arena.store();
            size = mean.length;
            int width = kernels.width();
            double[][] columns = new double[width][size];
            for (int d = 0; d < directions.size(); d++) {
                Checks.checkInterrupt();
                equations.form().add(directions.get(d), RandomStream.hashed(d) < 0 ? -1 : 1, columns[d % width]);
            }
            state = Arrays.copyOf(mean, (1 + width) * size);
            for (int k = 0; k < width * size; k++) {
                state[size + k] = columns[k % width][k / width];
            }
        }

        /** The edges of its steps from one breakpoint to the next. */
        double[] cross(Segment next, double tolerance, double end) {
            stretch = next;
            reached = next.start();
            double length = next.end() - next.start();
            if (length < 4 * SHORTEST_STEP * next.end()) {
                // Two breakpoints that differ by rounding, which Hipparchus refuses.
                return new double[] {next.start(), next.end()};
            }
            DoubleStream.Builder edges = DoubleStream.builder().add(next.start());
            DormandPrince853Integrator integrator =
                    new DormandPrince853Integrator(Double.MIN_NORMAL, length, tolerance, tolerance);
            integrator.setInitialStepSize(Math.min(longestStep, length));
            longestStep = 0;
            integrator.addStepHandler(step -> {
                follow(step.getCurrentState().getTime(), end);
                edges.add(reached);
            });
            try {
                state = integrator
                        .integrate(this, new ODEState(next.start(), state), next.end())
                        .getPrimaryState();
            } catch (MathRuntimeException failure) {
                throw evaluating ? failure : diverged();
            }
            double[] all = edges.build().toArray();
            all[all.length - 1] = next.end();
            return all;
        }

        private void follow(double time, double end) {
            double step = time - reached;
            longestStep = Math.max(longestStep, step);
            reached = time;
            if (++steps % TELLING_STEPS == 0) {
                if (step < SHORTEST_STEP * time && time < stretch.end()) {
                    throw diverged();
                }
                Timeline.requireFeasible((stretch.end() - time) / longestStep, end);
            }
        }

        private DivergenceException diverged() {
            return new DivergenceException(FluctuationSolver.MOTION, 0, reached);
        }

        @Override
        public int getDimension() {
            return state.length;
        }

        @Override
        public double[] computeDerivatives(double time, double[] at) {
            Checks.checkInterrupt();
            evaluating = true;
            FluctuationEquations.Background background =
                    equations.background(Arrays.copyOf(at, size), stretch.inside(time));
            evaluating = false;
            workspace.begin(background);
            for (int k = size; k < at.length; k++) {
                store.set(workspace.input() + k - size, at[k]);
            }
            workspace.findSlope(background);
            double[] slope = Arrays.copyOf(workspace.secondOrder(), at.length);
            for (int k = 0; k < size; k++) {
                slope[k] += background.slope()[k];
            }
            for (int k = size; k < at.length; k++) {
                slope[k] = store.get(workspace.slope() + k - size);
            }
            return slope;
        }
    }
}
