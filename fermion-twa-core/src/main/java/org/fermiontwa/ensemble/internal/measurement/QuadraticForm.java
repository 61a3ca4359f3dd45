package org.fermiontwa.ensemble.internal.measurement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.internal.Variable;

/**
 * The terms of degree two of a symbol that couples nearly all pairs of its variables, as
 *
 * <pre>  xᵀSx = Σ_k (u_k · x)(v_k · x) + xᵀRx</pre>
 *
 * <p>in the real and imaginary parts x of those variables. The square of a collective spin, or a structure factor, has
 * a few products and a remainder R that is sparse, so its cost is linear in the sites. The products are found by
 * Gaussian elimination, and R is whatever they leave: nothing is assumed of S, and only rounding errors are dropped.
 * Immutable.
 */
final class QuadraticForm {
    /** Fewer terms are quick enough one by one. */
    private static final int FEWEST_TERMS = 256;
    /** S is held whole while it is factorised, so at least one of this many entries must have a term. */
    private static final int ENTRIES_PER_TERM = 16;
    /** A structure factor of all three spin components has rank 6, and each unlucky pivot adds one. */
    private static final int MOST_PRODUCTS = 12;
    /** The entries in a row of R that count as sparse, at first and more for each product. */
    private static final int SPARSE_ROW = 4;
    /** What is left of an entry that the products account for, relative to their largest. */
    private static final double ROUNDING = 1e-14;
    /** A product this much larger than every entry of S would lose digits to cancellation. */
    private static final double MOST_GROWTH = 100;

    private static final int PIVOT_CANDIDATES = 8;

    /** Where each x lies among the (re, im) pairs of the variables. */
    private final int[] places;

    private final List<double[]> lefts = new ArrayList<>();
    private final List<double[]> rights = new ArrayList<>();

    // The upper triangle of R + Rᵀ, with R's own diagonal, by rows.
    private final int[] rowStarts;
    private final int[] columns;
    private final double[] entries;

    /** The form of those terms that have degree two, if it pays. Values are (re, im) of the ascending variables. */
    static Optional<QuadraticForm> of(Terms terms, long[] variables) {
        if (terms.size() < FEWEST_TERMS) {
            return Optional.empty();
        }
        BitSet used = new BitSet();
        long count = 0;
        for (int term = 0; term < terms.size(); term++) {
            if (terms.length(term) == 2) {
                count++;
                for (long variable : terms.monomial(term)) {
                    int place = place(variable, variables);
                    used.set(place, place + (Variable.isDiagonal(variable) ? 1 : 2));
                }
            }
        }
        return count >= FEWEST_TERMS && Math.pow(used.cardinality(), 2) <= (double) ENTRIES_PER_TERM * count
                ? Optional.of(new QuadraticForm(terms, variables, used.stream().toArray()))
                : Optional.empty();
    }

    /** A variable and its conjugate share their real coordinates: those of whichever comes first. */
    private static int place(long variable, long[] variables) {
        int first = Arrays.binarySearch(variables, Math.min(variable, Variable.conjugate(variable)));
        return 2 * (first >= 0 ? first : Arrays.binarySearch(variables, variable));
    }

    private QuadraticForm(Terms terms, long[] variables, int[] places) {
        this.places = places;
        int size = places.length;
        double[][] rest = new double[size][size];
        fill(rest, terms, variables);
        double negligible = factorise(rest);
        if (Double.isNaN(negligible)) {
            lefts.clear();
            rights.clear();
            fill(rest, terms, variables);
            negligible = 0;
        }
        rowStarts = new int[size + 1];
        IntStream.Builder keptColumns = IntStream.builder();
        DoubleStream.Builder keptEntries = DoubleStream.builder();
        for (int row = 0; row < size; row++) {
            rowStarts[row + 1] = rowStarts[row];
            for (int column = row; column < size; column++) {
                double entry = rest[row][column] + (column == row ? 0 : rest[column][row]);
                if (Math.abs(entry) > 2 * negligible) {
                    keptColumns.add(column);
                    keptEntries.add(entry);
                    rowStarts[row + 1]++;
                }
            }
        }
        columns = keptColumns.build().toArray();
        entries = keptEntries.build().toArray();
    }

