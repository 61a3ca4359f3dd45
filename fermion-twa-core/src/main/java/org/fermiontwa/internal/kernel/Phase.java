package org.fermiontwa.internal.kernel;

/** exp(i angle). A stage needs one per site, and for its small angles a series is several times faster than Math. */
public final class Phase {
    private Phase() {}

    /** Writes the cosine and the sine at the given places. */
    public static void set(double angle, double[] out, int cos, int sin) {
        double x = angle * angle;
        if (x < 0.6) {
            double y = x * x;
            out[cos] = 1
                    - x / 2
                    + y
                            * (1.0 / 24
                                    - x * (1.0 / 720)
                                    + y
                                            * (1.0 / 40320
                                                    - x * (1.0 / 3628800)
                                                    + y
                                                            * (1.0 / 479001600
                                                                    - x * (1.0 / 87178291200.0)
                                                                    + y * (1.0 / 20922789888000.0))));
            out[sin] = angle
                    * (1
                            - x * (1.0 / 6)
                            + y
                                    * (1.0 / 120
                                            - x * (1.0 / 5040)
                                            + y
                                                    * (1.0 / 362880
                                                            - x * (1.0 / 39916800)
                                                            + y * (1.0 / 6227020800.0 - x * (1.0 / 1307674368000.0)))));
        } else if (x < 1e4) {
            set(angle / 2, out, cos, sin);
            double half = out[sin];
            out[sin] = 2 * half * out[cos];
            out[cos] = 1 - 2 * half * half;
        } else {
            out[cos] = StrictMath.cos(angle);
            out[sin] = StrictMath.sin(angle);
        }
    }
}
