package org.fermiontwa.plot;

import static org.fermiontwa.plot.Inputs.require;

import java.awt.AWTError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.plot.Curves.Curve;

/**
 * A picture: one panel of curves or colours, or rows of them. The maps in a row share one colour scale. A value that is
 * not finite leaves a gap. Immutable and thread-safe: each setting returns a new plot, and applies to all its panels.
 *
 * <pre>{@code
 * Plot.maps(lattice, result.get("density")).title("Density").save("density.png");
 * }</pre>
 */
public final class Plot {
    private static final String TIME = "time t";
    private static final int MOST_CURVES = 64;

    private final List<List<Panel>> rows;

    private Plot(List<List<Panel>> rows) {
        this.rows = rows;
    }

    static Plot of(Panel panel) {
        return new Plot(List.of(List.of(panel)));
    }

    /** Some components against time, or all if none is listed, each with a band of one standard error. */
    public static Plot curves(String label, Series series, int... components) {
        int[] chosen = components.length > 0
                ? components
                : IntStream.range(0, series.size()).toArray();
        require(
                chosen.length <= MOST_CURVES,
                chosen.length + " curves cannot be told apart; list up to " + MOST_CURVES + ", or use spaceTime");
        double[] times = series.times();
        return lines(TIME, chosen, component -> {
            double[] errors = new double[times.length];
            Arrays.setAll(errors, time -> series.standardError(time, component));
            String name = chosen.length == 1 ? label : (label + " " + component).strip();
            return Curve.of(name, times, series.curve(component), errors);
        });
    }

    /** All components at the listed times, or at up to four if none is listed, with bands of one standard error. */
    public static Plot profiles(String label, Series series, int... timeIndices) {
        double[] indices = Inputs.counting(0, series.size());
        return lines("site", Inputs.snapshots(series, timeIndices), time -> {
            double[] means = series.profile(time);
            double[] errors = new double[means.length];
            Arrays.setAll(errors, component -> series.standardError(time, component));
            return Curve.of((label.isEmpty() ? "" : label + ", ") + time(series, time), indices, means, errors);
        });
    }

    /** Any curve, with a band of y ± errors if those are given. An empty label stays out of the legend. */
    public static Plot curve(String label, double[] x, double[] y, double... errors) {
        Inputs.requireOneEach(y.length, x.length, "points");
        if (errors.length > 0) {
            Inputs.requireOneEach(errors.length, x.length, "error bars");
        }
        return of(Panel.of(new Curves(List.of(Curve.of(label, x.clone(), y.clone(), errors))), "", ""));
    }

    private static Plot lines(String xLabel, int[] indices, IntFunction<Curve> curve) {
        return of(Panel.of(new Curves(Arrays.stream(indices).mapToObj(curve).toList()), xLabel, ""));
    }

    /** A value for each site of any lattice. In three dimensions it shows the mean along z, or a {@link #slice}. */
    public static Plot map(Lattice lattice, double[] values) {
        Inputs.requireOneEach(values.length, lattice.sites(), "sites");
        return of(Panel.of(Projection.ofSites(lattice), values.clone(), ""));
    }

    /** A row of {@linkplain #map maps} at the listed times, or at up to four if none is listed. */
    public static Plot maps(Lattice lattice, Series series, int... timeIndices) {
        Inputs.requireOneEach(series.size(), lattice.sites(), "sites");
        return snapshots(Projection.ofSites(lattice), series, timeIndices);
    }

    /** As {@link #maps}, for a momentum distribution on a regular lattice, with k = 0 in the middle. */
    public static Plot momentumMaps(Lattice lattice, Series series, int... timeIndices) {
        Projection momenta = Projection.ofMomenta(lattice.shape());
        Inputs.requireOneEach(series.size(), momenta.size(), "momenta");
        return snapshots(momenta, series, timeIndices);
    }

    private static Plot snapshots(Projection projection, Series series, int[] timeIndices) {
        return new Plot(List.of(Arrays.stream(Inputs.snapshots(series, timeIndices))
                .mapToObj(time -> Panel.of(projection, series.profile(time), time(series, time)))
                .toList()));
    }

    private static String time(Series series, int index) {
        return "t = " + Axis.label(series.times()[index]);
    }

    /** The components, such as the sites of a chain, against time. */
    public static Plot spaceTime(Series series) {
        return heatMap(Inputs.counting(0, series.size()), series.times(), series.means())
                .labels("site", TIME);
    }

    /**
     * The distance from one site against time, on any lattice. Distances go to the nearest periodic image, and are
     * rounded to whole bond lengths. The colour is the mean over the sites at a distance. On a graph without positions
     * the distance is the number of bonds, and sites that none reaches are left out.
     */
    public static Plot spaceTime(Lattice lattice, Series series, int origin) {
        Inputs.requireOneEach(series.size(), lattice.sites(), "sites");
        Distances from = Distances.from(lattice, origin);
        int[] sites = IntStream.range(0, lattice.sites())
                .filter(site -> !Double.isNaN(from.bySite()[site]))
                .toArray();
        double[] distances =
                Arrays.stream(sites).mapToDouble(site -> from.bySite()[site]).toArray();
        double[] shells = Projection.distinct(distances);
        int[] shellOf = Arrays.stream(distances)
                .mapToInt(distance -> Arrays.binarySearch(shells, distance))
                .toArray();
        double[][] means = new double[series.times().length][];
        Arrays.setAll(means, time -> Projection.means(series.profile(time), sites, shellOf, shells.length));
        return heatMap(shells, series.times(), means).labels(from.label(), TIME);
    }

