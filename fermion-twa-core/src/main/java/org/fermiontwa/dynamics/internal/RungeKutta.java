package org.fermiontwa.dynamics.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Kernels;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.ExplicitRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.LutherIntegrator;

/** Fixed explicit Runge–Kutta steps, in place and on the kernels. */
public record RungeKutta(int order, int slopes, double[][] a, double[] b, double[] c) implements Integrator.Scheme {
    /** Verner, Numer. Algorithms 53, 383 (2010). It allows longer steps than Dormand and Prince's twelve stages. */
    public static final RungeKutta EIGHTH = of(
            8,
            new double[][] {
                {0.05},
                {-0.0069931640625, 0.1135556640625},
                {0.0399609375, 0, 0.1198828125},
                {0.36139756280045754, 0, -1.3415240667004928, 1.3701265039000352},
                {0.049047202797202795, 0, 0, 0.23509720422144048, 0.18085559298135673},
                {0.06169289044289044, 0, 0, 0.11236568314640277, -0.03885046071451367, 0.01979188712522046},
                {-1.767630240222327, 0, 0, -62.5, -6.061889377376669, 5.6508231982227635, 65.62169641937624},
                {
                    -1.1809450665549708,
                    0,
                    0,
                    -41.50473441114321,
                    -4.434438319103725,
                    4.260408188586133,
                    43.75364022446172,
                    0.00787142548991231
                },
                {
                    -1.2814059994414884,
                    0,
                    0,
                    -45.047139960139866,
                    -4.731362069449576,
                    4.514967016593808,
                    47.44909557172985,
                    0.01059228297111661,
                    -0.0057468422638446166
                },
                {
                    -1.7244701342624853,
                    0,
                    0,
                    -60.92349008483054,
                    -5.951518376222392,
                    5.556523730698456,
                    63.98301198033305,
                    0.014642028250414961,
                    0.06460408772358203,
                    -0.0793032316900888
                },
                {
                    -3.301622667747079,
                    0,
                    0,
                    -118.01127235975251,
                    -10.141422388456112,
                    9.139311332232058,
                    123.37594282840426,
                    4.62324437887458,
                    -3.3832777380682018,
                    4.527592100324618,
                    -5.828495485811623
                }
            },
            new double[] {
                0.04427989419007951,
                0,
                0,
                0,
                0,
                0.3541049391724449,
                0.24796921549564377,
                -15.694202038838085,
                25.084064965558564,
                -31.738367786260277,
                22.938283273988784,
                -0.2361324633071542
            });

    /** Dormand and Prince's. Verner's large coefficients would cost single precision too many digits. */
    public static final RungeKutta GENTLE_EIGHTH = of(8, 12, new DormandPrince853Integrator(0, 1, 1, 1));

    public static final RungeKutta SIXTH = of(6, 7, new LutherIntegrator(1));
    public static final RungeKutta FOURTH = of(4, 4, new ClassicalRungeKuttaIntegrator(1));

    /** See {@link Integrator#strainSlack}. */
    public static final double STRAIN_SLACK = 10;

    /** The right-hand side. */
    @FunctionalInterface
    public interface Rate {
        /** Writes dy/dt at offset {@code slope}, for the y at offset {@code y}. */
        void at(double time, int y, int slope);
    }

    /** The methods for a precision, the most accurate first. */
    public static List<RungeKutta> schemes(Kernels kernels) {
        return List.of(kernels.bytes() < Double.BYTES ? GENTLE_EIGHTH : EIGHTH, SIXTH, FOURTH);
    }

    private static RungeKutta of(int order, double[][] a, double[] b) {
        double[] c =
                Arrays.stream(a).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
        return new RungeKutta(order, b.length, a, b, c);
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
        private final Arena arena;
        private final int length;
        private final int state;
        private final int trial;
        private final int[] slopes;
        private final int[] inputs;
        private final double[] weights;

        /** For a state of whole rows, with room for {@code method} or any with fewer stages. */
        public Stepper(RungeKutta method, Arena arena, int state, int length) {
            this.arena = arena;
            this.state = state;
            this.length = length;
            trial = arena.reserve(length);
            slopes = IntStream.generate(() -> arena.reserve(length))
                    .limit(method.slopes)
                    .toArray();
            inputs = new int[method.slopes + 1];
            weights = new double[inputs.length];
        }

        /** Takes all the steps of a segment. */
        public void cross(Segment segment, RungeKutta method, Rate rate, Runnable afterStep) {
            Rate inside = (time, y, slope) -> rate.at(segment.inside(time), y, slope);
            for (int step = 0; step < segment.steps(); step++) {
                Integrator.checkInterrupt();
                step(method, inside, segment.start() + step * segment.step(), segment.step());
                afterStep.run();
            }
        }

        public void step(RungeKutta method, Rate rate, double time, double step) {
            rate.at(time, state, slopes[0]);
            for (int stage = 1; stage < method.slopes; stage++) {
                combine(trial, step, method.a[stage - 1], stage);
                rate.at(time + method.c[stage - 1] * step, trial, slopes[stage]);
            }
            combine(state, step, method.b, method.slopes);
        }

        /** The last stage is a cruder estimate of the step's end. Adds the squares of its errors in some rows to one. */
        public void addStrain(int from, int numbers, double weight, int sum) {
            arena.store().drift(state + from, trial + from, numbers, weight, sum);
        }

        private void combine(int out, double step, double[] coefficients, int known) {
            int count = 0;
            for (int k = 0; k < known; k++) {
                if (coefficients[k] != 0) {
                    inputs[count] = slopes[k];
                    weights[count++] = step * coefficients[k];
                }
            }
            inputs[count] = state;
            weights[count++] = 1;
            arena.store().combine(out, inputs, weights, count, length);
        }
    }
}
