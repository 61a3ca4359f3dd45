package org.fermiontwa.exact.internal.window;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The times at which windows are solved: each output time, and for each an earlier one at which {@link Convergence}
 * looks at the occupations.
 *
 * @param all ascending
 * @param outputs the position among them of each output time
 * @param earlier the position of the earlier time that belongs to each
 */
record WindowTimes(double[] all, int[] outputs, int[] earlier) {
    /** An output time over its earlier one. */
    private static final double DELAY = 1.5;

    /** An output that falls short of an earlier time by no more than this factor serves in its place. */
    private static final double NEAR = 0.85;

    static WindowTimes of(double[] outputs) {
        double[] earlier = Arrays.stream(outputs)
                .map(time -> {
                    int found = Arrays.binarySearch(outputs, time / DELAY);
                    int before = found < 0 ? -found - 2 : found;
                    return before >= 0 && outputs[before] >= NEAR * time / DELAY ? outputs[before] : time / DELAY;
                })
                .toArray();
        double[] all = DoubleStream.concat(Arrays.stream(outputs), Arrays.stream(earlier))
                .sorted()
                .distinct()
                .toArray();
        return new WindowTimes(all, positions(outputs, all), positions(earlier, all));
    }

    private static int[] positions(double[] times, double[] all) {
        return Arrays.stream(times)
                .mapToInt(time -> Arrays.binarySearch(all, time))
                .toArray();
    }
}
