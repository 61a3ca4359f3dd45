package org.fermiontwa.dynamics.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.Polynomial;

/**
 * The times at which every integrator stops, each in ascending order.
 *
 * @param breakpoints those before the last output at which the motion is not smooth
 * @param cuts those at which a step must end, but nothing is observed; there may be as many as there are steps
 */
public record Timeline(double[] outputs, double[] breakpoints, double[] cuts) {
    /** A run of more steps would take days, and its rounding errors would pass any tolerance. */
    private static final double MOST_STEPS = 1e9;

    /** The share of the tolerance that features of a drive which go unseen may use. */
    private static final double UNSEEN_SHARE = 0.1;

    public Timeline(double[] outputs, double[] breakpoints) {
        this(outputs, breakpoints, new double[0]);
    }

    /** The stops for a Hamiltonian with the given terms, as an operator or as a symbol. */
    public static Timeline of(double[] outputs, Polynomial terms, double[] declared, double tolerance) {
        double end = outputs[outputs.length - 1];
        DoubleStream found = terms.parts().entrySet().stream()
                .filter(part -> end > 0 && !part.getKey().equals(Drive.ONE))
                .flatMapToDouble(part -> Arrays.stream(DriveScan.breakpoints(
                        part.getKey(),
                        end,
                        UNSEEN_SHARE * tolerance / Math.sqrt(part.getValue().sumOfSquares()))));
        return new Timeline(outputs, declared).withBreakpoints(found);
    }

    /** With more breakpoints. It keeps only those inside the run. */
    Timeline withBreakpoints(DoubleStream more) {
        return new Timeline(
                outputs,
                DoubleStream.concat(Arrays.stream(breakpoints), more)
                        .filter(time -> Checks.finite(time, "A breakpoint") > 0 && time < end())
                        .distinct()
                        .sorted()
                        .toArray(),
                cuts);
    }

    Timeline withOutputs(double[] others) {
        return new Timeline(others, breakpoints, cuts);
    }

    /** Refuses a run that would take about this many steps, if they are too many. */
    public static void requireFeasible(double steps, double end) {
        require(
                steps <= MOST_STEPS,
                "Reaching t = %s would take about %.1e steps, and the limit is %.0e; end the run earlier, and check"
                        + " that times and energies are in matching units",
                end,
                steps,
                MOST_STEPS);
    }

    public double end() {
        return outputs[outputs.length - 1];
    }

    /** The first breakpoint after a time, or the end. */
    public double nextBreak(double time) {
        int next = countUpTo(breakpoints, time);
        return next < breakpoints.length ? breakpoints[next] : end();
    }

    /** The first cut after a time, or the end. */
    double nextCut(double time) {
        int next = countUpTo(cuts, time);
        return next < cuts.length ? cuts[next] : end();
    }

    /** The number of outputs at or before a time. */
    int outputsUpTo(double time) {
        return countUpTo(outputs, time);
    }

    private static int countUpTo(double[] times, double time) {
        int found = Arrays.binarySearch(times, time);
        return found < 0 ? -found - 1 : found + 1;
    }

    /** The position of a time among the outputs, or a negative number. */
    public int outputAt(double time) {
        return Arrays.binarySearch(outputs, time);
    }

    /** Cuts a stretch at every stop, and each piece into steps no longer than {@code step}. */
    public List<Segment> segments(double from, double to, double step, int scheme) {
        List<Segment> segments = new ArrayList<>();
        for (double start = from; start < to; ) {
            double stop =
                    Math.min(Math.min(to, nextCut(start)), Math.min(outputs[outputsUpTo(start)], nextBreak(start)));
            segments.add(new Segment(start, stop, (int) Math.max(1, Math.ceil((stop - start) / step - 1e-9)), scheme));
            start = stop;
        }
        return segments;
    }

    /** The whole run, for an integrator that chooses its own steps. */
    public List<Segment> segments() {
        return segments(0, end(), Double.POSITIVE_INFINITY, 0);
    }
}
