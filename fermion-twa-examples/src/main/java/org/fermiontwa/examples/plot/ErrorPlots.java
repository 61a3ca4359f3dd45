package org.fermiontwa.examples.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.CorrectedResult;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.plot.Plot;

/** Pictures of a corrected result, with fTWA's estimated error. */
public final class ErrorPlots {
    private static final int SNAPSHOTS = 3;

    private ErrorPlots() {}

    /**
     * On a chain, profiles with the estimated error as a band about the plain values; else maps of the corrected values
     * above maps of that error, of the middle layer if there are several.
     */
    public static Plot onLattice(CorrectedResult corrected, List<Result> results, String name, Lattice lattice) {
        int[] times = snapshots(corrected.times());
        if (Plots.isChain(lattice)) {
            return Plots.inRows(
                    2,
                    Stream.concat(
                                    Arrays.stream(times).mapToObj(time -> profile(corrected, results, name, time)),
                                    times.length == SNAPSHOTS ? Stream.of(history(corrected)) : Stream.empty())
                            .toList());
        }
        Plot values = Plot.row(Arrays.stream(times)
                .mapToObj(time -> Plot.maps(lattice, corrected.get(name), time)
                        .title(name + ", corrected" + doubt(corrected, name, time)))
                .toArray(Plot[]::new));
        Plot errors = Plot.maps(lattice, corrected.methodError(name), times).title("estimated error of fTWA");
        return Plot.column(values, errors).slice(Plots.middleLayer(lattice));
    }

    /** The estimated error of each observable against time; dotted where the correction has not converged. */
    public static Plot history(CorrectedResult corrected) {
        List<Plot> curves = new ArrayList<>();
        double[] times = corrected.times();
        int colour = 0;
        for (String name : corrected.names()) {
            Series errors = corrected.methodError(name);
            double[] rms = IntStream.range(0, times.length)
                    .mapToDouble(time -> Math.sqrt(Arrays.stream(errors.profile(time))
                            .map(error -> error * error)
                            .average()
                            .orElseThrow()))
                    .toArray();
            int converged = (int) Arrays.stream(times)
                    .filter(time -> time <= corrected.convergedUntil(name))
                    .count();
            if (converged > 0) {
                curves.add(Plot.curve(name, Arrays.copyOf(times, converged), Arrays.copyOf(rms, converged))
                        .colour(colour));
            }
            if (converged < times.length) {
                int from = Math.max(0, converged - 1);
                curves.add(Plot.curve(
                                name + ", not converged",
                                Arrays.copyOfRange(times, from, times.length),
                                Arrays.copyOfRange(rms, from, times.length))
                        .dotted()
                        .colour(colour));
            }
            colour++;
        }
        // The empty curve leaves a frame to draw even where nothing could be corrected.
        return curves.stream()
                .reduce(Plot.curve("", new double[0], new double[0]), Plot::and)
                .title("Estimated error of fTWA")
                .labels(Plots.TIME, "rms over sites");
    }

    private static Plot profile(CorrectedResult corrected, List<Result> results, String name, int time) {
        double[] plain = corrected.plain().get(name).profile(time);
        double[] sites = IntStream.range(0, plain.length).asDoubleStream().toArray();
        Plot plot = Plot.curve(
                        "fTWA ± estimated error",
                        sites,
                        plain,
                        corrected.methodError(name).profile(time))
                .dashed()
                .colour(1);
        for (Result result : results) {
            if (result.method() == Result.Method.EXACT) {
                plot = plot.and(Plot.curve("exact", sites, result.get(name).profile(time))
                        .colour(0));
            }
        }
        return plot.and(Plot.curve("corrected", sites, corrected.get(name).profile(time))
                        .colour(2))
                .title(name + ", " + Plots.at(corrected.plain(), time) + doubt(corrected, name, time))
                .labels("site", name);
    }

    private static String doubt(CorrectedResult corrected, String name, int time) {
        return corrected.times()[time] > corrected.convergedUntil(name) ? " (not converged)" : "";
    }

    /** A few times after the start, at which there is no error. */
    private static int[] snapshots(double[] times) {
        int first = times[0] == 0 && times.length > 1 ? 1 : 0;
        int count = times.length - first;
        return IntStream.rangeClosed(1, SNAPSHOTS)
                .map(k -> first + (k * count - 1) / SNAPSHOTS)
                .distinct()
                .toArray();
    }
}
