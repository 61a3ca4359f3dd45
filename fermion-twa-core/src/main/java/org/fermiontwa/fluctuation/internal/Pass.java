package org.fermiontwa.fluctuation.internal;

import java.util.List;
import org.fermiontwa.dynamics.internal.Segment;

/**
 * The steps of one integration from t = 0 to the last output.
 *
 * @param crossings one for each segment between two outputs or breakpoints
 */
record Pass(List<Crossing> crossings) {
    /**
     * A step of the order p errs by about (ωh/c)ᵖ, at the frequency ω. This is the constant c of the lower orders over
     * that of the eighth.
     */
    private static final double LOW_ORDER_REACH = 0.45;

    /** The share of the tolerance that a lower order is expected to use. */
    private static final double LOW_ORDER_SHARE = 0.1;

    /** How one segment is crossed. */
    record Crossing(Segment segment, RegisterPlan plan, int steps) {

        /** A segment that is far shorter than a step of the eighth order takes one step of a lower order. */
        static Crossing of(Segment segment, double steps, double tolerance) {
            for (RegisterPlan plan : List.of(RegisterPlan.FOURTH, RegisterPlan.SIXTH)) {
                double exponent = 1.0 / plan.scheme().order()
                        - 1.0 / RegisterPlan.EIGHTH.scheme().order();
                if (steps <= LOW_ORDER_REACH * StrictMath.pow(LOW_ORDER_SHARE * tolerance, exponent)) {
                    return new Crossing(segment, plan, 1);
                }
            }
            return new Crossing(segment, RegisterPlan.EIGHTH, (int) Math.ceil(steps));
        }

        /** Always more accurate, since two passes that share their steps would agree whatever their error. */
        Crossing refined(double ratio) {
            if (plan.equals(RegisterPlan.EIGHTH)) {
                return new Crossing(segment, plan, (int) Math.ceil(ratio * steps));
            }
            return new Crossing(
                    segment, plan.equals(RegisterPlan.FOURTH) ? RegisterPlan.SIXTH : RegisterPlan.EIGHTH, 1);
        }
    }

    static Pass of(List<Segment> segments, StepMesh mesh, double tolerance) {
        return new Pass(segments.stream()
                .map(segment -> Crossing.of(segment, mesh.steps(segment), tolerance))
                .toList());
    }

    Pass refined(double ratio) {
        return new Pass(
                crossings.stream().map(crossing -> crossing.refined(ratio)).toList());
    }

    long steps() {
        return crossings.stream().mapToLong(Crossing::steps).sum();
    }

    /** The evaluations of the right-hand side. */
    long stages() {
        return crossings.stream()
                .mapToLong(crossing -> crossing.plan.scheme().stages(crossing.steps))
                .sum();
    }
}
