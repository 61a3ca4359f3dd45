package org.fermiontwa.dynamics.internal;

import org.fermiontwa.internal.kernel.Kernels;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.ExplicitRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.LutherIntegrator;

/** Fixed explicit Runge–Kutta steps with Hipparchus's coefficients, but in place and on the vector kernels. */
public record RungeKutta(int order, int slopes, double[][] a, double[] b, double[] c) implements Integrator.Scheme {
    /** The thirteenth stage of Dormand and Prince only serves their error estimate. */
    public static final RungeKutta EIGHTH = of(8, 12, new DormandPrince853Integrator(0, 1, 1, 1));

    public static final RungeKutta SIXTH = of(6, 7, new LutherIntegrator(1));
    public static final RungeKutta FOURTH = of(4, 4, new ClassicalRungeKuttaIntegrator(1));

    /** The right-hand side. */
    @FunctionalInterface
    public interface Rate {
        /** Overwrites {@code slope} with dy/dt. */
        void at(double time, double[] y, double[] slope);
    }

    private static RungeKutta of(int order, int slopes, ExplicitRungeKuttaIntegrator source) {
        return new RungeKutta(order, slopes, source.getA(), source.getB(), source.getC());
    }

    @Override
    public long stages(int steps) {
        return (long) slopes * steps;
    }

    /** Advances {@code y}; {@code work} holds more than {@link #slopes} arrays of its length. */
    public void step(Rate rate, double time, double step, double[] y, double[][] work, Kernels kernels) {
        double[] trial = work[slopes];
        rate.at(time, y, work[0]);
        for (int stage = 1; stage < slopes; stage++) {
            combine(trial, y, step, a[stage - 1], stage, work, kernels);
            rate.at(time + c[stage - 1] * step, trial, work[stage]);
        }
        combine(y, y, step, b, slopes, work, kernels);
    }

    private static void combine(
            double[] out, double[] y, double step, double[] weights, int count, double[][] slopes, Kernels kernels) {
        double[] base = y;
        for (int k = 0; k < count; k++) {
            if (weights[k] != 0) {
                kernels.addScaled(out, 0, base, 0, step * weights[k], slopes[k], 0, y.length);
                base = out;
            }
        }
    }
}