    /** Any table as colours, with {@code values[j][i]} at (x[i], y[j]). The coordinates increase, evenly or not. */
    public static Plot heatMap(double[] x, double[] y, double[][] values) {
        Inputs.requireOneEach(values.length, y.length, "coordinates y");
        Arrays.stream(values).forEach(row -> Inputs.requireOneEach(row.length, x.length, "coordinates x"));
        double[] cells = Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray();
        return of(Panel.of(Cells.chart(Inputs.ascending(x, "x"), Inputs.ascending(y, "y"), cells), "", ""));
    }

    /** Plots side by side. Where they have several rows, each row of the one is continued by that of the next. */
    public static Plot row(Plot... plots) {
        require(plots.length > 0, "There are no plots; give at least one");
        List<List<Panel>> rows = new ArrayList<>();
        for (Plot plot : plots) {
            for (int row = 0; row < plot.rows.size(); row++) {
                if (row == rows.size()) {
                    rows.add(new ArrayList<>());
                }
                rows.get(row).addAll(plot.rows.get(row));
            }
        }
        return new Plot(rows);
    }

    /** Plots above one another. Their rows keep their own colour scales, unless you give them one {@link #range}. */
    public static Plot column(Plot... plots) {
        require(plots.length > 0, "There are no plots; give at least one");
        return new Plot(Arrays.stream(plots).flatMap(plot -> plot.rows.stream()).toList());
    }

    /** This panel of curves with those of another. It keeps its own title, labels and range. */
    public Plot and(Plot other) {
        List<Curve> both = Stream.concat(onlyCurves().stream(), other.onlyCurves().stream())
                .toList();
        return each(panel -> panel.with(new Curves(both)));
    }

    /** Draws this panel's curves dashed. */
    public Plot dashed() {
        return eachCurve(curve -> curve.with(curve.colour(), Canvas.Line.DASHED));
    }

    /** Draws this panel's curves dotted. */
    public Plot dotted() {
        return eachCurve(curve -> curve.with(curve.colour(), Canvas.Line.DOTTED));
    }

    /**
     * Gives this panel's curves one colour: 0 is black, then come red, blue, green, pink, orange and light blue, and 7
     * is black again. Otherwise they take these in turn or, if there are more than seven, go from violet to yellow.
     */
    public Plot colour(int index) {
        require(index >= 0, "The colour is " + index + "; count from 0");
        return eachCurve(curve -> curve.with(index, curve.line()));
    }

    /** Sets the title. A map still tells its time, and whether it is a slice or a mean. */
    public Plot title(String title) {
        return each(panel -> panel.titled(title));
    }

    /** Names the axes. */
    public Plot labels(String x, String y) {
        return each(panel -> panel.labelled(x, y));
    }

    /**
     * Fixes the y axis of curves, and the colour scale of maps. Values beyond it take the colour of its end. A range
     * with 0 in the middle is drawn in blue and red.
     */
    public Plot range(double low, double high) {
        Interval range = new Interval(low, high);
        require(
                Double.isFinite(range.length()) && range.withLength().equals(range),
                "The range is " + low + " to " + high + "; give finite ends, with low clearly below high");
        return each(panel -> panel.with(range));
    }

    /** Shows one layer of a lattice in place of the mean along z. Layers count from 0 at the lowest z, or at kz = 0. */
    public Plot slice(int layer) {
        require(
                rows.stream().flatMap(List::stream).anyMatch(panel -> panel.field() != null),
                "This plot has no layers; slice a map of a lattice");
        return each(panel -> panel.sliced(layer));
    }

    /** Writes a PNG or an SVG file, as the name's ending says, and makes its folder if need be. */
    public void save(Path path) throws IOException {
        String name = path.toString().toLowerCase(Locale.ROOT);
        require(
                name.endsWith(".png") || name.endsWith(".svg"),
                "The name " + path + " tells no format; end it in .png or .svg");
        write(path, render(name.endsWith(".png")));
    }

    /** As {@link #save(Path)}. */
    public void save(String path) throws IOException {
        save(Path.of(path));
    }

    static void write(Path path, byte[] content) throws IOException {
        try {
            Path folder = path.getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.write(path, content);
        } catch (IOException e) {
            throw new IOException("Cannot write " + path + " (" + e + ")", e);
        }
    }

    private byte[] render(boolean png) throws IOException {
        Figure figure = new Figure(rows);
        try {
            Canvas canvas = png
                    ? new PngCanvas(figure.width(), figure.height())
                    : new SvgCanvas(figure.width(), figure.height());
            figure.draw(canvas);
            return canvas.finish();
        } catch (LinkageError | InternalError | AWTError noGraphics) {
            throw new IOException(
                    "This Java cannot draw a PNG (" + noGraphics + "); install fontconfig and a font, start it with"
                            + " -Djava.awt.headless=true if there is no display, or save as SVG",
                    noGraphics);
        }
    }

    private Plot each(UnaryOperator<Panel> change) {
        return new Plot(
                rows.stream().map(row -> row.stream().map(change).toList()).toList());
    }

    private Plot eachCurve(UnaryOperator<Curve> change) {
        Curves changed = new Curves(onlyCurves().stream().map(change).toList());
        return each(panel -> panel.with(changed));
    }

    private List<Curve> onlyCurves() {
        if (rows.size() == 1 && rows.get(0).size() == 1 && rows.get(0).get(0).content() instanceof Curves curves) {
            return curves.curves();
        }
        throw new IllegalArgumentException(
                "This needs a single panel of curves; combine and style curves first, and then use row or column");
    }

    /** The number of panels in each row. */
    @Override
    public String toString() {
        return "Plot with rows of " + rows.stream().map(List::size).toList() + " panels";
    }
}
