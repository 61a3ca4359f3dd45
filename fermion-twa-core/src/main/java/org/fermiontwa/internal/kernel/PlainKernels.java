package org.fermiontwa.internal.kernel;

/** The kernels as scalar loops. They avoid Math.fma, which is very slow where the processor lacks it. */
final class PlainKernels implements Kernels {
    private static final int LANES = 4;
    private static final int WIDTH = 2 * LANES;

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void multiply(Tile[] tiles, double[] in, int inOffset, double[] out, int outOffset) {
        for (Tile tile : tiles) {
            if (tile.outputs().length == 1) {
                oneRow(tile, in, inOffset, out, outOffset);
            } else {
                for (int column = 0; column < WIDTH; column += 2) {
                    twoColumns(tile, in, inOffset + column, out, outOffset + column);
                }
            }
        }
    }

    private static void oneRow(Tile tile, double[] in, int inOffset, double[] out, int outOffset) {
        int[] inputs = tile.inputs();
        for (int column = 0; column < WIDTH; column += 4) {
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int k = 0; k < inputs.length; k++) {
                int at = inOffset + inputs[k] + column;
                double w = tile.weights()[k];
                a += w * in[at];
                b += w * in[at + 1];
                c += w * in[at + 2];
                d += w * in[at + 3];
            }
            int at = outOffset + tile.outputs()[0] + column;
            store(a, b, out, at);
            store(c, d, out, at + 2);
        }
    }

    /** A tile of five rows computes its last one twice. */
    private static void twoColumns(Tile tile, double[] in, int inOffset, double[] out, int outOffset) {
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
        int last = outputs.length - 1;
        for (int k = 0, at = 0; k < inputs.length; k++, at += last + 1) {
            double a = in[inOffset + inputs[k]];
            double b = in[inOffset + inputs[k] + 1];
            a0 += weights[at] * a;
            b0 += weights[at] * b;
            a1 += weights[at + 1] * a;
            b1 += weights[at + 1] * b;
            a2 += weights[at + 2] * a;
            b2 += weights[at + 2] * b;
            a3 += weights[at + 3] * a;
            b3 += weights[at + 3] * b;
            a4 += weights[at + 4] * a;
            b4 += weights[at + 4] * b;
            a5 += weights[at + last] * a;
            b5 += weights[at + last] * b;
        }
        store(a0, b0, out, outOffset + outputs[0]);
        store(a1, b1, out, outOffset + outputs[1]);
        store(a2, b2, out, outOffset + outputs[2]);
        store(a3, b3, out, outOffset + outputs[3]);
        store(a4, b4, out, outOffset + outputs[4]);
        store(a5, b5, out, outOffset + outputs[last]);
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
    public void overlap(
            double[] data, int offset, int[] left, int[] right, int from, int to, boolean crossed, double[] sums) {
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
            sums[WIDTH * (k - from)] += re;
            sums[WIDTH * (k - from) + LANES] += im;
        }
    }

    @Override
    public void density(double[] data, int offset, int rows, boolean crossed, double[] sums, int first) {
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < LANES; lane++) {
                int a = offset + 2 * WIDTH * row + lane;
                int b = a + LANES;
                sums[first + LANES * row + lane] += crossed
                        ? 2 * (data[a] * data[b] + data[a + WIDTH] * data[b + WIDTH])
                        : data[a] * data[a]
                                + data[b] * data[b]
                                + data[a + WIDTH] * data[a + WIDTH]
                                + data[b + WIDTH] * data[b + WIDTH];
            }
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
    public void multiplyColumns(double[] left, double[] right, double[] product, int offset, int size) {
        int stride = size * WIDTH;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                dotColumns(
                        left,
                        offset + i * stride,
                        right,
                        offset + j * stride,
                        stride,
                        product,
                        offset + i * stride + j * WIDTH);
            }
        }
    }

    private static void dotColumns(double[] left, int i, double[] right, int j, int stride, double[] product, int at) {
        double p0 = 0;
        double p1 = 0;
        double p2 = 0;
        double p3 = 0;
        double p4 = 0;
        double p5 = 0;
        double p6 = 0;
        double p7 = 0;
        for (int k = 0; k < stride; k += WIDTH) {
            p0 += left[i + k] * right[j + k];
            p1 += left[i + k + 1] * right[j + k + 1];
            p2 += left[i + k + 2] * right[j + k + 2];
            p3 += left[i + k + 3] * right[j + k + 3];
            p4 += left[i + k + 4] * right[j + k + 4];
            p5 += left[i + k + 5] * right[j + k + 5];
            p6 += left[i + k + 6] * right[j + k + 6];
            p7 += left[i + k + 7] * right[j + k + 7];
        }
        store(p0, p1, product, at);
        store(p2, p3, product, at + 2);
        store(p4, p5, product, at + 4);
        store(p6, p7, product, at + 6);
    }

    @Override
    public String toString() {
        return "plain kernels";
    }
}
