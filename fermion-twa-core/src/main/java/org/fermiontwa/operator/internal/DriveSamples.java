package org.fermiontwa.operator.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.operator.Drive;

/** The times at which a function of time is sampled over a run. Stored fingerprints depend on them and their order. */
public final class DriveSamples {
    /** A peak only sets a scale, so a coarse grid serves. */
    private static final int PEAK_CELLS = 64;

    private DriveSamples() {}

    /** One time to stand for a run. Its irrational share avoids the round times at which drives switch or vanish. */
    public static double typicalTime(double end) {
        return end / Math.E;
    }

    /** The middles of equal cells between 0 and {@code end}. */
    public static DoubleStream grid(double end, int cells) {
        return IntStream.range(0, cells).mapToDouble(k -> end * (k + 0.5) / cells);
    }

    /** That grid, and then the middles between the breakpoints of the run, so that no declared pulse is missed. */
    public static DoubleStream times(double[] breakpoints, double end, int cells) {
        double[] breaks = within(breakpoints, end);
        return DoubleStream.concat(
                grid(end, cells), IntStream.range(1, breaks.length).mapToDouble(k -> (breaks[k - 1] + breaks[k]) / 2));
    }

    /** The breakpoints from 0 to {@code end}, ascending. */
    public static double[] within(double[] breakpoints, double end) {
        return Arrays.stream(breakpoints)
                .filter(time -> time >= 0 && time <= end)
                .sorted()
                .toArray();
    }

    /** The largest |f(t)| among the samples. */
    public static double peak(Drive drive, double end) {
        return times(drive.breakpoints(), end, PEAK_CELLS)
                .map(time -> Math.abs(drive.value(time)))
                .max()
                .orElseThrow();
    }
}
