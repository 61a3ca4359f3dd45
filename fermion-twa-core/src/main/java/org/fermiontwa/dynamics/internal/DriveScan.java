package org.fermiontwa.dynamics.internal;

import java.util.Arrays;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.fermiontwa.operator.Drive;

/**
 * Samples a drive to find the jumps and narrow pulses that its author did not declare. It cuts the run into stretches
 * on which a polynomial follows the drive, so no step can pass over a feature unseen. What may be left over is judged
 * by its effect on the motion, and not against the rest of the drive.
 */
final class DriveScan {
    private static final int CELLS = 1 << 14;
    private static final int NODES = 17;

    /** Any stretch may use this share of the negligible area, and a longer one its share of the run. */
    private static final double LEAST_SHARE = 1.0 / 64;

    private static final double ROUNDING = 1e-12;

    private final Drive drive;
    private final double end;
    private final double negligibleArea;
    private final double[] values = new double[CELLS + 1];
    private final NavigableSet<Double> found = new TreeSet<>();
    private final double rounding;

    private DriveScan(Drive drive, double end, double negligibleArea) {
        this.drive = drive;
        this.end = end;
        this.negligibleArea = negligibleArea;
        Arrays.setAll(values, cell -> drive.value(time(cell)));
        rounding = ROUNDING * Arrays.stream(values).map(Math::abs).max().orElse(0);
        Arrays.stream(drive.breakpoints()).forEach(found::add);
    }

    /**
     * The declared breakpoints, and those found between 0 and {@code end}.
     *
     * @param negligibleArea the ∫|f| dt of features that may go unseen
     */
    static double[] breakpoints(Drive drive, double end, double negligibleArea) {
        DriveScan scan = new DriveScan(drive, end, negligibleArea);
        int from = 0;
        for (int cell = 0; cell < CELLS; cell++) {
            if (scan.breaksIn(cell)) {
                scan.resolve(from, cell);
                from = cell + 1;
            }
        }
        scan.resolve(from, CELLS);
        return scan.found.stream().mapToDouble(time -> time).toArray();
    }

    private double time(int cell) {
        return end * cell / CELLS;
    }

    /** Mirrored at the ends of the run. */
    private double change(int cell) {
        int inside = cell < 0 ? -cell : Math.min(cell, 2 * (CELLS - 1) - cell);
        return values[inside + 1] - values[inside];
    }

    private boolean breaksIn(int cell) {
        Double declared = found.ceiling(time(cell));
        if (declared != null && declared <= time(cell + 1)) {
            return true;
        }
        double bend =
                Math.min(Math.abs(change(cell - 1) - change(cell - 2)), Math.abs(change(cell + 1) - change(cell + 2)));
        double[] around = {change(cell - 2), change(cell - 1), change(cell), change(cell + 1), change(cell + 2)};
        Arrays.sort(around);
        double excess = Math.abs(change(cell) - around[2]);
        return excess > rounding + 4 * bend && findJump(cell, around[2] * CELLS / end, excess / 2);
    }

    /** Bisects the drive less its trend, which would hide a small jump. */
    private boolean findJump(int cell, double slope, double least) {
        double low = time(cell);
        double high = time(cell + 1);
        for (double middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
            if (rise(low, middle, slope) > rise(middle, high, slope)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        boolean jumps = rise(low, high, slope) > least;
        if (jumps) {
            found.add(high);
        }
        return jumps;
    }

    private double rise(double from, double to, double slope) {
        return Math.abs(drive.value(to) - drive.value(from) - slope * (to - from));
    }

    private void resolve(int from, int to) {
        if (to - from > NODES && !isPolynomial(from, to)) {
            int middle = (from + to) / 2;
            found.add(time(middle));
            resolve(from, middle);
            resolve(middle, to);
        }
    }

    /** Compares the samples with the barycentric interpolant at Chebyshev nodes. */
    private boolean isPolynomial(int from, int to) {
        double[] nodes = new double[NODES];
        double[] weights = new double[NODES];
        double[] heights = new double[NODES];
        for (int k = 0; k < NODES; k++) {
            double angle = Math.PI * (k + 0.5) / NODES;
            nodes[k] = time(from) + (time(to) - time(from)) * (1 - StrictMath.cos(angle)) / 2;
            weights[k] = (k % 2 == 0 ? 1 : -1) * StrictMath.sin(angle);
            heights[k] = drive.value(nodes[k]);
        }
        double allowed = negligibleArea * Math.max(LEAST_SHARE, (double) (to - from) / CELLS);
        double area = 0;
        for (int cell = from; cell <= to && area <= allowed; cell++) {
            double sum = 0;
            double norm = 0;
            for (int k = 0; k < NODES; k++) {
                double weight = weights[k] / (time(cell) - nodes[k]);
                sum += weight * heights[k];
                norm += weight;
            }
            // A sample on a node gives NaN, and agrees.
            double residual = Math.abs(sum / norm - values[cell]);
            area += residual > rounding ? residual * end / CELLS : 0;
        }
        return area <= allowed;
    }
}
