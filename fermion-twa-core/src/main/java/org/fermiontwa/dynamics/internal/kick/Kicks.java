package org.fermiontwa.dynamics.internal.kick;

import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Brief;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.OrbitalShape;

/**
 * The kicks of a run, in the order of their times, and the finite difference that gives their derivatives within the
 * tolerance. Twins that are too far apart leave the linear regime, and twins that are too close differ by rounding.
 * Immutable.
 */
public record Kicks(List<KickFlow> flows, Difference difference, double tolerance, double magnitude) {
    public static final Kicks NONE = new Kicks(List.of(), Difference.OF_FLOWS.get(0), 1, 1);

    /** The length of an interval of step control, times a typical frequency. */
    private static final double INTERVAL_ANGLE = 10;

    /**
     * Takes the cheapest difference that meets the tolerance. Its errors in different intervals add in squares.
     *
     * @param angle the time from the first kick on, times a typical frequency
     * @param amplitude the size of the largest boson variable
     */
    public static Kicks of(List<Kick> kicks, Layout layout, double tolerance, double angle, double amplitude) {
        List<KickFlow> flows =
                kicks.stream().map(kick -> new KickFlow(kick, layout)).toList();
        double magnitude = Math.max(1, amplitude);
        return Difference.OF_FLOWS.stream()
                .map(difference -> new Kicks(flows, difference, tolerance, magnitude))
                .filter(tried -> tried.resolution() * Math.sqrt(1 + angle / INTERVAL_ANGLE) <= tolerance)
                .findFirst()
                .orElseGet(() -> new Kicks(flows, Difference.OF_RATES, tolerance, magnitude));
    }

    public boolean isEmpty() {
        return flows.isEmpty();
    }

    /** Whether twins that move on their own can meet the tolerance. */
    public boolean suitFastPaths() {
        return Difference.OF_FLOWS.contains(difference);
    }

    /** Refuses the twins if the heap cannot hold so many copies of the orbitals of each. */
    public void requireRoom(OrbitalShape shape, int copies) {
        Layout layout = shape.layout();
        // A and B have a real and an imaginary part for each row and column.
        double numbers = IntStream.range(0, layout.blocks())
                .mapToDouble(block -> 4.0 * layout.size(block) * shape.columns(block))
                .sum();
        if (!isEmpty()) {
            Checks.fitsHeap(
                    Double.BYTES * numbers * copies * (1 + twins()),
                    "A trajectory with the " + Brief.count(twins(), "twin") + " of its responses");
        }
    }

    private long twins() {
        return (long) flows.size() * difference.twins();
    }

    /** The number of kicks at or before a time. */
    int countUpTo(double time) {
        return (int) flows.stream().filter(flow -> flow.time() <= time).count();
    }

    double separation() {
        return difference.separation();
    }

    /** The separation past which the derivative would miss the tolerance. */
    double widest() {
        return difference.separationFor(tolerance);
    }

    /** The relative error of one difference, by rounding. */
    double rounding() {
        return Math.ulp(0.5) * magnitude / separation();
    }

    /** A bound on the relative error that the difference makes in one interval, whatever the steps. */
    double resolution() {
        return difference.resolution() * (1 + magnitude) / 2;
    }

    /** What a path adds to its description. */
    @Override
    public String toString() {
        return isEmpty() ? "" : ", with " + Brief.count(twins(), "twin") + " in double precision";
    }
}
