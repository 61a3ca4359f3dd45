package org.fermiontwa.dynamics.internal.split;

/** exp(i angle). A stage needs one per site, and for its small angles a series is several times faster than Math. */
final class Phase {
    private Phase() {}

    /** Writes the cosine at {@code at} and the sine after it. */
    static void set(double angle, double[] out, int at) {
        double x = angle * angle;
        if (x < 0.6) {
            double y = x * x;
            out[at] = 1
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
            out[at + 1] = angle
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
            set(angle / 2, out, at);
            double sin = out[at + 1];
            out[at + 1] = 2 * sin * out[at];
            out[at] = 1 - 2 * sin * sin;
        } else {
            out[at] = StrictMath.cos(angle);
            out[at + 1] = StrictMath.sin(angle);
        }
    }
}
