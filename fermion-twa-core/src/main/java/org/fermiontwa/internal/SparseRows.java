package org.fermiontwa.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;

/** The nonzero entries of a Hermitian matrix, which give its scale and the errors of its eigenvectors cheaply. */
final class SparseRows {
    /** The typical entry of a larger matrix is taken from this many rows, evenly spread. */
    private static final int SAMPLED_ROWS = 200;
    /** An entry below this share of a usual row is the rounding noise of a change of basis, however many there are. */
    private static final double NOISE = 1e-14;
    /** An entry above this is never noise: it may be hopping near 1, on a lattice whose usual row is a high wall. */
    private static final double LARGEST_NOISE = 1e-3;

    private final ZMatrixRMaj matrix;
    private final int[][] columns;
    /** The length of each row without its diagonal. */
    private final double[] couplings;

    private final double typical;

    SparseRows(ZMatrixRMaj matrix) {
        this.matrix = matrix;
        int n = matrix.numRows;
        columns = new int[n][];
        couplings = new double[n];
        for (int p = 0; p < n; p++) {
            int row = p;
            columns[row] = IntStream.range(0, n)
                    .filter(column -> size(row, column) != 0)
                    .toArray();
            couplings[row] = Math.sqrt(Arrays.stream(columns[row])
                    .mapToDouble(column -> column == row ? 0 : size(row, column) * size(row, column))
                    .sum());
        }
        double[] lengths = IntStream.range(0, n)
                .mapToDouble(row -> couplings[row] + size(row, row))
                .sorted()
                .toArray();
        double noise = Math.min(LARGEST_NOISE, NOISE * lengths[n / 2]);
        typical = Median.of(IntStream.iterate(0, row -> row < n, row -> row + 1 + n / SAMPLED_ROWS)
                        .boxed()
                        .flatMapToDouble(this::sizes)
                        .filter(size -> size > noise))
                .orElse(lengths[n / 2]);
    }

    private double size(int row, int column) {
        return Math.abs(matrix.getReal(row, column)) + Math.abs(matrix.getImag(row, column));
    }

    private DoubleStream sizes(int row) {
        return Arrays.stream(columns[row]).mapToDouble(column -> size(row, column));
    }

    /** The median size of the entries that are more than noise. */
    double typical() {
        return typical;
    }

    /** A bound on the size of every eigenvalue. */
    double norm() {
        return IntStream.range(0, columns.length)
                .mapToDouble(row -> sizes(row).sum())
                .max()
                .orElse(0);
    }

    /** The levels with their errors and spreads. */
    HermitianEigen check(HermitianEigen.Unchecked levels) {
        int n = columns.length;
        double[] data = matrix.data;
        double[] errors = new double[n];
        double[] spreads = new double[n];
        for (int k = 0; k < n; k++) {
            double energy = levels.values()[k];
            double[] v = levels.vectors()[k];
            double squares = 0;
            for (int row = 0; row < n; row++) {
                double re = -energy * v[2 * row];
                double im = -energy * v[2 * row + 1];
                for (int column : columns[row]) {
                    int at = 2 * (row * n + column);
                    re += data[at] * v[2 * column] - data[at + 1] * v[2 * column + 1];
                    im += data[at] * v[2 * column + 1] + data[at + 1] * v[2 * column];
                }
                squares += re * re + im * im;
                double weight = v[2 * row] * v[2 * row] + v[2 * row + 1] * v[2 * row + 1];
                spreads[k] += weight * (couplings[row] + Math.abs(matrix.getReal(row, row) - energy));
            }
            errors[k] = Math.sqrt(squares);
        }
        return new HermitianEigen(levels.values(), levels.vectors(), errors, spreads, typical);
    }
}