    /** Overwrites a matrix with the symmetric S. A term gives Re c (a + i s a′)(b + i t b′), for signs s and t. */
    private void fill(double[][] matrix, Terms terms, long[] variables) {
        Arrays.stream(matrix).forEach(row -> Arrays.fill(row, 0));
        int[] index = new int[2];
        int[] sign = new int[2];
        for (int term = 0; term < terms.size(); term++) {
            if (terms.length(term) == 2) {
                for (int k = 0; k < 2; k++) {
                    long variable = terms.variable(term, k);
                    int place = place(variable, variables);
                    index[k] = Arrays.binarySearch(places, place);
                    sign[k] = Variable.isDiagonal(variable) ? 0 : variables[place / 2] == variable ? 1 : -1;
                }
                add(matrix, index[0], index[1], terms.re(term));
                add(matrix, index[0] + 1, index[1], -sign[0] * terms.im(term));
                add(matrix, index[0], index[1] + 1, -sign[1] * terms.im(term));
                add(matrix, index[0] + 1, index[1] + 1, -sign[0] * sign[1] * terms.re(term));
            }
        }
    }

    private static void add(double[][] matrix, int a, int b, double coefficient) {
        if (coefficient != 0) {
            matrix[a][b] += coefficient / 2;
            matrix[b][a] += coefficient / 2;
        }
    }

    /**
     * Takes products out of a matrix until it is sparse, and gives the size below which its entries are rounding
     * errors, or NaN if it stays dense. A pivot is the largest of a few typical entries. The very largest would often
     * be one of the sparse part, such as a site's own term, and would take out nothing.
     */
    private double factorise(double[][] rest) {
        int size = rest.length;
        double scale =
                Arrays.stream(rest).mapToDouble(QuadraticForm::largest).max().orElse(0);
        double negligible = 0;
        while (true) {
            Checks.checkInterrupt();
            double threshold = negligible;
            long count =
                    Arrays.stream(rest).mapToLong(row -> count(row, threshold)).sum();
            if (count <= SPARSE_ROW * (2L + lefts.size()) * size) {
                return negligible;
            }
            if (lefts.size() == MOST_PRODUCTS) {
                return Double.NaN;
            }
            int[] pivot = pivot(rest, threshold, count);
            double[] right = rest[pivot[0]].clone();
            double[] left = new double[size];
            Arrays.setAll(left, row -> rest[row][pivot[1]] / right[pivot[1]]);
            double largest = largest(left) * largest(right);
            if (largest > MOST_GROWTH * scale) {
                return Double.NaN;
            }
            negligible = Math.max(negligible, ROUNDING * largest);
            for (int row = 0; row < size; row++) {
                for (int column = 0; column < size; column++) {
                    rest[row][column] -= left[row] * right[column];
                }
            }
            lefts.add(left);
            rights.add(right);
        }
    }

    /** The row and column of the largest among some evenly spaced entries above the threshold. */
    private static int[] pivot(double[][] rest, double threshold, long count) {
        int[] best = {0, 0};
        double largest = 0;
        long spacing = count / PIVOT_CANDIDATES;
        // The offset keeps the candidates off the diagonal, where even spacing alone would put them all.
        long wait = Math.floorMod(RandomStream.mix(count), spacing);
        for (int row = 0; row < rest.length; row++) {
            for (int column = 0; column < rest.length; column++) {
                double size = Math.abs(rest[row][column]);
                if (size > threshold && wait-- == 0) {
                    wait = spacing;
                    best = size > largest ? new int[] {row, column} : best;
                    largest = Math.max(largest, size);
                }
            }
        }
        return best;
    }

    private static int count(double[] row, double threshold) {
        int count = 0;
        for (double entry : row) {
            count += Math.abs(entry) > threshold ? 1 : 0;
        }
        return count;
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    /** The multiplications that a value takes. */
    long cost() {
        return 2L * lefts.size() * places.length + entries.length;
    }

    double value(double[] values) {
        double[] x = new double[places.length];
        for (int k = 0; k < x.length; k++) {
            x[k] = values[places[k]];
        }
        double total = 0;
        for (int product = 0; product < lefts.size(); product++) {
            total += dot(lefts.get(product), x) * dot(rights.get(product), x);
        }
        for (int row = 0; row < x.length; row++) {
            double sum = 0;
            for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
                sum += entries[k] * x[columns[k]];
            }
            total += sum * x[row];
        }
        return total;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}
