package org.fermiontwa.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fermiontwa.internal.kernel.DoubleVectorTiles.LANES;
import static org.fermiontwa.internal.kernel.DoubleVectorTiles.SPECIES;
import static org.fermiontwa.internal.kernel.DoubleVectorTiles.WIDTH;

import jdk.incubator.vector.DoubleVector;

/** The products of {@link DoubleVectorStore} in which every column has matrices of its own. */
final class DoubleVectorCommutators {
    /** The sums of four entries are eight vectors, which with their operands fill the registers of AVX2. */
    private static final int STRIP = 4;

    private DoubleVectorCommutators() {}

    /** It goes through the matrix in strips of columns, each of which stays in the first cache. */
    static void addProduct(
            double[] data, SparseFactor w, int table, int sign, int in, int inLine, int out, int outLine) {
        // One of the two distances is that between lines of the stored matrix, and the other that between rows.
        int both = WIDTH * (w.pitch() + 1);
        int inStep = both - inLine;
        int outStep = both - outLine;
        int q = 0;
        for (; q + STRIP <= w.size(); q += STRIP) {
            fourColumns(data, w, table, sign, in + q * inStep, inLine, inStep, out + q * outStep, outLine, outStep);
        }
        for (; q < w.size(); q++) {
            oneColumn(data, w, table, sign, in + q * inStep, inLine, out + q * outStep, outLine);
        }
    }

    private static void fourColumns(
            double[] data,
            SparseFactor w,
            int table,
            int sign,
            int in,
            int inLine,
            int inStep,
            int out,
            int outLine,
            int outStep) {
        int[] bounds = w.bounds();
        int[] columns = w.columns();
        int[] rows = w.rows();
        int[] signs = w.signs();
        for (int p = 0; p < bounds.length - 1; p++) {
            int to = out + p * outLine;
            DoubleVector a0 = fromArray(SPECIES, data, to);
            DoubleVector b0 = fromArray(SPECIES, data, to + LANES);
            DoubleVector a1 = fromArray(SPECIES, data, to + outStep);
            DoubleVector b1 = fromArray(SPECIES, data, to + outStep + LANES);
            DoubleVector a2 = fromArray(SPECIES, data, to + 2 * outStep);
            DoubleVector b2 = fromArray(SPECIES, data, to + 2 * outStep + LANES);
            DoubleVector a3 = fromArray(SPECIES, data, to + 3 * outStep);
            DoubleVector b3 = fromArray(SPECIES, data, to + 3 * outStep + LANES);
            for (int k = bounds[p], end = bounds[p + 1]; k < end; k++) {
                DoubleVector factor = broadcast(SPECIES, (double) (sign * signs[k]));
                DoubleVector u =
                        fromArray(SPECIES, data, table + WIDTH * rows[k]).mul(factor);
                DoubleVector v = fromArray(SPECIES, data, table + WIDTH * rows[k] + LANES)
                        .mul(factor);
                int at = in + columns[k] * inLine;
                a0 = fromArray(SPECIES, data, at).fma(u, a0);
                b0 = fromArray(SPECIES, data, at + LANES).fma(v, b0);
                a1 = fromArray(SPECIES, data, at + inStep).fma(u, a1);
                b1 = fromArray(SPECIES, data, at + inStep + LANES).fma(v, b1);
                a2 = fromArray(SPECIES, data, at + 2 * inStep).fma(u, a2);
                b2 = fromArray(SPECIES, data, at + 2 * inStep + LANES).fma(v, b2);
                a3 = fromArray(SPECIES, data, at + 3 * inStep).fma(u, a3);
                b3 = fromArray(SPECIES, data, at + 3 * inStep + LANES).fma(v, b3);
            }
            a0.intoArray(data, to);
            b0.intoArray(data, to + LANES);
            a1.intoArray(data, to + outStep);
            b1.intoArray(data, to + outStep + LANES);
            a2.intoArray(data, to + 2 * outStep);
            b2.intoArray(data, to + 2 * outStep + LANES);
            a3.intoArray(data, to + 3 * outStep);
            b3.intoArray(data, to + 3 * outStep + LANES);
        }
    }

    private static void oneColumn(
            double[] data, SparseFactor w, int table, int sign, int in, int inLine, int out, int outLine) {
        int[] bounds = w.bounds();
        int[] columns = w.columns();
        int[] rows = w.rows();
        int[] signs = w.signs();
        for (int p = 0; p < bounds.length - 1; p++) {
            int to = out + p * outLine;
            DoubleVector a = fromArray(SPECIES, data, to);
            DoubleVector b = fromArray(SPECIES, data, to + LANES);
            for (int k = bounds[p], end = bounds[p + 1]; k < end; k++) {
                DoubleVector factor = broadcast(SPECIES, (double) (sign * signs[k]));
                int weight = table + WIDTH * rows[k];
                int at = in + columns[k] * inLine;
                a = fromArray(SPECIES, data, weight).mul(factor).fma(fromArray(SPECIES, data, at), a);
                b = fromArray(SPECIES, data, weight + LANES).mul(factor).fma(fromArray(SPECIES, data, at + LANES), b);
            }
            a.intoArray(data, to);
            b.intoArray(data, to + LANES);
        }
    }

    static void commuteDiagonals(double[] data, DiagonalCommutators of) {
        for (int p = 0; p < of.size(); p++) {
            commuteLine(data, of, p);
        }
    }

    private static void commuteLine(double[] data, DiagonalCommutators of, int p) {
        int level = of.level();
        int shift = of.shift();
        int line = WIDTH * of.pitch();
        int in = of.in() + p * line;
        int mean = of.mean() + p * line;
        int sum = of.sum() + p * line;
        DoubleVector levelA = fromArray(SPECIES, data, level + WIDTH * p);
        DoubleVector levelB = fromArray(SPECIES, data, level + WIDTH * p + LANES);
        DoubleVector shiftA = fromArray(SPECIES, data, shift + WIDTH * p);
        DoubleVector shiftB = fromArray(SPECIES, data, shift + WIDTH * p + LANES);
        for (int q = 0, end = WIDTH * of.size(), to = of.slope() + WIDTH * p; q < end; q += WIDTH, to += line) {
            DoubleVector x = fromArray(SPECIES, data, in + q);
            DoubleVector y = fromArray(SPECIES, data, in + q + LANES);
            DoubleVector u = shiftA.sub(fromArray(SPECIES, data, shift + q));
            DoubleVector v = shiftB.sub(fromArray(SPECIES, data, shift + q + LANES));
            levelA.sub(fromArray(SPECIES, data, level + q))
                    .fma(x, u.mul(fromArray(SPECIES, data, mean + q)))
                    .intoArray(data, to);
            levelB.sub(fromArray(SPECIES, data, level + q + LANES))
                    .fma(y, v.mul(fromArray(SPECIES, data, mean + q + LANES)))
                    .intoArray(data, to + LANES);
            u.fma(x, fromArray(SPECIES, data, sum + q)).intoArray(data, sum + q);
            v.fma(y, fromArray(SPECIES, data, sum + q + LANES)).intoArray(data, sum + q + LANES);
        }
    }
}
