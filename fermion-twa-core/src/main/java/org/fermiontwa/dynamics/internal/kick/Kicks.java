package org.fermiontwa.dynamics.internal.kick;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.fermiontwa.internal.Brief;
import org.fermiontwa.phasespace.internal.Layout;

/**
 * The kicks of a run, in the order of their times, and the finite difference that gives their derivatives within the
 * tolerance. Twins that are too far apart leave the linear regime, and twins that are too close differ by rounding.
 * Immutable.
 */
public final class Kicks {
    public static final Kicks NONE = new Kicks(List.of(), Difference.ALL.get(0), 1, 0, 0);

    /** What the steps of one window round a variable of size 1 by. */
    private static final double WINDOW_ROUNDING = 4e-15;

    /** A window's length, times a typical frequency. */
    private static final double WINDOW_ANGLE = 10;

    /** A loose tolerance is no reason for a larger bias, which would save nothing. */
    private static final double LOOSEST = 1e-3;

    private final List<KickFlow> flows;
    private final Difference difference;
    private final double separation;
    private final double widest;
    private final double resolution;
    private final double windows;

    private Kicks(List<KickFlow> flows, Difference difference, double tolerance, double angle, double amplitude) {
        this.flows = flows;
        this.difference = difference;
        double allowed = Math.min(tolerance, LOOSEST);
        widest = difference.separationFor(allowed);
        // In regular motion the error of the difference shifts the frequencies, and so grows with the angle.
        separation = Math.min(widest / difference.headroom(), difference.separationFor(allowed / Math.max(1, angle)));
        resolution = WINDOW_ROUNDING * Math.max(1, amplitude) / separation;
        windows = 1 + angle / WINDOW_ANGLE;
    }

    /**
     * Takes the cheapest difference that meets the tolerance, or refuses that.
     *
     * @param angle the run's length, times a typical frequency
     * @param amplitude the size of the largest boson variable
     */
    public static Kicks of(List<Kick> kicks, Layout layout, double tolerance, double angle, double amplitude) {
        List<KickFlow> flows =
                kicks.stream().map(kick -> new KickFlow(kick, layout)).toList();
        return within(flows, tolerance, angle, amplitude).orElseThrow(() -> {
            double least = Stream.iterate(tolerance, looser -> 2 * looser)
                    .filter(looser -> within(flows, looser, angle, amplitude).isPresent())
                    .findFirst()
                    .orElseThrow();
            return new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "Rounding keeps a response or squared commutator of this run from the tolerance %s;"
                            + " give one of %.1e or more, or end the run earlier",
                    tolerance,
                    1.1 * least));
        });
    }

    private static Optional<Kicks> within(List<KickFlow> flows, double tolerance, double angle, double amplitude) {
        return Difference.ALL.stream()
                .map(difference -> new Kicks(flows, difference, tolerance, angle, amplitude))
                .filter(kicks -> kicks.resolution * kicks.windows <= tolerance)
                .findFirst();
    }

    public boolean isEmpty() {
        return flows.isEmpty();
    }

    List<KickFlow> flows() {
        return flows;
    }

    /** The number of kicks at or before a time. */
    int countUpTo(double time) {
        return (int) flows.stream().filter(flow -> flow.time() <= time).count();
    }

    Difference difference() {
        return difference;
    }

    /** The largest difference in any variable that twins are given. */
    double separation() {
        return separation;
    }

    /** The separation past which the derivative would miss the tolerance. */
    double widest() {
        return widest;
    }

    /** The relative error that rounding gives a derivative in one window. */
    public double resolution() {
        return resolution;
    }

    /** What a path adds to its description. */
    @Override
    public String toString() {
        int twins = flows.size() * difference.twins();
        return isEmpty() ? "" : ", with " + Brief.count(twins, "twin") + " in double precision";
    }
}
