package org.fermiontwa.exact.internal;

import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.internal.kernel.CompressedRows;
import org.fermiontwa.internal.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * A Kronecker product of factor matrices, from one sector to another. Factors without a matrix are identities, and
 * those at the end make contiguous runs.
 */
record ProductBlock(
        HilbertSpace.Sector target,
        HilbertSpace.Sector source,
        @Nullable FactorMatrix[] matrices,
        int last,
        int sign) {
    /** Adds {@code factor} times this, applied to x, to y; only for the first factor's states in [from, to). */
    void addTo(double factor, double[] x, double[] y, int from, int to) {
        add(0, from, to, factor * sign, 0, x, 2 * source.offset(), y, 2 * target.offset());
    }

    void forEachEntry(FockOperator.EntryVisitor visitor) {
        visit(0, target.offset(), source.offset(), sign, 0, visitor);
    }

    private void visit(int f, int row, int column, double re, double im, FockOperator.EntryVisitor visitor) {
        if (f > last) {
            for (int k = 0; k < target.strides()[f]; k++) {
                visitor.visit(row + k, column + k, re, im);
            }
            return;
        }
        int rowStride = target.strides()[f + 1];
        int columnStride = source.strides()[f + 1];
        FactorMatrix matrix = matrices[f];
        if (matrix == null) {
            for (int own = 0; own < target.strides()[f] / rowStride; own++) {
                visit(f + 1, row + own * rowStride, column + own * columnStride, re, im, visitor);
            }
        } else {
            matrix.forEachEntry((i, j, a, b) -> visit(
                    f + 1, row + i * rowStride, column + j * columnStride, re * a - im * b, re * b + im * a, visitor));
        }
    }

    private void add(int f, int from, int to, double re, double im, double[] x, int xAt, double[] y, int yAt) {
        int yStride = 2 * target.strides()[f + 1];
        int xStride = 2 * source.strides()[f + 1];
        FactorMatrix matrix = matrices[f];
        if (matrix == null) {
            for (int row = from; row < to; row++) {
                descend(f, re, im, x, xAt + row * xStride, y, yAt + row * yStride);
            }
            return;
        }
        for (int index = from / FactorMatrix.SLAB_ROWS; index * FactorMatrix.SLAB_ROWS < to; index++) {
            FactorMatrix.Slab slab = matrix.slab(index);
            CompressedRows rows = slab.real();
            int first = index * FactorMatrix.SLAB_ROWS;
            int begin = Math.max(from - first, 0);
            int end = Math.min(to - first, rows.count());
            int out = yAt + first * yStride;
            boolean real = slab.imaginary().length == 0;
            if (f == last && yStride == 2 && slab.rowOfEntry().length == rows.values().length) {
                scatter(slab, begin, end, re, im, x, xAt, y, out);
            } else if (f == last && yStride == 2) {
                gather(slab, begin, end, re, im, x, xAt, y, out);
            } else if (f == last && real && im == 0) {
                for (int row = begin; row < end; row++) {
                    Kernels.best().arrays().addProduct(y, out + row * yStride, re, rows, row, x, xAt, yStride);
                }
            } else {
                for (int row = begin; row < end; row++) {
                    for (int k = rows.starts()[row]; k < rows.starts()[row + 1]; k++) {
                        double a = rows.values()[k];
                        double b = real ? 0 : slab.imaginary()[k];
                        int in = xAt + rows.columns()[k] * xStride;
                        descend(f, re * a - im * b, re * b + im * a, x, in, y, out + row * yStride);
                    }
                }
            }
        }
    }

    private void descend(int f, double re, double im, double[] x, int xAt, double[] y, int yAt) {
        int length = 2 * target.strides()[f + 1];
        if (f < last) {
            add(f + 1, 0, target.strides()[f + 1] / target.strides()[f + 2], re, im, x, xAt, y, yAt);
        } else {
            ComplexVectors.add(re, im, x, xAt, y, yAt, length);
        }
    }

    /** The rows from {@code begin} to {@code end} of a matrix on the factor that varies fastest. */
    private static void gather(
            FactorMatrix.Slab slab,
            int begin,
            int end,
            double re,
            double im,
            double[] x,
            int xAt,
            double[] y,
            int yAt) {
        int[] starts = slab.real().starts();
        int[] columns = slab.real().columns();
        double[] real = slab.real().values();
        double[] imaginary = slab.imaginary();
        for (int row = begin, k = starts[begin]; row < end; row++) {
            double sumRe = 0;
            double sumIm = 0;
            for (int stop = starts[row + 1]; k < stop; k++) {
                int at = xAt + 2 * columns[k];
                sumRe += real[k] * x[at];
                sumIm += real[k] * x[at + 1];
                if (imaginary.length > 0) {
                    sumRe -= imaginary[k] * x[at + 1];
                    sumIm += imaginary[k] * x[at];
                }
            }
            y[yAt + 2 * row] += re * sumRe - im * sumIm;
            y[yAt + 2 * row + 1] += re * sumIm + im * sumRe;
        }
    }

    /** The same by entries, where most rows are empty and a loop over them would mispredict its branches. */
    private static void scatter(
            FactorMatrix.Slab slab,
            int begin,
            int end,
            double re,
            double im,
            double[] x,
            int xAt,
            double[] y,
            int yAt) {
        int[] rows = slab.rowOfEntry();
        int[] columns = slab.real().columns();
        double[] values = slab.real().values();
        for (int k = slab.real().starts()[begin], stop = slab.real().starts()[end]; k < stop; k++) {
            double a = values[k] * x[xAt + 2 * columns[k]];
            double b = values[k] * x[xAt + 2 * columns[k] + 1];
            y[yAt + 2 * rows[k]] += re * a - im * b;
            y[yAt + 2 * rows[k] + 1] += re * b + im * a;
        }
    }
}
