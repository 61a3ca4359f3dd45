package org.fermiontwa.examples.accuracy;

import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Series;
import org.jspecify.annotations.Nullable;

/** The measure of error in the tables. */
final class Deviation {
    private Deviation() {}

    /** The rms of a series less another, if there is one, over its components and the times up to {@code until}. */
    static double rms(Series series, @Nullable Series from, double[] times, double until) {
        return Math.sqrt(IntStream.range(0, times.length)
                .filter(time -> times[time] <= until)
                .boxed()
                .flatMapToDouble(time -> IntStream.range(0, series.size())
                        .mapToDouble(k -> series.mean(time, k) - (from == null ? 0 : from.mean(time, k))))
                .map(difference -> difference * difference)
                .average()
                .orElseThrow());
    }
}
