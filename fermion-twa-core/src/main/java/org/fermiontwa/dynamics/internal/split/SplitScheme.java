package org.fermiontwa.dynamics.internal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.Segment;

/**
 * A symmetric composition of two flows: outer, inner, outer, ..., outer. Which one is cheapest depends on the
 * tolerance, the coupling and the spacing of outputs, so the calibration tries each.
 */
enum SplitScheme {
    /** S10 of Blanes and Moan, J. Comput. Appl. Math. 142, 313. */
    SIXTH(
            6,
            10,
            false,
            new double[] {
                0.0502627644003922, 0.413514300428344, 0.0450798897943977, -0.188054853819569, 0.541960678450780
            },
            new double[] {0.148816447901042, -0.132385865767784, 0.067307604692185, 0.432666402578175}),
    /** ABA1064 of Blanes, Casas, Farrés, Laskar, Makazaga and Murua, for an inner flow that is weak. */
    WEAK_COUPLING(
            4,
            8,
            true,
            new double[] {0.03809449742241220, 0.1452987161169137, 0.2076276957255413, 0.4359097036515262},
            new double[] {0.09585888083707521, 0.2044461531429988, 0.2170703479789911}),
    /** SRKN6 of Blanes and Moan, which keeps its order for any two flows. */
    FOURTH(4, 6, false, new double[] {0.0829844064174052, 0.396309801498368, -0.0390563049223486}, new double[] {
        0.245298957184271, 0.604872665711080
    }),
    /** Omelyan, Mryglod and Folk's, for close outputs. */
    SHORT_FOURTH(
            4, 4, false, new double[] {0.1720865590295143, -0.1616217622107222}, new double[] {0.5915620307551568}),
    STRANG(2, 1, false, new double[] {}, new double[] {});

    /**
     * A step is rounded to a multiple of so many units in its last place, which changes it by under 3e-14 of itself.
     */
    private static final long STEP_ULPS = 256;

    private final int order;
    private final boolean hoppingOutside;

    @SuppressWarnings("ImmutableEnumChecker")
    private final double[] outer;

    @SuppressWarnings("ImmutableEnumChecker")
    private final double[] inner;

    /** One local flow and then one hop, each with the time at which its drives are frozen.
     *
     * @param lead how far the local flow is ahead as the hop starts. Any such scheme is a chain of one first-order
     *     method and its adjoint (McLachlan, SIAM J. Sci. Comput. 16, 151), so it keeps its order if the hop is cut
     *     there
     */
    record Stage(double local, double localTime, double hop, double hopTime, double lead) {}

    SplitScheme(int order, int innerFlows, boolean hoppingOutside, double[] firstOuter, double[] firstInner) {
        this.order = order;
        this.hoppingOutside = hoppingOutside;
        outer = palindrome(firstOuter, innerFlows + 1);
        inner = palindrome(firstInner, innerFlows);
    }

    /** Mirrors the first coefficients, and fills the middle so that all sum to 1. */
    private static double[] palindrome(double[] first, int length) {
        double middle = (1 - 2 * Arrays.stream(first).sum()) / (length - 2 * first.length);
        return IntStream.range(0, length)
                .map(k -> Math.min(k, length - 1 - k))
                .mapToDouble(k -> k < first.length ? first[k] : middle)
                .toArray();
    }

    int order() {
        return order;
    }

    long stages(int steps) {
        return (long) inner.length * steps + (hoppingOutside ? 1 : 0);
    }

    /**
     * The stages across a segment, with the outer flows of neighbouring steps merged. Each flow is frozen at the time
     * that the other has reached, which keeps the order when both depend on time.
     */
    List<Stage> across(Segment segment) {
        // Steps that differ by rounding alone become equal, and share their propagators.
        double step = Double.longBitsToDouble((Double.doubleToLongBits(segment.step()) + STEP_ULPS / 2) & -STEP_ULPS);
        List<Stage> stages = new ArrayList<>();
        double innerTime = segment.start();
        double outerTime = segment.start();
        double lead = 0;
        double before = 0;
        double beforeTime = segment.inside(0);
        long last = (long) segment.steps() * inner.length;
        for (long k = 0; k <= last; k++) {
            int j = (int) (k % inner.length);
            double outerStep = step * (j == 0 && k > 0 && k < last ? 2 * outer[0] : outer[j]);
            double innerStep = k < last ? step * inner[j] : 0;
            outerTime += outerStep;
            // Taken afresh at each step, so that equal stages have equal bits.
            lead = j == 0 ? k < last ? step * outer[0] : 0 : lead + outerStep;
            stages.add(
                    hoppingOutside
                            ? new Stage(before, beforeTime, outerStep, segment.inside(innerTime), 0)
                            : new Stage(
                                    outerStep, segment.inside(innerTime), innerStep, segment.inside(outerTime), lead));
            before = innerStep;
            beforeTime = segment.inside(outerTime);
            innerTime += innerStep;
            lead -= innerStep;
        }
        return stages;
    }
}
