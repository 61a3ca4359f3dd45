package org.fermiontwa.internal.kernel;

/** The matrix products of {@link PlainStore}. Sums are unrolled by hand to keep them in registers. */
final class PlainTiles {
    private static final int WIDTH = 2 * PlainStore.LANES;

    /** Math.fma is very slow where the processor lacks it. */
    private static final boolean FUSED =
            HotSpot.option("UseFMA").map(Boolean::parseBoolean).orElse(false);

    private PlainTiles() {}

    /** (u + iv)(x + iy) = u(x + y) − (u + v)y + i[u(x + y) + (v − u)x]. */
    static void twoComplexRows(Tile tile, double[] weights, double[] data, int in, int out) {
        double aBoth0 = 0;
        double bBoth0 = 0;
        double aRe0 = 0;
        double bRe0 = 0;
        double aIm0 = 0;
        double bIm0 = 0;
        double aBoth1 = 0;
        double bBoth1 = 0;
        double aRe1 = 0;
        double bRe1 = 0;
        double aIm1 = 0;
        double bIm1 = 0;
        int[] inputs = tile.inputs();
        for (int k = 0; k < inputs.length; k++) {
            int at = in + WIDTH * inputs[k];
            double aRe = data[at];
            double bRe = data[at + 1];
            double aIm = data[at + WIDTH];
            double bIm = data[at + WIDTH + 1];
            double aBoth = aRe + aIm;
            double bBoth = bRe + bIm;
            double w = weights[6 * k];
            aBoth0 = fma(w, aBoth, aBoth0);
            bBoth0 = fma(w, bBoth, bBoth0);
            w = weights[6 * k + 1];
            aRe0 = fma(w, aRe, aRe0);
            bRe0 = fma(w, bRe, bRe0);
            w = weights[6 * k + 2];
            aIm0 = fma(w, aIm, aIm0);
            bIm0 = fma(w, bIm, bIm0);
            w = weights[6 * k + 3];
            aBoth1 = fma(w, aBoth, aBoth1);
            bBoth1 = fma(w, bBoth, bBoth1);
            w = weights[6 * k + 4];
            aRe1 = fma(w, aRe, aRe1);
            bRe1 = fma(w, bRe, bRe1);
            w = weights[6 * k + 5];
            aIm1 = fma(w, aIm, aIm1);
            bIm1 = fma(w, bIm, bIm1);
        }
        int[] outputs = tile.outputs();
        store(aBoth0 - aIm0, bBoth0 - bIm0, data, out + WIDTH * outputs[0]);
        store(aBoth0 + aRe0, bBoth0 + bRe0, data, out + WIDTH * outputs[1]);
        store(aBoth1 - aIm1, bBoth1 - bIm1, data, out + WIDTH * outputs[2]);
        store(aBoth1 + aRe1, bBoth1 + bRe1, data, out + WIDTH * outputs[3]);
    }

    static void twoColumns(Tile tile, double[] weights, double[] data, int in, int out) {
        double a0 = 0;
        double b0 = 0;
        double a1 = 0;
        double b1 = 0;
        double a2 = 0;
        double b2 = 0;
        double a3 = 0;
        double b3 = 0;
        double a4 = 0;
        double b4 = 0;
        double a5 = 0;
        double b5 = 0;
        int[] inputs = tile.inputs();
        int[] outputs = tile.outputs();
        for (int k = 0; k < inputs.length; k++) {
            int at = 6 * k;
            double a = data[in + WIDTH * inputs[k]];
            double b = data[in + WIDTH * inputs[k] + 1];
            a0 = fma(weights[at], a, a0);
            b0 = fma(weights[at], b, b0);
            a1 = fma(weights[at + 1], a, a1);
            b1 = fma(weights[at + 1], b, b1);
            a2 = fma(weights[at + 2], a, a2);
            b2 = fma(weights[at + 2], b, b2);
            a3 = fma(weights[at + 3], a, a3);
            b3 = fma(weights[at + 3], b, b3);
            a4 = fma(weights[at + 4], a, a4);
            b4 = fma(weights[at + 4], b, b4);
            a5 = fma(weights[at + 5], a, a5);
            b5 = fma(weights[at + 5], b, b5);
        }
        store(a0, b0, data, out + WIDTH * outputs[0]);
        store(a1, b1, data, out + WIDTH * outputs[1]);
        store(a2, b2, data, out + WIDTH * outputs[2]);
        store(a3, b3, data, out + WIDTH * outputs[3]);
        store(a4, b4, data, out + WIDTH * outputs[4]);
        store(a5, b5, data, out + WIDTH * outputs[5]);
    }

    /** The inputs are offsets, in units of {@code unit}. */
    static void sumRows(double[] data, int in, int[] inputs, int unit, double[] weights, int count, int out) {
        double p0 = 0;
        double p1 = 0;
        double p2 = 0;
        double p3 = 0;
        double p4 = 0;
        double p5 = 0;
        double p6 = 0;
        double p7 = 0;
        for (int k = 0; k < count; k++) {
            int at = in + unit * inputs[k];
            p0 += weights[k] * data[at];
            p1 += weights[k] * data[at + 1];
            p2 += weights[k] * data[at + 2];
            p3 += weights[k] * data[at + 3];
            p4 += weights[k] * data[at + 4];
            p5 += weights[k] * data[at + 5];
            p6 += weights[k] * data[at + 6];
            p7 += weights[k] * data[at + 7];
        }
        store(p0, p1, data, out);
        store(p2, p3, data, out + 2);
        store(p4, p5, data, out + 4);
        store(p6, p7, data, out + 6);
    }

    static void twoByFour(double[] data, int i, int j, int stride, int at) {
        double p00 = 0;
        double p01 = 0;
        double p02 = 0;
        double p03 = 0;
        double p10 = 0;
        double p11 = 0;
        double p12 = 0;
        double p13 = 0;
        for (int k = 0; k < stride; k += WIDTH) {
            double l0 = data[i + k];
            double l1 = data[i + stride + k];
            double r = data[j + k];
            p00 = fma(l0, r, p00);
            p10 = fma(l1, r, p10);
            r = data[j + stride + k];
            p01 = fma(l0, r, p01);
            p11 = fma(l1, r, p11);
            r = data[j + 2 * stride + k];
            p02 = fma(l0, r, p02);
            p12 = fma(l1, r, p12);
            r = data[j + 3 * stride + k];
            p03 = fma(l0, r, p03);
            p13 = fma(l1, r, p13);
        }
        storeFour(p00, p01, p02, p03, data, at);
        storeFour(p10, p11, p12, p13, data, at + stride);
    }

    private static void store(double a, double b, double[] out, int at) {
        out[at] = a;
        out[at + 1] = b;
    }

    private static void storeFour(double a, double b, double c, double d, double[] out, int at) {
        out[at] = a;
        out[at + WIDTH] = b;
        out[at + 2 * WIDTH] = c;
        out[at + 3 * WIDTH] = d;
    }

    private static double fma(double a, double b, double sum) {
        return FUSED ? Math.fma(a, b, sum) : a * b + sum;
    }
}
