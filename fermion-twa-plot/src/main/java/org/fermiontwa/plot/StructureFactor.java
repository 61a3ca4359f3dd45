package org.fermiontwa.plot;

import static org.fermiontwa.plot.Inputs.require;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.models.Lattice;

/**
 * The dynamic structure factor S(q, ω) = Σ_r ∫ dt exp(iωt − iq·r) ⟨A_r(t) B⟩ on a periodic lattice, with r counted
 * from the site of B, and ⟨A(t) B⟩ = symmetric + i response/2.
 *
 * <p>It takes the state to be stationary and the correlation to be even in r, so that ⟨A_r(−t) B⟩ = ⟨A_r(t) B⟩*. A Hann
 * window ends the integral at the last time T, and gives each line a width of 2π/T. Immutable and thread-safe.
 */
public final class StructureFactor {
    private static final int FEWEST_TIMES = 8;
    private static final int FREQUENCY_STEPS = 120;
    private static final double ROUNDING = 1e-9;

    private final int[] shape;
    private final int source;
    private final Series symmetric;
    private final Series response;
    private final double[] times;
    private final double highest;

    /** The correlation at one momentum, by time. */
    private record Mode(int[] waves, double[] symmetric, double[] response) {}

    private StructureFactor(int[] shape, int source, Series symmetric, Series response, double highest) {
        this.shape = shape;
        this.source = source;
        this.symmetric = symmetric;
        this.response = response;
        this.times = symmetric.times();
        this.highest = highest;
    }

    /**
     * From the symmetric correlation and the response of A on each site to B on the site {@code source} at time 0. The
     * lattice has one site to a cell, and the output times start at 0.
     */
    public static StructureFactor of(Lattice lattice, int source, Series symmetric, Series response) {
        int[] shape = lattice.shape();
        requirePeriodic(lattice, shape);
        require(
                source >= 0 && source < lattice.sites(),
                "The source " + source + " is no site; give 0 to " + (lattice.sites() - 1));
        Inputs.requireOneEach(symmetric.size(), lattice.sites(), "sites");
        Inputs.requireOneEach(response.size(), lattice.sites(), "sites");
        double[] times = symmetric.times();
        require(Arrays.equals(times, response.times()), "The series have different times; take both from one result");
        require(
                times.length >= FEWEST_TIMES && times[0] == 0,
                "The transform needs many times from 0 on; give at least " + FEWEST_TIMES);
        int last = times.length - 1;
        require(
                !(vanishes(symmetric, 0) && vanishes(response, 0)) || vanishes(response, last),
                "The correlations are 0 at time 0 and not later; take B at the first time 0");
        double longestStep = IntStream.rangeClosed(1, last)
                .mapToDouble(k -> times[k] - times[k - 1])
                .max()
                .orElseThrow();
        return new StructureFactor(shape, source, symmetric, response, Math.PI / longestStep);
    }

    private static boolean vanishes(Series series, int time) {
        return Arrays.stream(series.profile(time)).allMatch(value -> value == 0);
    }

    private static void requirePeriodic(Lattice lattice, int[] shape) {
        require(
                lattice.sites() == Arrays.stream(shape).reduce(1, Math::multiplyExact),
                "The lattice has several sites to a cell; transform by your own form factors, and draw a heatMap");
        for (int axis = 0, stride = 1; axis < shape.length; stride *= shape[axis++]) {
            // The two ends of a periodic axis are neighbours.
            require(
                    lattice.displacement(0, stride * (shape[axis] - 1)).length() < 1 + ROUNDING,
                    "The lattice is open along axis " + axis + ", and so has no momenta; make it periodic");
        }
    }

    /** Ends the picture and the table at this frequency, if that is below the highest which the times resolve. */
    public StructureFactor upTo(double frequency) {
        require(frequency > 0, "The highest frequency is " + frequency + "; give a positive one");
        return new StructureFactor(shape, source, symmetric, response, Math.min(highest, frequency));
    }

    /** S at the momentum with {@code waves[axis]} whole waves along each axis: q = 2π·waves/L. */
    public double at(int[] waves, double frequency) {
        Inputs.requireOneEach(waves.length, shape.length, "axes");
        return transform(line(waves, new int[shape.length], 1, 1).get(0), frequency);
    }

    /** From q = 0 to the zone's edge along each axis in turn, and back along the diagonal if the axes are equal. */
    public Plot plot() {
        List<Mode> path = path();
        double[] frequencies = frequencies();
        double[] cells = new double[path.size() * frequencies.length];
        Arrays.setAll(cells, cell -> transform(path.get(cell % path.size()), frequencies[cell / path.size()]));
        Cells chart = Cells.chart(Inputs.counting(0, path.size()), frequencies, cells);
        if (shape.length > 1) {
            List<Axis.Tick> corners = IntStream.range(0, path.size())
                    .filter(k -> isCorner(path.get(k).waves))
                    .mapToObj(k -> new Axis.Tick(k, "(" + listed(path.get(k).waves) + ")"))
                    .toList();
            chart = chart.withX(new Axis(chart.x().span(), corners));
        }
        return Plot.of(Panel.of(chart, "q (2π/L)", "ω")).title("S(q, ω)");
    }

