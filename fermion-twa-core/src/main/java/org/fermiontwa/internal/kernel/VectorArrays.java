package org.fermiontwa.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fermiontwa.internal.kernel.DoubleVectorTiles.LANES;
import static org.fermiontwa.internal.kernel.DoubleVectorTiles.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** The vector kernels that work on a caller's own arrays. */
final class VectorArrays implements ArrayKernels {
    @Override
    public void addScaled(double[] y, int yAt, double factor, double[] x, int xAt, int length) {
        DoubleVector w = broadcast(SPECIES, factor);
        int k = 0;
        for (; k < SPECIES.loopBound(length); k += LANES) {
            fromArray(SPECIES, x, xAt + k)
                    .fma(w, fromArray(SPECIES, y, yAt + k))
                    .intoArray(y, yAt + k);
        }
        for (; k < length; k++) {
            y[yAt + k] += factor * x[xAt + k];
        }
    }

    /** The sums stay in registers, so y is read and written once for a row, and not once for each of its entries. */
    @Override
    public void addProduct(
            double[] y, int yAt, double factor, CompressedRows m, int row, double[] x, int xAt, int length) {
        int[] columns = m.columns();
        double[] values = m.values();
        int first = m.starts()[row];
        int end = m.starts()[row + 1];
        DoubleVector scale = broadcast(SPECIES, factor);
        int j = 0;
        for (; j + 4 * LANES <= length; j += 4 * LANES) {
            DoubleVector a = DoubleVector.zero(SPECIES);
            DoubleVector b = a;
            DoubleVector c = a;
            DoubleVector d = a;
            for (int k = first; k < end; k++) {
                DoubleVector w = broadcast(SPECIES, values[k]);
                int at = xAt + columns[k] * length + j;
                a = fromArray(SPECIES, x, at).fma(w, a);
                b = fromArray(SPECIES, x, at + LANES).fma(w, b);
                c = fromArray(SPECIES, x, at + 2 * LANES).fma(w, c);
                d = fromArray(SPECIES, x, at + 3 * LANES).fma(w, d);
            }
            a.fma(scale, fromArray(SPECIES, y, yAt + j)).intoArray(y, yAt + j);
            b.fma(scale, fromArray(SPECIES, y, yAt + j + LANES)).intoArray(y, yAt + j + LANES);
            c.fma(scale, fromArray(SPECIES, y, yAt + j + 2 * LANES)).intoArray(y, yAt + j + 2 * LANES);
            d.fma(scale, fromArray(SPECIES, y, yAt + j + 3 * LANES)).intoArray(y, yAt + j + 3 * LANES);
        }
        for (; j + LANES <= length; j += LANES) {
            DoubleVector a = DoubleVector.zero(SPECIES);
            for (int k = first; k < end; k++) {
                a = fromArray(SPECIES, x, xAt + columns[k] * length + j).fma(broadcast(SPECIES, values[k]), a);
            }
            a.fma(scale, fromArray(SPECIES, y, yAt + j)).intoArray(y, yAt + j);
        }
        for (; j < length; j += 2) {
            double re = 0;
            double im = 0;
            for (int k = first; k < end; k++) {
                int at = xAt + columns[k] * length + j;
                re += values[k] * x[at];
                im += values[k] * x[at + 1];
            }
            y[yAt + j] += factor * re;
            y[yAt + j + 1] += factor * im;
        }
    }
}
