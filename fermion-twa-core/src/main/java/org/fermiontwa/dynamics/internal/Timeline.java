package org.fermiontwa.dynamics.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.operator.Drive;

/** The times at which every integrator stops: the outputs, and the breakpoints before the last of them. */
public record Timeline(double[] outputs, double[] breakpoints) {
    public static Timeline of(double[] outputs, Collection<Drive> drives, double[] declared) {
        double end = outputs[outputs.length - 1];
        DoubleStream found = drives.stream()
                .filter(drive -> !drive.equals(Drive.ONE))
                .flatMapToDouble(drive -> Arrays.stream(DriveScan.breakpoints(drive, end)));
        return new Timeline(
                outputs,
                DoubleStream.concat(Arrays.stream(declared), found)
                        .filter(time -> Checks.finite(time, "A breakpoint") > 0 && time < end)
                        .distinct()
                        .sorted()
                        .toArray());
    }

    public double end() {
        return outputs[outputs.length - 1];
    }

    /** The first breakpoint after a time, or the end. */
    public double nextBreak(double time) {
        int found = Arrays.binarySearch(breakpoints, time);
        int next = found < 0 ? -found - 1 : found + 1;
        return next < breakpoints.length ? breakpoints[next] : end();
    }

    /** The position of a time among the outputs, or a negative number. */
    public int outputAt(double time) {
        return Arrays.binarySearch(outputs, time);
    }

    /** Cuts a stretch at every stop, and each piece into steps no longer than {@code step}. */
    public List<Segment> segments(double from, double to, double step, int scheme) {
        double[] stops = Stream.of(outputs, breakpoints, new double[] {from, to})
                .flatMapToDouble(Arrays::stream)
                .filter(time -> from <= time && time <= to)
                .distinct()
                .sorted()
                .toArray();
        return IntStream.range(1, stops.length)
                .mapToObj(k -> new Segment(
                        stops[k - 1],
                        stops[k],
                        (int) Math.max(1, Math.ceil((stops[k] - stops[k - 1]) / step - 1e-9)),
                        scheme))
                .toList();
    }

    /** The whole run, for an integrator that chooses its own steps. */
    public List<Segment> segments() {
        return segments(0, end(), Double.POSITIVE_INFINITY, 0);
    }
}
