package org.fermiontwa.examples.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.Point;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.HeatMapChartBuilder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Charts in one style: exact results are solid, fTWA is dashed and mean-field dotted. */
public final class Charts {
    public static final String TIME = "time t (1/J)";

    /** Okabe and Ito's palette, which survives colour blindness. */
    private static final int[] LINES = {0x000000, 0xD55E00, 0x0072B2, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9};

    private static final int[] SHADES = {0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725};

    private Charts() {}

    public static XYChart axes(String title, String xLabel, String yLabel) {
        XYChart chart = new XYChart(640, 400);
        chart.setTitle(title);
        chart.setXAxisTitle(xLabel);
        chart.setYAxisTitle(yLabel);
        style(chart.getStyler());
        chart.getStyler().setPlotGridLinesVisible(false).setLegendSeriesLineLength(32);
        chart.getStyler().setXAxisTickMarkSpacingHint(110);
        return chart;
    }

    private static void style(AxesChartStyler styler) {
        styler.setChartBackgroundColor(Color.WHITE)
                .setLegendBorderColor(Color.WHITE)
                .setChartTitleFont(new Font(Font.SANS_SERIF, Font.BOLD, 14));
        styler.setLocale(Locale.ROOT);
    }

    public static void line(XYChart chart, String label, Result.Method method, int colour, double[] x, double[] y) {
        float[] dashes = switch (method) {
            case FTWA -> new float[] {4, 3};
            case MEAN_FIELD -> new float[] {1.5f, 3};
            case EXACT -> new float[] {1, 0};
        };
        XYSeries series = chart.addSeries(label, x, y);
        Color shade = new Color(LINES[colour % LINES.length]);
        series.setMarker(x.length < 4 ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE)
                .setMarkerColor(shade)
                .setLineColor(shade)
                .setLineStyle(new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    }

    /** A colour map of values numbered x + width·y; with {@code centred}, a momentum grid with k = 0 in the middle. */
    public static HeatMapChart map(String title, double[] values, int width, boolean centred, double highest) {
        int height = values.length / width;
        // The plain constructor leaves the chart without a theme, and so without labels.
        HeatMapChart chart = new HeatMapChartBuilder().width(430).height(370).build();
        chart.setTitle(title);
        chart.setXAxisTitle(centred ? "kx (2π/L)" : "x");
        chart.setYAxisTitle(centred ? "ky (2π/L)" : "y");
        style(chart.getStyler());
        chart.getStyler()
                .setRangeColors(Arrays.stream(SHADES).mapToObj(Color::new).toArray(Color[]::new))
                .setMin(0)
                .setMax(highest)
                .setPlotContentSize(1);

        List<Integer> xs = IntStream.range(0, width)
                .mapToObj(x -> centred ? x - width / 2 : x)
                .toList();
        List<Integer> ys = IntStream.range(0, height)
                .mapToObj(y -> centred ? y - height / 2 : y)
                .toList();
        List<Number[]> cells = new ArrayList<>();
        for (int k = 0; k < values.length; k++) {
            double value =
                    values[Math.floorMod(xs.get(k % width), width) + width * Math.floorMod(ys.get(k / width), height)];
            // The colour scale ends at its limits; results.csv keeps the true value.
            cells.add(new Number[] {k % width, k / width, Math.max(0, Math.min(highest, value))});
        }
        // As text, since XChart 3.8 fails on numeric categories.
        chart.addSeries(
                title,
                xs.stream().map(String::valueOf).toList(),
                ys.stream().map(String::valueOf).toList(),
                cells);
        return chart;
    }

    /** Sites at their positions, shaded in bands. */
    public static XYChart sites(String title, Lattice lattice, double[] values) {
        double lowest = Arrays.stream(values).min().orElseThrow();
        double highest = Math.max(lowest + 0.01, Arrays.stream(values).max().orElseThrow());
        XYChart chart = axes(title, "x", "y");
        chart.getStyler()
                .setDefaultSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
                .setMarkerSize(11);
        double band = (highest - lowest) / SHADES.length;
        for (int k = SHADES.length - 1; k >= 0; k--) {
            int shade = k;
            List<Point> points = IntStream.range(0, values.length)
                    .filter(site ->
                            Math.max(0, Math.min(SHADES.length - 1, (int) ((values[site] - lowest) / band))) == shade)
                    .mapToObj(lattice::position)
                    .toList();
            if (!points.isEmpty()) {
                chart.addSeries(
                                String.format(Locale.ROOT, "%.3f to %.3f", lowest + k * band, lowest + (k + 1) * band),
                                points.stream().map(Point::x).toList(),
                                points.stream().map(Point::y).toList())
                        .setMarker(SeriesMarkers.CIRCLE)
                        .setMarkerColor(new Color(SHADES[k]));
            }
        }
        return chart;
    }
}
