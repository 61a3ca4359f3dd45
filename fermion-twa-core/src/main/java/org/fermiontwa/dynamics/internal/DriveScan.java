package org.fermiontwa.dynamics.internal;

import java.util.Arrays;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.fermiontwa.operator.Drive;

/** Samples a drive to find the jumps and narrow pulses that its author did not declare. */
final class DriveScan {
    private static final int CELLS = 1 << 14;
    /** A stretch is resolved if this many chords follow it to within {@link #RESOLVED} of its own range. */
    private static final int CHORDS = 8;

    private static final double RESOLVED = 0.1;
    private static final double NEGLIGIBLE = 1e-7;

    private final Drive drive;
    private final double end;
    private final double[] values = new double[CELLS + 1];
    private final NavigableSet<Double> found = new TreeSet<>();
    private final double noise;

    private DriveScan(Drive drive, double end) {
        this.drive = drive;
        this.end = end;
        Arrays.setAll(values, cell -> drive.value(time(cell)));
        noise = NEGLIGIBLE * Arrays.stream(values).map(Math::abs).max().orElse(0);
        Arrays.stream(drive.breakpoints()).forEach(found::add);
    }

    /** The declared breakpoints, and those found between 0 and {@code end}. */
    static double[] breakpoints(Drive drive, double end) {
        DriveScan scan = new DriveScan(drive, end);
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

    private double change(int cell) {
        return cell < 0 || cell >= CELLS ? Double.POSITIVE_INFINITY : Math.abs(values[cell + 1] - values[cell]);
    }

    private boolean breaksIn(int cell) {
        double low = time(cell);
        double high = time(cell + 1);
        Double declared = found.ceiling(low);
        if (declared != null && declared <= high) {
            return true;
        }
        if (change(cell) <= noise + 4 * Math.min(change(cell - 1), change(cell + 1))) {
            return false;
        }
        for (double middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
            double value = drive.value(middle);
            if (Math.abs(value - drive.value(low)) > Math.abs(value - drive.value(high))) {
                high = middle;
            } else {
                low = middle;
            }
        }
        boolean jumps = Math.abs(drive.value(high) - drive.value(low)) > change(cell) / 2;
        if (jumps) {
            found.add(high);
        }
        return jumps;
    }

    private void resolve(int from, int to) {
        int cells = to - from;
        if (cells < 2 * CHORDS) {
            return;
        }
        double deviation = 0;
        double lowest = values[from];
        double highest = values[from];
        for (int chord = 0; chord < CHORDS; chord++) {
            int left = from + cells * chord / CHORDS;
            int right = from + cells * (chord + 1) / CHORDS;
            for (int cell = left + 1; cell <= right; cell++) {
                double line = values[left] + (values[right] - values[left]) * (cell - left) / (right - left);
                deviation = Math.max(deviation, Math.abs(values[cell] - line));
                lowest = Math.min(lowest, values[cell]);
                highest = Math.max(highest, values[cell]);
            }
        }
        if (deviation > noise + RESOLVED * (highest - lowest)) {
            int middle = from + cells / 2;
            found.add(time(middle));
            resolve(from, middle);
            resolve(middle, to);
        }
    }
}
