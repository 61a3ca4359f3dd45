package org.fermiontwa.dynamics.internal;

import java.util.Arrays;
import java.util.List;
import org.fermiontwa.internal.kernel.Kernels;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.ExplicitRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.LutherIntegrator;

/** The tableau of an explicit Runge–Kutta method whose last stage is at the end of the step. */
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

    /**
     * Prince and Dormand, J. Comput. Appl. Math. 7, 67 (1981). Verner's large weights would amplify rounding errors.
     */
    public static final RungeKutta GENTLE_EIGHTH = of(
            8,
            new double[][] {
                {0.05555555555555555},
                {0.020833333333333332, 0.0625},
                {0.03125, 0, 0.09375},
                {0.3125, 0, -1.171875, 1.171875},
                {0.0375, 0, 0, 0.1875, 0.15},
                {0.04791013711111111, 0, 0, 0.11224871277777777, -0.02550567377777778, 0.012846823888888888},
                {
                    0.01691798978729228,
                    0,
                    0,
                    0.3878482784860432,
                    0.03597736985150033,
                    0.19697021421566607,
                    -0.17271385234050185
                },
                {
                    0.0690957533591923,
                    0,
                    0,
                    -0.6342479767288541,
                    -0.16119757522460407,
                    0.13865030945882525,
                    0.9409286140357562,
                    0.21163632648194397
                },
                {
                    0.1835569968390454,
                    0,
                    0,
                    -2.4687680843155926,
                    -0.29128688781630047,
                    -0.026473020233117376,
                    2.8478387641928005,
                    0.2813873314698498,
                    0.12374489986331466
                },
                {
                    -1.2154248173958881,
                    0,
                    0,
                    16.672608665945774,
                    0.915741828416818,
                    -6.056605804357471,
                    -16.00357359415618,
                    14.849303086297663,
                    -13.371575735289849,
                    5.134182648179638
                },
                {
                    0.25886091643826425,
                    0,
                    0,
                    -4.774485785489205,
                    -0.4350930137770325,
                    -3.0494833320722416,
                    5.5779200399360995,
                    6.15583158986104,
                    -5.062104586736939,
                    2.193926173180679,
                    0.13462799865933495
                },
                {
                    0.8224275996265075,
                    0,
                    0,
                    -11.658673257277664,
                    -0.7576221166909362,
                    0.7139735881595816,
                    12.075774986890057,
                    -2.127659113920403,
                    1.9901662070489554,
                    -0.23428647154404028,
                    0.17589857770794226,
                    0
                }
            },
            new double[] {
                0.041747491141530244,
                0,
                0,
                0,
                0,
                -0.05545232861123931,
                0.2393128072011801,
                0.703510669403443,
                -0.7597596138144609,
                0.6605630309222863,
                0.15818748251012332,
                -0.2381095387528628,
                0.25
            });

    public static final RungeKutta SIXTH = of(6, 7, new LutherIntegrator(1));
    public static final RungeKutta FOURTH = of(4, 4, new ClassicalRungeKuttaIntegrator(1));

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
}
