package org.fermiontwa.dynamics.internal;

import org.fermiontwa.internal.kernel.Arena;
import java.util.stream.IntStream;
import org.fermiontwa.internal.kernel.Kernels;

import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.ExplicitRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.LutherIntegrator;

/** Fixed explicit Runge–Kutta steps with Hipparchus's coefficients, but in place and on the kernels. */
public record RungeKutta(int order, int slopes, double[][] a, double[] b, double[] c) implements Integrator.Scheme {
    /** The thirteenth stage of Dormand and Prince only serves their error estimate. */
    public static final RungeKutta EIGHTH = of(8, 12, new DormandPrince853Integrator(0, 1, 1, 1));

    public static final RungeKutta SIXTH = of(6, 7, new LutherIntegrator(1));
    public static final RungeKutta FOURTH = of(4, 4, new ClassicalRungeKuttaIntegrator(1));

    /** The right-hand side. */
    @FunctionalInterface
    public interface Rate {
        /** Writes dy/dt at offset {@code slope}, for the y at offset {@code y}. */
        void at(double time, double[] data, int y, int slope);
    }

    private static RungeKutta of(int order, int slopes, ExplicitRungeKuttaIntegrator source) {
        return new RungeKutta(order, slopes, source.getA(), source.getB(), source.getC());
    }

    @Override
    public long stages(int steps) {
        return (long) slopes * steps;
    }

    /** The places of a state and its slopes in an arena. Not thread-safe. */
    public static final class Stepper {
        private final Kernels kernels;
        private final int length;
        private final int state;
        private final int trial;
        private final int[] slopes;
        private final int[] inputs;
        private final double[] weights;

        /** Room for {@code method}, or any with fewer stages. */
        public Stepper(RungeKutta method, int doubles, Arena arena, Kernels kernels) {
            this.kernels = kernels;
            length = (doubles + kernels.width() - 1) / kernels.width() * kernels.width();
            state = arena.reserve(length);
            trial = arena.reserve(length);
            slopes = IntStream.generate(() -> arena.reserve(length)).limit(method.slopes).toArray();
            inputs = new int[method.slopes + 1];
            weights = new double[inputs.length];
        }

        public int state() {
            return state;
        }

        public void step(RungeKutta method, Rate rate, double time, double step, double[] data) {
            rate.at(time, data, state, slopes[0]);
            for (int stage = 1; stage < method.slopes; stage++) {
                combine(data, trial, step, method.a[stage - 1], stage);
                rate.at(time + method.c[stage - 1] * step, data, trial, slopes[stage]);
            }
            combine(data, state, step, method.b, method.slopes);
        }

        private void combine(double[] data, int out, double step, double[] coefficients, int known) {
            int count = 0;
            for (int k = 0; k < known; k++) {
                if (coefficients[k] != 0) {
                    inputs[count] = slopes[k];
                    weights[count++] = step * coefficients[k];
                }
            }
            inputs[count] = state;
            weights[count++] = 1;
            kernels.combine(data, out, inputs, weights, count, length);
        }
    }
}
