package org.fermiontwa.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fermiontwa.internal.kernel.DoubleVectorTiles.LANES;
import static org.fermiontwa.internal.kernel.DoubleVectorTiles.SPECIES;
import static org.fermiontwa.internal.kernel.DoubleVectorTiles.WIDTH;
import static org.fermiontwa.internal.kernel.SymmetricMatrix.GROUP;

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

    static void commute(double[] data, Commutators of) {
        int size = of.a().size();
        for (int p = 0; p < size; p++) {
            addToSum(data, of, p);
            int q = 0;
            for (; q + GROUP <= size; q += GROUP) {
                fourEntries(data, of, p, q);
            }
            for (; q < size; q++) {
                oneEntry(data, of, p, q);
            }
        }
    }

    /** The entries (p, q) to (p, q + 3), each summed in registers, because the matrices outgrow the second cache. */
    private static void fourEntries(double[] data, Commutators of, int p, int q) {
        int line = WIDTH * of.pitch();
        int shared = of.sharedOffset() + p * of.pitch() + q;
        int diagonal = of.diagonal() + WIDTH * q;
        DoubleVector u = fromArray(SPECIES, data, of.diagonal() + WIDTH * p);
        DoubleVector v = fromArray(SPECIES, data, of.diagonal() + WIDTH * p + LANES);
        DoubleVector a0 = u.sub(fromArray(SPECIES, data, diagonal));
        DoubleVector b0 = v.sub(fromArray(SPECIES, data, diagonal + LANES));
        DoubleVector a1 = u.sub(fromArray(SPECIES, data, diagonal + WIDTH));
        DoubleVector b1 = v.sub(fromArray(SPECIES, data, diagonal + WIDTH + LANES));
        DoubleVector a2 = u.sub(fromArray(SPECIES, data, diagonal + 2 * WIDTH));
        DoubleVector b2 = v.sub(fromArray(SPECIES, data, diagonal + 2 * WIDTH + LANES));
        DoubleVector a3 = u.sub(fromArray(SPECIES, data, diagonal + 3 * WIDTH));
        DoubleVector b3 = v.sub(fromArray(SPECIES, data, diagonal + 3 * WIDTH + LANES));
        DoubleVector w = broadcast(SPECIES, Narrow.toDouble(of.shared()[shared]));
        a0 = a0.mul(w);
        b0 = b0.mul(w);
        w = broadcast(SPECIES, Narrow.toDouble(of.shared()[shared + 1]));
        a1 = a1.mul(w);
        b1 = b1.mul(w);
        w = broadcast(SPECIES, Narrow.toDouble(of.shared()[shared + 2]));
        a2 = a2.mul(w);
        b2 = b2.mul(w);
        w = broadcast(SPECIES, Narrow.toDouble(of.shared()[shared + 3]));
        a3 = a3.mul(w);
        b3 = b3.mul(w);
        SymmetricMatrix a = of.a();
        int[] columns = a.columns();
        for (int k = a.first(p), end = a.end(p); k < end; k += GROUP) {
            int at = of.in() + columns[k] * line + WIDTH * q;
            w = broadcast(SPECIES, Narrow.toDouble(a.values()[k]));
            a0 = fromArray(SPECIES, data, at).fma(w, a0);
            b0 = fromArray(SPECIES, data, at + LANES).fma(w, b0);
            a1 = fromArray(SPECIES, data, at + WIDTH).fma(w, a1);
            b1 = fromArray(SPECIES, data, at + WIDTH + LANES).fma(w, b1);
            a2 = fromArray(SPECIES, data, at + 2 * WIDTH).fma(w, a2);
            b2 = fromArray(SPECIES, data, at + 2 * WIDTH + LANES).fma(w, b2);
            a3 = fromArray(SPECIES, data, at + 3 * WIDTH).fma(w, a3);
            b3 = fromArray(SPECIES, data, at + 3 * WIDTH + LANES).fma(w, b3);
        }
        int own = of.in() + p * line;
        for (int k = a.first(q), end = a.end(q); k < end; k += GROUP) {
            int at = own + WIDTH * columns[k];
            w = broadcast(SPECIES, Narrow.toDouble(-a.values()[k]));
            a0 = fromArray(SPECIES, data, at).fma(w, a0);
            b0 = fromArray(SPECIES, data, at + LANES).fma(w, b0);
            at = own + WIDTH * columns[k + 1];
            w = broadcast(SPECIES, Narrow.toDouble(-a.values()[k + 1]));
            a1 = fromArray(SPECIES, data, at).fma(w, a1);
            b1 = fromArray(SPECIES, data, at + LANES).fma(w, b1);
            at = own + WIDTH * columns[k + 2];
            w = broadcast(SPECIES, Narrow.toDouble(-a.values()[k + 2]));
            a2 = fromArray(SPECIES, data, at).fma(w, a2);
            b2 = fromArray(SPECIES, data, at + LANES).fma(w, b2);
            at = own + WIDTH * columns[k + 3];
            w = broadcast(SPECIES, Narrow.toDouble(-a.values()[k + 3]));
            a3 = fromArray(SPECIES, data, at).fma(w, a3);
            b3 = fromArray(SPECIES, data, at + LANES).fma(w, b3);
        }
        int to = of.slope() + q * line + WIDTH * p;
        a0.intoArray(data, to);
        b0.intoArray(data, to + LANES);
        a1.intoArray(data, to + line);
        b1.intoArray(data, to + line + LANES);
        a2.intoArray(data, to + 2 * line);
        b2.intoArray(data, to + 2 * line + LANES);
        a3.intoArray(data, to + 3 * line);
        b3.intoArray(data, to + 3 * line + LANES);
    }

    private static void oneEntry(double[] data, Commutators of, int p, int q) {
        int line = WIDTH * of.pitch();
        int left = of.diagonal() + WIDTH * p;
        int right = of.diagonal() + WIDTH * q;
        DoubleVector w = broadcast(SPECIES, Narrow.toDouble(of.shared()[of.sharedOffset() + p * of.pitch() + q]));
        DoubleVector x = fromArray(SPECIES, data, left)
                .sub(fromArray(SPECIES, data, right))
                .mul(w);
        DoubleVector y = fromArray(SPECIES, data, left + LANES)
                .sub(fromArray(SPECIES, data, right + LANES))
                .mul(w);
        SymmetricMatrix a = of.a();
        for (int k = a.first(p), end = a.end(p); k < end; k += GROUP) {
            int at = of.in() + a.columns()[k] * line + WIDTH * q;
            w = broadcast(SPECIES, Narrow.toDouble(a.values()[k]));
            x = fromArray(SPECIES, data, at).fma(w, x);
            y = fromArray(SPECIES, data, at + LANES).fma(w, y);
        }
        for (int k = a.first(q), end = a.end(q); k < end; k += GROUP) {
            int at = of.in() + p * line + WIDTH * a.columns()[k];
            w = broadcast(SPECIES, Narrow.toDouble(-a.values()[k]));
            x = fromArray(SPECIES, data, at).fma(w, x);
            y = fromArray(SPECIES, data, at + LANES).fma(w, y);
        }
        x.intoArray(data, of.slope() + q * line + WIDTH * p);
        y.intoArray(data, of.slope() + q * line + WIDTH * p + LANES);
    }

    private static void addToSum(double[] data, Commutators of, int p) {
        int diagonal = of.diagonal();
        int in = of.in() + p * WIDTH * of.pitch();
        int sum = of.sum() + p * WIDTH * of.pitch();
        DoubleVector u = fromArray(SPECIES, data, diagonal + WIDTH * p);
        DoubleVector v = fromArray(SPECIES, data, diagonal + WIDTH * p + LANES);
        for (int q = 0, end = WIDTH * of.a().size(); q < end; q += WIDTH) {
            u.sub(fromArray(SPECIES, data, diagonal + q))
                    .fma(fromArray(SPECIES, data, in + q), fromArray(SPECIES, data, sum + q))
                    .intoArray(data, sum + q);
            v.sub(fromArray(SPECIES, data, diagonal + q + LANES))
                    .fma(fromArray(SPECIES, data, in + q + LANES), fromArray(SPECIES, data, sum + q + LANES))
                    .intoArray(data, sum + q + LANES);
        }
    }
}
