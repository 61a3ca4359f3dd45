package org.fermiontwa.examples.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.models.Lattice;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;

/** The usual pictures of one observable, for each of some results. */
public final class Plots {
    private static final int SNAPSHOTS = 4;

    private Plots() {}

    public static String label(Result result) {
        return result.method() == Result.Method.FTWA ? "fTWA" : result.method().toString();
    }

    /** The mean over components, at each time. */
    public static Series average(Result result, String name) {
        int size = result.get(name).size();
        return result.derive(means ->
                IntStream.range(0, size).mapToDouble(k -> means.get(name, k)).sum() / size);
    }

    /** The mean over components, against time. */
    public static XYChart history(String title, List<Result> results, String name) {
        XYChart chart = Charts.axes(title, Charts.TIME, results.get(0).get(name).size() > 1 ? "mean " + name : name);
        for (Result result : results) {
            int colour = switch (result.method()) {
                case EXACT -> 0;
                case FTWA -> 1;
                case MEAN_FIELD -> 2;
            };
            Charts.line(
                    chart,
                    label(result),
                    result.method(),
                    colour,
                    result.times(),
                    average(result, name).curve(0));
        }
        return chart;
    }

    /** All components, at a few times. */
    public static XYChart profiles(String title, List<Result> results, String name, String index) {
        XYChart chart = Charts.axes(title, index, name);
        for (Result result : results) {
            Series series = result.get(name);
            int colour = 0;
            for (int time : snapshots(result)) {
                Charts.line(
                        chart,
                        label(result) + ", " + at(result, time),
                        result.method(),
                        colour++,
                        IntStream.range(0, series.size()).asDoubleStream().toArray(),
                        series.profile(time));
            }
        }
        return chart;
    }

    /** Profiles on a chain; else maps at a few times, of the middle layer if there are several. */
    public static Figure onLattice(List<Result> results, String name, Lattice lattice, boolean momenta) {
        int[] shape = lattice.shape();
        if (shape.length == 1 || shape[0] == 1 || shape[1] == 1) {
            return Figure.row(profiles(name, results, name, momenta ? "k (2π/L)" : "site"));
        }
        int area = shape[0] * shape[1];
        int first = momenta ? 0 : lattice.sites() / area / 2 * area;
        List<HeatMapChart> maps = new ArrayList<>();
        for (Result result : results) {
            Series series = result.get(name);
            for (int time : snapshots(result)) {
                double[] layer = Arrays.copyOfRange(series.profile(time), first, first + area);
                maps.add(Charts.map(
                        name + ", " + label(result) + ", " + at(result, time),
                        layer,
                        shape[0],
                        momenta,
                        Math.max(1, Math.rint(100 * Arrays.stream(layer).max().orElseThrow())) / 100));
            }
        }
        return new Figure(maps.size() / results.size(), maps);
    }

    public static String at(Result result, int time) {
        return "t = "
                + BigDecimal.valueOf(result.times()[time]).stripTrailingZeros().toPlainString();
    }

    private static int[] snapshots(Result result) {
        int last = result.times().length - 1;
        return IntStream.range(0, SNAPSHOTS)
                .map(k -> (int) Math.round((double) k * last / (SNAPSHOTS - 1)))
                .distinct()
                .toArray();
    }
}
