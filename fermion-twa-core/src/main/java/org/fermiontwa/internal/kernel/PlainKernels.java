package org.fermiontwa.internal.kernel;

/** The kernels as scalar loops. Sums are unrolled by hand to keep them in registers. */
final class PlainKernels implements Kernels {
    private static final int LANES = 4;
    private static final int WIDTH = 2 * LANES;

    /** Math.fma is very slow where the processor lacks it. */
    private static final boolean FUSED =
            HotSpot.option("UseFMA").map(Boolean::parseBoolean).orElse(false);

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void multiply(Tile[] tiles, double[] data, int in, int out) {
        for (Tile tile : tiles) {
            if (tile.outputs().length == 1) {
                sumRows(data, in, tile.inputs(), tile.weights(), tile.inputs().length, out + tile.outputs()[0]);
            } else if (tile.outputs().length == Tile.COMPLEX) {
                for (int column = 0; column < WIDTH; column += 2) {
                    twoComplexRows(tile, data, in + column, out + column);
                }
            } else {
                for (int column = 0; column < WIDTH; column += 2) {
                    twoColumns(tile, data, in + column, out + column);
                }
            }
        }
    }

    /** (u + iv)(x + iy) = u(x + y) − (u + v)y + i[u(x + y) + (v − u)x]. */
    private static void twoComplexRows(Tile tile, double[] data, int in, int out) {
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
        double[] weights = tile.weights();
        for (int k = 0; k < inputs.length; k++) {
            int at = in + inputs[k];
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
        store(aBoth0 - aIm0, bBoth0 - bIm0, data, out + outputs[0]);
        store(aBoth0 + aRe0, bBoth0 + bRe0, data, out + outputs[1]);
        store(aBoth1 - aIm1, bBoth1 - bIm1, data, out + outputs[2]);
        store(aBoth1 + aRe1, bBoth1 + bRe1, data, out + outputs[3]);
    }

    private static void sumRows(double[] data, int in, int[] inputs, double[] weights, int count, int out) {
        double p0 = 0;
        double p1 = 0;
        double p2 = 0;
        double p3 = 0;
        double p4 = 0;
        double p5 = 0;
        double p6 = 0;
        double p7 = 0;
        for (int k = 0; k < count; k++) {
            int at = in + inputs[k];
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

    /** A tile of five rows has a sixth of zeros, which its fifth overwrites. */
    private static void twoColumns(Tile tile, double[] data, int in, int out) {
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
        double[] weights = tile.weights();
        for (int k = 0; k < inputs.length; k++) {
            int at = 6 * k;
            double a = data[in + inputs[k]];
            double b = data[in + inputs[k] + 1];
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
        store(a0, b0, data, out + outputs[0]);
        store(a1, b1, data, out + outputs[1]);
        store(a2, b2, data, out + outputs[2]);
        store(a3, b3, data, out + outputs[3]);
        store(a5, b5, data, out + outputs[outputs.length - 1]);
        store(a4, b4, data, out + outputs[4]);
    }

    private static void store(double a, double b, double[] out, int at) {
        out[at] = a;
        out[at + 1] = b;
    }

    @Override
    public void rotate(double[] data, int offset, int rows, double[] phases, int first) {
        for (int row = 0; row < rows; row++) {
            double cos = phases[first + 2 * row];
            double sin = phases[first + 2 * row + 1];
            int start = offset + 2 * WIDTH * row;
            for (int column = 0; column < WIDTH; column++) {
                double re = data[start + column];
                double im = data[start + WIDTH + column];
                data[start + column] = re * cos - im * sin;
                data[start + WIDTH + column] = re * sin + im * cos;
            }
        }
    }

    @Override
    public void mix(double[] data, int offset, int[] first, int[] second, double[] u) {
        for (int k = 0, at = 0; k < first.length; k++, at += 8) {
            for (int column = 0; column < WIDTH; column++) {
                int p = offset + 2 * WIDTH * first[k] + column;
                int q = offset + 2 * WIDTH * second[k] + column;
                double pRe = data[p];
                double pIm = data[p + WIDTH];
                double qRe = data[q];
                double qIm = data[q + WIDTH];
                data[p] = u[at] * pRe - u[at + 1] * pIm + u[at + 2] * qRe - u[at + 3] * qIm;
                data[p + WIDTH] = u[at] * pIm + u[at + 1] * pRe + u[at + 2] * qIm + u[at + 3] * qRe;
                data[q] = u[at + 4] * pRe - u[at + 5] * pIm + u[at + 6] * qRe - u[at + 7] * qIm;
                data[q + WIDTH] = u[at + 4] * pIm + u[at + 5] * pRe + u[at + 6] * qIm + u[at + 7] * qRe;
            }
        }
    }

    @Override
    public void overlap(
            double[] data, int offset, int[] left, int[] right, int from, int to, boolean crossed, int sums) {
        int partner = crossed ? LANES : 0;
        for (int k = from; k < to; k++) {
            double re = 0;
            double im = 0;
            for (int column = 0; column < WIDTH; column++) {
                int p = offset + 2 * WIDTH * left[k] + column;
                int q = offset + 2 * WIDTH * right[k] + (column ^ partner);
                re += data[p] * data[q] + data[p + WIDTH] * data[q + WIDTH];
                im += data[p + WIDTH] * data[q] - data[p] * data[q + WIDTH];
            }
            data[sums + WIDTH * (k - from)] += re;
            data[sums + WIDTH * (k - from) + LANES] += im;
        }
    }

    @Override
    public void density(double[] data, int offset, int rows, boolean crossed, int sums) {
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < LANES; lane++) {
                int a = offset + 2 * WIDTH * row + lane;
                int b = a + LANES;
                data[sums + LANES * row + lane] += crossed
                        ? 2 * (data[a] * data[b] + data[a + WIDTH] * data[b + WIDTH])
                        : data[a] * data[a]
                                + data[b] * data[b]
                                + data[a + WIDTH] * data[a + WIDTH]
                                + data[b + WIDTH] * data[b + WIDTH];
            }
        }
    }

    @Override
    public double takeSum(double[] data, int at) {
        double sum = data[at] + data[at + 1] + data[at + 2] + data[at + 3];
        store(0, 0, data, at);
        store(0, 0, data, at + 2);
        return sum;
    }

    @Override
    public void combine(double[] data, int out, int[] inputs, double[] weights, int count, int length) {
        for (int row = 0; row < length; row += WIDTH) {
            sumRows(data, row, inputs, weights, count, out + row);
        }
    }

    @Override
    public void addScaled(
            double[] out,
            int outOffset,
            double[] base,
            int baseOffset,
            double factor,
            double[] x,
            int xOffset,
            int length) {
        for (int k = 0; k < length; k++) {
            out[outOffset + k] = base[baseOffset + k] + factor * x[xOffset + k];
        }
    }

    @Override
    public void multiplyColumns(double[] data, int left, int right, int product, int size) {
        int stride = size * WIDTH;
        for (int i = 0; i < size; i += 2) {
            for (int j = 0; j < size; j += 4) {
                for (int column = 0; column < WIDTH; column++) {
                    twoByFour(
                            data,
                            left + column + i * stride,
                            right + column + j * stride,
                            stride,
                            product + column + i * stride + j * WIDTH);
                }
            }
        }
    }

    private static void twoByFour(double[] data, int i, int j, int stride, int at) {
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

    private static void storeFour(double a, double b, double c, double d, double[] out, int at) {
        out[at] = a;
        out[at + WIDTH] = b;
        out[at + 2 * WIDTH] = c;
        out[at + 3 * WIDTH] = d;
    }

    private static double fma(double a, double b, double sum) {
        return FUSED ? Math.fma(a, b, sum) : a * b + sum;
    }

    @Override
    public String toString() {
        return "plain kernels";
    }
}
