package org.fermiontwa.examples.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.plot.Plot;

/** The usual pictures of one observable, for each of some results. Exact is solid, fTWA dashed, the others dotted. */
public final class Plots {
    public static final String TIME = "time t (1/J)";

    private static final int SNAPSHOTS = 4;

    private Plots() {}

    public static String label(Result result) {
        return result.method() == Result.Method.FTWA ? "fTWA" : methodName(result);
    }

    /** The name in files, which tells apart the solvers that share {@link Result.Method#MEAN_FIELD}. */
    public static String methodName(Result result) {
        return result.toString().split(":", 2)[0];
    }

    public static boolean isFluctuations(Result result) {
        return methodName(result).equals("fluctuations");
    }

    /** The colour of a result's method, where a panel has one curve for each. */
    public static int colour(Result result) {
        return switch (result.method()) {
            case EXACT -> 0;
            case FTWA -> 1;
            case MEAN_FIELD -> isFluctuations(result) ? 3 : 2;
        };
    }

    /** Curves in the style of a result's method. */
    public static Plot styled(Plot curves, Result result) {
        return switch (result.method()) {
            case EXACT -> curves;
            case FTWA -> curves.dashed();
            case MEAN_FIELD -> curves.dotted();
        };
    }

    /** All the curves in one panel. */
    public static Plot overlaid(List<Plot> curves) {
        return curves.stream().reduce(Plot::and).orElseThrow();
    }

    /** Panels in rows of this many. */
    public static Plot inRows(int columns, List<Plot> panels) {
        List<Plot> rows = new ArrayList<>();
        for (int first = 0; first < panels.size(); first += columns) {
            rows.add(Plot.row(panels.subList(first, Math.min(panels.size(), first + columns))
                    .toArray(Plot[]::new)));
        }
        return Plot.column(rows.toArray(Plot[]::new));
    }

    /** The mean over components, at each time. */
    public static Series average(Result result, String name) {
        int size = result.get(name).size();
        return result.derive(means ->
                IntStream.range(0, size).mapToDouble(k -> means.get(name, k)).sum() / size);
    }

    /** The mean over components, against time. */
    public static Plot history(String title, List<Result> results, String name) {
        List<Plot> curves = new ArrayList<>();
        for (Result result : results) {
            curves.add(styled(Plot.curves(label(result), average(result, name)), result)
                    .colour(colour(result)));
        }
        return overlaid(curves)
                .title(title)
                .labels(TIME, results.get(0).get(name).size() > 1 ? "mean " + name : name);
    }

    /** All components, at a few times. */
    public static Plot profiles(String title, List<Result> results, String name, String index) {
        List<Plot> curves = new ArrayList<>();
        for (Result result : results) {
            Series series = result.get(name);
            int colour = 0;
            for (int time : snapshots(result)) {
                curves.add(styled(Plot.profiles(label(result), series, time), result)
                        .colour(colour++));
            }
        }
        return overlaid(curves).title(title).labels(index, name);
    }

    /** Profiles on a chain; else a row of maps for each result, of the middle layer or kz = 0 if there are several. */
    public static Plot onLattice(List<Result> results, String name, Lattice lattice, boolean momenta) {
        if (isChain(lattice)) {
            return profiles(name, results, name, momenta ? "k (2π/L)" : "site");
        }
        Function<Series, Plot> maps = series -> momenta
                ? Plot.momentumMaps(lattice, series).slice(0)
                : Plot.maps(lattice, series).slice(middleLayer(lattice));
        return Plot.column(results.stream()
                .map(result -> maps.apply(result.get(name)).title(name + ", " + label(result)))
                .toArray(Plot[]::new));
    }

    /** Whether a regular lattice extends along one axis at most. */
    public static boolean isChain(Lattice lattice) {
        return Arrays.stream(lattice.shape()).filter(length -> length > 1).count() <= 1;
    }

    static int middleLayer(Lattice lattice) {
        return lattice.shape().length < 3 ? 0 : lattice.shape()[2] / 2;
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
