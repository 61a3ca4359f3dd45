package org.fermiontwa.testing;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.CorrectedResult;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.ensemble.internal.statistics.Correction;
import org.fermiontwa.exact.Windows;
import org.fermiontwa.state.InitialState;

/** Windows on chains, and how well they correct. */
public final class Rows {
    private Rows() {}

    /** Every {@code length} sites in a row, checked by every {@code smaller}. */
    public static Windows of(int sites, int modesPerSite, int length, int smaller) {
        return Windows.of(ranges(sites, modesPerSite, length))
                .checkedBy(Windows.of(ranges(sites, modesPerSite, smaller)));
    }

    public static List<int[]> ranges(int sites, int modesPerSite, int length) {
        return IntStream.rangeClosed(0, sites - length)
                .mapToObj(first -> IntStream.range(modesPerSite * first, modesPerSite * (first + length))
                        .toArray())
                .toList();
    }

    /** A Hubbard chain from the Néel state, with all occupations as "n". */
    public static Simulation neel(int sites, double interaction) {
        return Simulation.of(Problems.hubbard(sites, interaction))
                .from(neelState(sites))
                .observe("n", Problems.occupations(2 * sites))
                .at(0.5, 1)
                .antithetic();
    }

    public static InitialState neelState(int sites) {
        return InitialState.fock(
                2 * sites,
                IntStream.range(0, sites).map(site -> 2 * site + site % 2).toArray());
    }

    public static double rms(Series series, int times) {
        return rms(series, times, (time, k) -> 0.0);
    }

    public static double rms(Series series, Series from, int times) {
        return rms(series, times, from::mean);
    }

    private static double rms(Series series, int times, BiFunction<Integer, Integer, Double> from) {
        return Math.sqrt(IntStream.range(0, times * series.size())
                .mapToDouble(k -> series.mean(k / series.size(), k % series.size())
                        - from.apply(k / series.size(), k % series.size()))
                .map(difference -> difference * difference)
                .average()
                .orElseThrow());
    }

    /** The error of fTWA over that of the corrected values. */
    public static double gain(CorrectedResult corrected, Result exact, String name) {
        int times = exact.times().length;
        return rms(corrected.plain().get(name), exact.get(name), times)
                / rms(corrected.get(name), exact.get(name), times);
    }

    /** Everything that a corrected result says about its values. */
    public static double[] numbers(CorrectedResult result) {
        Correction correction = EnsembleAccess.unwrap(result);
        return Stream.concat(
                        Stream.of(
                                correction.corrected().means(),
                                correction.corrected().errors(),
                                correction.methodError().means(),
                                correction.methodError().errors(),
                                correction.shares(),
                                correction.doubts(),
                                correction.convergedUntil()),
                        Arrays.stream(correction.deviations()))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
