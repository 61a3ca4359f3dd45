package org.fermiontwa.plot;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.Point;

/** Sites or momenta seen along z. Those above one another share a place in the plane, which shows their mean. */
final class Projection {
    /** Coordinates are rounded to the inverse of this, so that equal ones compare as equal. */
    private static final double RESOLUTION = 1e6;

    /** Sites on whole coordinates fill a grid of cells, unless it would have more cells than this for each site. */
    private static final int SPARSEST_GRID = 16;

    private final String prefix;
    private final double[] xs;
    private final double[] ys;
    private final double[] zs;
    private final Interval alongX;
    private final Interval alongY;
    private final double[] layers;
    private final double spacing;
    private final boolean grid;

    private Projection(String prefix, double[] xs, double[] ys, double[] zs, List<Lattice.Bond> bonds) {
        this.prefix = prefix;
        this.xs = xs;
        this.ys = ys;
        this.zs = zs;
        alongX = Interval.of(xs);
        alongY = Interval.of(ys);
        layers = distinct(zs);
        grid = (alongX.length() + 1) * (alongY.length() + 1) <= (double) SPARSEST_GRID * xs.length
                && IntStream.range(0, xs.length).allMatch(k -> xs[k] == Math.rint(xs[k]) && ys[k] == Math.rint(ys[k]));
        spacing = grid ? 1 : spacing(bonds);
    }

    static Projection ofSites(Lattice lattice) {
        double[][] coordinates = new double[3][lattice.sites()];
        for (int site = 0; site < lattice.sites(); site++) {
            Point position = lattice.position(site);
            coordinates[0][site] = position.x();
            coordinates[1][site] = position.y();
            coordinates[2][site] = position.z();
        }
        // A graph's positions may be in any unit, such as metres, so small ones are rounded more finely.
        double reach = Arrays.stream(coordinates)
                .mapToDouble(axis -> Interval.of(axis).reach())
                .max()
                .orElseThrow();
        double resolution =
                reach > 0 && reach < 1 ? RESOLUTION * Math.pow(10, -Math.floor(Math.log10(reach))) : RESOLUTION;
        for (double[] axis : coordinates) {
            // Adding 0 turns -0.0 into 0.0.
            Arrays.setAll(axis, site -> Math.rint(resolution * axis[site]) / resolution + 0.0);
        }
        return new Projection("", coordinates[0], coordinates[1], coordinates[2], lattice.bonds());
    }

    /** The momenta kx + Lx·ky + Lx·Ly·kz, with k = 0 in the middle of the plane. */
    static Projection ofMomenta(int[] shape) {
        int count = Arrays.stream(shape).reduce(1, Math::multiplyExact);
        double[][] coordinates = new double[3][count];
        for (int axis = 0, stride = 1; axis < shape.length; stride *= shape[axis++]) {
            int shift = axis < 2 ? shape[axis] / 2 : 0;
            for (int k = 0; k < count; k++) {
                coordinates[axis][k] = (k / stride + shift) % shape[axis] - shift;
            }
        }
        return new Projection("k", coordinates[0], coordinates[1], coordinates[2], List.of());
    }

    /** The different values, ascending. */
    static double[] distinct(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return IntStream.range(0, sorted.length)
                .filter(k -> k == 0 || sorted[k] > sorted[k - 1])
                .mapToDouble(k -> sorted[k])
                .toArray();
    }

    /**
     * The length of the shorter bonds in the plane; the lower quartile passes over those that wrap around a boundary.
     * Sites without bonds, or with long ones, are taken to share their rectangle evenly.
     */
    private double spacing(List<Lattice.Bond> bonds) {
        double[] lengths = bonds.stream()
                .mapToDouble(bond -> Math.hypot(xs[bond.from()] - xs[bond.to()], ys[bond.from()] - ys[bond.to()]))
                .filter(length -> length > 0)
                .sorted()
                .toArray();
        double perLayer = Math.max(2, (double) xs.length / layers.length);
        double even = Math.max(
                Math.sqrt(alongX.length() * alongY.length() / perLayer),
                Math.max(alongX.length(), alongY.length()) / (perLayer - 1));
        double spacing = lengths.length == 0 ? even : Math.min(lengths[lengths.length / 4], 2 * even);
        return spacing > 0 ? spacing : 1;
    }

    int size() {
        return xs.length;
    }

    String label(String axis) {
        return prefix.isEmpty() ? axis : prefix + axis + " (2π/L)";
    }

    /** What {@link #mean} shows, if there is a third dimension. */
    String meanInWords() {
        return layers.length == 1 ? "" : "mean along " + prefix + "z";
    }

    Content mean(double[] values) {
        return view(values, site -> true);
    }

    String sliceInWords(int layer) {
        return layers.length == 1 ? "" : "slice at " + prefix + "z = " + Axis.label(layers[layer]);
    }

    Content slice(double[] values, int layer) {
        Inputs.require(
                layer >= 0 && layer < layers.length,
                "There is no layer " + layer + "; give one from 0 to " + (layers.length - 1));
        return view(values, site -> zs[site] == layers[layer]);
    }

    private Content view(double[] values, IntPredicate shown) {
        int[] sites = IntStream.range(0, size()).filter(shown).toArray();
        int[] places = new int[sites.length];
        if (grid) {
            double[] columns = Inputs.counting(alongX.low(), (int) alongX.length() + 1);
            double[] rows = Inputs.counting(alongY.low(), (int) alongY.length() + 1);
            Arrays.setAll(
                    places, k -> (int) (xs[sites[k]] - columns[0]) + columns.length * (int) (ys[sites[k]] - rows[0]));
            return Cells.squares(columns, rows, means(values, sites, places, columns.length * rows.length));
        }
        Map<Point, Integer> known = new HashMap<>();
        Arrays.setAll(
                places,
                k -> layers.length == 1
                        ? k
                        : known.computeIfAbsent(new Point(xs[sites[k]], ys[sites[k]], 0), place -> known.size()));
        int count = Arrays.stream(places).max().orElseThrow() + 1;
        return Discs.within(
                alongX,
                alongY,
                spacing,
                means(xs, sites, places, count),
                means(ys, sites, places, count),
                means(values, sites, places, count));
    }

    /** The mean over the sites at each place, or NaN where there is none. */
    static double[] means(double[] values, int[] sites, int[] places, int count) {
        double[] sums = new double[count];
        int[] counts = new int[count];
        for (int k = 0; k < sites.length; k++) {
            sums[places[k]] += values[sites[k]];
            counts[places[k]]++;
        }
        Arrays.setAll(sums, place -> counts[place] == 0 ? Double.NaN : sums[place] / counts[place]);
        return sums;
    }
}
