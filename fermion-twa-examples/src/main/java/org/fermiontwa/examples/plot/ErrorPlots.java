package org.fermiontwa.examples.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.CorrectedResult;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.models.Lattice;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Pictures of a corrected result, with fTWA's estimated error. */
public final class ErrorPlots {
    private static final int SNAPSHOTS = 3;
    private static final Color BARS = new Color(0xD55E00);

    private ErrorPlots() {}

    /**
     * On a chain, profiles with the estimated error as bars on the plain values; else maps of the corrected values
     * above maps of that error, of the middle layer if there are several.
     */
    public static Figure onLattice(CorrectedResult corrected, List<Result> results, String name, Lattice lattice) {
        int[] shape = lattice.shape();
        int[] times = snapshots(corrected.times());
        if (shape.length == 1 || shape[0] == 1 || shape[1] == 1) {
            return new Figure(
                    Math.min(2, times.length),
                    Stream.concat(
                                    Arrays.stream(times).mapToObj(time -> profile(corrected, results, name, time)),
                                    times.length == SNAPSHOTS ? Stream.of(history(corrected)) : Stream.empty())
                            .toList());
        }
        int area = shape[0] * shape[1];
        int first = lattice.sites() / area / 2 * area;
        List<HeatMapChart> maps = new ArrayList<>();
        for (boolean error : List.of(false, true)) {
            Series series = error ? corrected.methodError(name) : corrected.get(name);
            for (int time : times) {
                double[] layer = Arrays.copyOfRange(series.profile(time), first, first + area);
                String title = error
                        ? "estimated error of fTWA, " + Plots.at(corrected.plain(), time)
                        : name + ", corrected, " + at(corrected, name, time);
                double highest = Arrays.stream(layer).max().orElseThrow();
                maps.add(Charts.map(title, layer, shape[0], false, Math.max(1, Math.ceil(1000 * highest)) / 1000));
            }
        }
        return new Figure(times.length, maps);
    }

    /** The estimated error of each observable against time; dotted where the correction has not converged. */
    public static XYChart history(CorrectedResult corrected) {
        XYChart chart = Charts.axes("Estimated error of fTWA", Charts.TIME, "rms over sites");
        chart.getStyler().setYAxisMin(0.0);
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
                Charts.line(
                        chart,
                        name,
                        Result.Method.EXACT,
                        colour,
                        Arrays.copyOf(times, converged),
                        Arrays.copyOf(rms, converged));
            }
            if (converged < times.length) {
                int from = Math.max(0, converged - 1);
                Charts.line(
                        chart,
                        name + ", not converged",
                        Result.Method.MEAN_FIELD,
                        colour,
                        Arrays.copyOfRange(times, from, times.length),
                        Arrays.copyOfRange(rms, from, times.length));
            }
            colour++;
        }
        return chart;
    }

    private static XYChart profile(CorrectedResult corrected, List<Result> results, String name, int time) {
        XYChart chart = Charts.axes(name + ", " + at(corrected, name, time), "site", name);
        double[] plain = corrected.plain().get(name).profile(time);
        double[] sites = IntStream.range(0, plain.length).asDoubleStream().toArray();
        chart.getStyler().setErrorBarsColorSeriesColor(true);
        chart.addSeries(
                        "fTWA ± estimated error",
                        sites,
                        plain,
                        corrected.methodError(name).profile(time))
                .setMarker(SeriesMarkers.NONE)
                .setLineColor(BARS)
                .setLineStyle(
                        new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 3}, 0));
        results.stream()
                .filter(result -> result.method() == Result.Method.EXACT)
                .forEach(exact -> Charts.line(
                        chart,
                        "exact",
                        exact.method(),
                        0,
                        sites,
                        exact.get(name).profile(time)));
        Charts.line(
                chart,
                "corrected",
                Result.Method.EXACT,
                2,
                sites,
                corrected.get(name).profile(time));
        return chart;
    }

    private static String at(CorrectedResult corrected, String name, int time) {
        return Plots.at(corrected.plain(), time)
                + (corrected.times()[time] > corrected.convergedUntil(name) ? " (not converged)" : "");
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
