package org.fermiontwa.exact.internal;

import org.fermiontwa.internal.ComplexVectors;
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
            int first = index * FactorMatrix.SLAB_ROWS;
            boolean real = slab.imaginary().length == 0;
            for (int row = Math.max(from, first); row < Math.min(to, first + FactorMatrix.SLAB_ROWS); row++) {
                if (f == last && yStride == 2) {
                    gather(slab, row - first, re, im, x, xAt, y, yAt + 2 * row);
                    continue;
                }
                for (int k = slab.starts()[row - first]; k < slab.starts()[row - first + 1]; k++) {
                    double a = slab.real()[k];
                    double b = real ? 0 : slab.imaginary()[k];
                    descend(
                            f,
                            re * a - im * b,
                            re * b + im * a,
                            x,
                            xAt + slab.columns()[k] * xStride,
                            y,
                            yAt + row * yStride);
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

    private static void gather(
            FactorMatrix.Slab slab, int row, double re, double im, double[] x, int xAt, double[] y, int yAt) {
        boolean complex = slab.imaginary().length > 0;
        double sumRe = 0;
        double sumIm = 0;
        for (int k = slab.starts()[row], end = slab.starts()[row + 1]; k < end; k++) {
            int at = xAt + 2 * slab.columns()[k];
            sumRe += slab.real()[k] * x[at];
            sumIm += slab.real()[k] * x[at + 1];
            if (complex) {
                sumRe -= slab.imaginary()[k] * x[at + 1];
                sumIm += slab.imaginary()[k] * x[at];
            }
        }
        y[yAt] += re * sumRe - im * sumIm;
        y[yAt + 1] += re * sumIm + im * sumRe;
    }
}
