package org.fermiontwa.examples.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Series;
import org.knowm.xchart.HeatMapChart;

/**
 * The dynamic structure factor S(q, ω) = Σ_r ∫ dt exp(iωt − iq·r) ⟨A_r(t) B⟩ on a periodic lattice, from a result's
 * "symmetric" and "response" by site. It takes the correlation to be even in r, and ⟨A(−t) B⟩ to be ⟨A(t) B⟩*.
 *
 * @param source the site of B
 * @param highest the largest frequency of interest
 */
public record Spectrum(int[] shape, int source, double highest) {
    private static final int FEWEST_TIMES = 8;
    private static final int FREQUENCIES = 60;

    /** The most that an axis has between its labels. */
    private static final int INTERVALS = 6;

    public static boolean canTransform(double[] times) {
        return times.length >= FEWEST_TIMES && times[0] == 0;
    }

    /** At the momentum 2π·waves/L. A Hann window ends the integral, and gives each line a width of 2π/T. */
    public double at(Result result, int[] waves, double frequency) {
        return transform(
                result.times(), mode(result.get("symmetric"), waves), mode(result.get("response"), waves), frequency);
    }

    private static double transform(double[] times, double[] symmetric, double[] response, double frequency) {
        int last = times.length - 1;
        double sum = 0;
        for (int k = 0; k <= last; k++) {
            double window = Math.pow(Math.cos(Math.PI / 2 * times[k] / times[last]), 2);
            double width = (times[Math.min(last, k + 1)] - times[Math.max(0, k - 1)]) / 2;
            // ⟨A(t) B⟩ = symmetric + i response/2, and negative times add the conjugate.
            sum += window
                    * width
                    * (2 * symmetric[k] * Math.cos(frequency * times[k])
                            - response[k] * Math.sin(frequency * times[k]));
        }
        return sum;
    }

    /** Σ_r cos(q·r) of a series by site, at each time. */
    private double[] mode(Series series, int[] waves) {
        double[] sum = new double[series.curve(0).length];
        for (int site = 0; site < series.size(); site++) {
            double turns = 0;
            for (int axis = 0, stride = 1; axis < shape.length; stride *= shape[axis++]) {
                turns += (double) waves[axis] * (site / stride - source / stride) / shape[axis];
            }
            for (int time = 0; time < sum.length; time++) {
                sum[time] += Math.cos(2 * Math.PI * turns) * series.mean(time, site);
            }
        }
        return sum;
    }

    /** From q = 0 to the zone's edge along each axis in turn, and back along the diagonal if there is one. */
    private List<int[]> path() {
        int[] waves = new int[shape.length];
        List<int[]> path = new ArrayList<>(List.of(waves.clone()));
        for (int axis = 0; axis < shape.length; axis++) {
            while (waves[axis] < shape[axis] / 2) {
                waves[axis]++;
                path.add(waves.clone());
            }
        }
        boolean diagonal = shape.length > 1 && Arrays.stream(shape).allMatch(length -> length == shape[0]);
        for (int wave = shape[0] / 2 - 1; diagonal && wave > 0; wave--) {
            Arrays.fill(waves, wave);
            path.add(waves.clone());
        }
        return path;
    }

    /** Along a path through the zone, up to the highest frequency that the times resolve. */
    public HeatMapChart map(Result result) {
        double[] times = result.times();
        double longest = IntStream.range(1, times.length)
                .mapToDouble(k -> times[k] - times[k - 1])
                .max()
                .orElseThrow();
        double spacing = Math.min(highest, Math.PI / longest) / FREQUENCIES;
        List<int[]> path = path();
        List<Number[]> cells = new ArrayList<>();
        for (int q = 0; q < path.size(); q++) {
            double[] symmetric = mode(result.get("symmetric"), path.get(q));
            double[] response = mode(result.get("response"), path.get(q));
            for (int k = 0; k <= FREQUENCIES; k++) {
                cells.add(new Number[] {q, k, Math.max(0, transform(times, symmetric, response, k * spacing))});
            }
        }
        double top =
                cells.stream().mapToDouble(cell -> cell[2].doubleValue()).max().orElseThrow();
        String title = "S(q, ω), " + Plots.label(result);
        HeatMapChart chart = Charts.map(title, new double[1], 1, false, Math.max(0.01, Math.ceil(100 * top) / 100));
        chart.updateSeries(
                title,
                labels(
                        path.size(),
                        q -> Arrays.stream(path.get(q))
                                .mapToObj(String::valueOf)
                                .collect(Collectors.joining(","))),
                labels(FREQUENCIES + 1, k -> String.format(Locale.ROOT, "%.1f", k * spacing)),
                cells);
        chart.getStyler().setPlotGridLinesVisible(false).setAxisTicksMarksVisible(false);
        chart.setXAxisTitle("q (2π/L)");
        chart.setYAxisTitle("ω (J)");
        return chart;
    }

    /** A heat map prints every label, so most must be blank. */
    private static List<String> labels(int count, IntFunction<String> label) {
        int every = Math.max(1, (count + INTERVALS - 2) / INTERVALS);
        return IntStream.range(0, count)
                .mapToObj(k -> k % every == 0 ? label.apply(k) : " ")
                .toList();
    }
}