    /**
     * Writes the picture's values, with the columns qx, qy and qz in units of 2π/L, then omega and S. It makes the
     * folder if need be.
     */
    public void writeCsv(Path path) throws IOException {
        List<String> lines = new ArrayList<>();
        lines.add(String.join(",", List.of("qx", "qy", "qz").subList(0, shape.length)) + ",omega,S");
        // The picture's path may end where it began, and the table lists that momentum once.
        Set<String> written = new HashSet<>();
        for (Mode mode : path()) {
            if (!written.add(listed(mode.waves))) {
                continue;
            }
            for (double frequency : frequencies()) {
                lines.add(listed(mode.waves) + "," + frequency + "," + transform(mode, frequency));
            }
        }
        Plot.write(path, (String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8));
    }

    private static String listed(int[] waves) {
        return Arrays.stream(waves).mapToObj(String::valueOf).collect(Collectors.joining(","));
    }

    private boolean isCorner(int[] waves) {
        return IntStream.range(0, shape.length).allMatch(axis -> waves[axis] == 0 || waves[axis] == shape[axis] / 2);
    }

    private double[] frequencies() {
        return IntStream.rangeClosed(0, FREQUENCY_STEPS)
                .mapToDouble(k -> highest * k / FREQUENCY_STEPS)
                .toArray();
    }

    /** The trapezoidal rule, in which negative times add the complex conjugate. */
    private double transform(Mode mode, double frequency) {
        int last = times.length - 1;
        double sum = 0;
        for (int k = 0; k <= last; k++) {
            double window = Math.pow(Math.cos(Math.PI / 2 * times[k] / times[last]), 2);
            double width = (times[Math.min(last, k + 1)] - times[Math.max(0, k - 1)]) / 2;
            double phase = frequency * times[k];
            sum += window * width * (2 * mode.symmetric[k] * Math.cos(phase) - mode.response[k] * Math.sin(phase));
        }
        return sum;
    }

    private List<Mode> path() {
        int[] corner = new int[shape.length];
        List<Mode> path = new ArrayList<>();
        for (int axis = 0; axis < shape.length; axis++) {
            int[] direction = new int[shape.length];
            direction[axis] = 1;
            path.addAll(line(corner, direction, shape[axis], shape[axis] / 2));
            corner[axis] = shape[axis] / 2;
        }
        boolean diagonal = shape.length > 1 && Arrays.stream(shape).allMatch(length -> length == shape[0]);
        int[] back = new int[shape.length];
        Arrays.fill(back, -1);
        path.addAll(line(corner, back, shape[0], diagonal ? shape[0] / 2 + 1 : 1));
        return path;
    }

    /**
     * Σ_r cos(q·r) of both series at the momenta start + k·direction for k below {@code count}, where the direction
     * runs along axes of one length. Sites with the same direction·r modulo that length gain the same phase from one
     * momentum to the next. They are summed first, so a whole line of momenta takes one pass over the sites.
     */
    private List<Mode> line(int[] start, int[] direction, int length, int count) {
        int[] plane = new int[symmetric.size()];
        double[] cosines = new double[plane.length];
        double[] sines = new double[plane.length];
        for (int site = 0; site < plane.length; site++) {
            double turns = 0;
            for (int axis = 0, stride = 1; axis < shape.length; stride *= shape[axis++]) {
                int offset = site / stride % shape[axis] - source / stride % shape[axis];
                turns += (double) start[axis] * offset / shape[axis];
                plane[site] = Math.floorMod(plane[site] + direction[axis] * offset, length);
            }
            cosines[site] = Math.cos(2 * Math.PI * turns);
            sines[site] = Math.sin(2 * Math.PI * turns);
        }
        List<double[][]> sums = new ArrayList<>();
        for (Series series : List.of(symmetric, response)) {
            double[][] real = new double[length][times.length];
            double[][] imaginary = new double[length][times.length];
            for (int time = 0; time < times.length; time++) {
                double[] values = series.profile(time);
                for (int site = 0; site < plane.length; site++) {
                    real[plane[site]][time] += cosines[site] * values[site];
                    imaginary[plane[site]][time] += sines[site] * values[site];
                }
            }
            sums.add(sumOverPlanes(real, imaginary, count));
        }
        return IntStream.range(0, count)
                .mapToObj(k -> new Mode(
                        IntStream.range(0, shape.length)
                                .map(axis -> start[axis] + k * direction[axis])
                                .toArray(),
                        sums.get(0)[k],
                        sums.get(1)[k]))
                .toList();
    }

    /** Re Σ_p exp(2πi k p/length) (real[p] + i imaginary[p]), by k and time. */
    private double[][] sumOverPlanes(double[][] real, double[][] imaginary, int count) {
        double[][] sums = new double[count][times.length];
        for (int k = 0; k < count; k++) {
            for (int plane = 0; plane < real.length; plane++) {
                double angle = 2 * Math.PI * k * plane / real.length;
                double cosine = Math.cos(angle);
                double sine = Math.sin(angle);
                for (int time = 0; time < times.length; time++) {
                    sums[k][time] += cosine * real[plane][time] - sine * imaginary[plane][time];
                }
            }
        }
        return sums;
    }
}
