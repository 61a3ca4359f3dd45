package org.fermiontwa.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the widest vectors of this processor. Sums are unrolled by hand to keep them in registers. */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int WIDTH = 2 * LANES;

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void multiply(Tile[] tiles, double[] data, int in, int out) {
        for (Tile tile : tiles) {
            switch (tile.outputs().length) {
                case 6 -> sixRows(tile, data, in, out);
                case 5 -> fiveRows(tile, data, in, out);
                case Tile.COMPLEX -> twoComplexRows(tile, data, in, out);
                default ->
                    sumRows(data, in, tile.inputs(), tile.weights(), tile.inputs().length, out + tile.outputs()[0]);
            }
        }
    }

    private static void sixRows(Tile tile, double[] data, int in, int out) {
        DoubleVector a0 = DoubleVector.zero(SPECIES);
        DoubleVector b0 = a0;
        DoubleVector a1 = DoubleVector.zero(SPECIES);
        DoubleVector b1 = a1;
        DoubleVector a2 = DoubleVector.zero(SPECIES);
        DoubleVector b2 = a2;
        DoubleVector a3 = DoubleVector.zero(SPECIES);
        DoubleVector b3 = a3;
        DoubleVector a4 = DoubleVector.zero(SPECIES);
        DoubleVector b4 = a4;
        DoubleVector a5 = DoubleVector.zero(SPECIES);
        DoubleVector b5 = a5;
        int[] inputs = tile.inputs();
        double[] weights = tile.weights();
        for (int k = 0; k < inputs.length; k++) {
            int at = in + inputs[k];
            DoubleVector a = load(data, at);
            DoubleVector b = load(data, at + LANES);
            DoubleVector w = DoubleVector.broadcast(SPECIES, weights[6 * k]);
            a0 = a.fma(w, a0);
            b0 = b.fma(w, b0);
            w = DoubleVector.broadcast(SPECIES, weights[6 * k + 1]);
            a1 = a.fma(w, a1);
            b1 = b.fma(w, b1);
            w = DoubleVector.broadcast(SPECIES, weights[6 * k + 2]);
            a2 = a.fma(w, a2);
            b2 = b.fma(w, b2);
            w = DoubleVector.broadcast(SPECIES, weights[6 * k + 3]);
            a3 = a.fma(w, a3);
            b3 = b.fma(w, b3);
            w = DoubleVector.broadcast(SPECIES, weights[6 * k + 4]);
            a4 = a.fma(w, a4);
            b4 = b.fma(w, b4);
            w = DoubleVector.broadcast(SPECIES, weights[6 * k + 5]);
            a5 = a.fma(w, a5);
            b5 = b.fma(w, b5);
        }
        int[] outputs = tile.outputs();
        store(a0, b0, data, out + outputs[0]);
        store(a1, b1, data, out + outputs[1]);
        store(a2, b2, data, out + outputs[2]);
        store(a3, b3, data, out + outputs[3]);
        store(a4, b4, data, out + outputs[4]);
        store(a5, b5, data, out + outputs[5]);
    }

    private static void fiveRows(Tile tile, double[] data, int in, int out) {
        DoubleVector a0 = DoubleVector.zero(SPECIES);
        DoubleVector b0 = a0;
        DoubleVector a1 = DoubleVector.zero(SPECIES);
        DoubleVector b1 = a1;
        DoubleVector a2 = DoubleVector.zero(SPECIES);
        DoubleVector b2 = a2;
        DoubleVector a3 = DoubleVector.zero(SPECIES);
        DoubleVector b3 = a3;
        DoubleVector a4 = DoubleVector.zero(SPECIES);
        DoubleVector b4 = a4;
        int[] inputs = tile.inputs();
        double[] weights = tile.weights();
        for (int k = 0; k < inputs.length; k++) {
            int at = in + inputs[k];
            DoubleVector a = load(data, at);
            DoubleVector b = load(data, at + LANES);
            DoubleVector w = DoubleVector.broadcast(SPECIES, weights[6 * k]);
            a0 = a.fma(w, a0);
            b0 = b.fma(w, b0);
            w = DoubleVector.broadcast(SPECIES, weights[6 * k + 1]);
            a1 = a.fma(w, a1);
            b1 = b.fma(w, b1);
            w = DoubleVector.broadcast(SPECIES, weights[6 * k + 2]);
            a2 = a.fma(w, a2);
            b2 = b.fma(w, b2);
            w = DoubleVector.broadcast(SPECIES, weights[6 * k + 3]);
            a3 = a.fma(w, a3);
            b3 = b.fma(w, b3);
            w = DoubleVector.broadcast(SPECIES, weights[6 * k + 4]);
            a4 = a.fma(w, a4);
            b4 = b.fma(w, b4);
        }
        int[] outputs = tile.outputs();
        store(a0, b0, data, out + outputs[0]);
        store(a1, b1, data, out + outputs[1]);
        store(a2, b2, data, out + outputs[2]);
        store(a3, b3, data, out + outputs[3]);
        store(a4, b4, data, out + outputs[4]);
    }

    /** (u + iv)(x + iy) = u(x + y) − (u + v)y + i[u(x + y) + (v − u)x]. */
    private static void twoComplexRows(Tile tile, double[] data, int in, int out) {
        DoubleVector aBoth0 = DoubleVector.zero(SPECIES);
        DoubleVector bBoth0 = DoubleVector.zero(SPECIES);
        DoubleVector aRe0 = DoubleVector.zero(SPECIES);
        DoubleVector bRe0 = DoubleVector.zero(SPECIES);
        DoubleVector aIm0 = DoubleVector.zero(SPECIES);
        DoubleVector bIm0 = DoubleVector.zero(SPECIES);
        DoubleVector aBoth1 = DoubleVector.zero(SPECIES);
        DoubleVector bBoth1 = DoubleVector.zero(SPECIES);
        DoubleVector aRe1 = DoubleVector.zero(SPECIES);
        DoubleVector bRe1 = DoubleVector.zero(SPECIES);
        DoubleVector aIm1 = DoubleVector.zero(SPECIES);
        DoubleVector bIm1 = DoubleVector.zero(SPECIES);
        int[] inputs = tile.inputs();
        double[] weights = tile.weights();
        for (int k = 0; k < inputs.length; k++) {
            int at = in + inputs[k];
            DoubleVector aRe = load(data, at);
            DoubleVector bRe = load(data, at + LANES);
            DoubleVector aIm = load(data, at + WIDTH);
            DoubleVector bIm = load(data, at + WIDTH + LANES);
            DoubleVector aBoth = aRe.add(aIm);
            DoubleVector bBoth = bRe.add(bIm);
            DoubleVector w = DoubleVector.broadcast(SPECIES, weights[6 * k]);
            aBoth0 = aBoth.fma(w, aBoth0);
            bBoth0 = bBoth.fma(w, bBoth0);
            w = DoubleVector.broadcast(SPECIES, weights[6 * k + 1]);
            aRe0 = aRe.fma(w, aRe0);
            bRe0 = bRe.fma(w, bRe0);
            w = DoubleVector.broadcast(SPECIES, weights[6 * k + 2]);
            aIm0 = aIm.fma(w, aIm0);
            bIm0 = bIm.fma(w, bIm0);
            w = DoubleVector.broadcast(SPECIES, weights[6 * k + 3]);
            aBoth1 = aBoth.fma(w, aBoth1);
            bBoth1 = bBoth.fma(w, bBoth1);
            w = DoubleVector.broadcast(SPECIES, weights[6 * k + 4]);
            aRe1 = aRe.fma(w, aRe1);
            bRe1 = bRe.fma(w, bRe1);
            w = DoubleVector.broadcast(SPECIES, weights[6 * k + 5]);
            aIm1 = aIm.fma(w, aIm1);
            bIm1 = bIm.fma(w, bIm1);
        }
        int[] outputs = tile.outputs();
        store(aBoth0.sub(aIm0), bBoth0.sub(bIm0), data, out + outputs[0]);
        store(aBoth0.add(aRe0), bBoth0.add(bRe0), data, out + outputs[1]);
        store(aBoth1.sub(aIm1), bBoth1.sub(bIm1), data, out + outputs[2]);
        store(aBoth1.add(aRe1), bBoth1.add(bRe1), data, out + outputs[3]);
    }

    private static void sumRows(double[] data, int in, int[] inputs, double[] weights, int count, int out) {
        DoubleVector a = DoubleVector.zero(SPECIES);
        DoubleVector b = a;
        for (int k = 0; k < count; k++) {
            DoubleVector w = DoubleVector.broadcast(SPECIES, weights[k]);
            a = load(data, in + inputs[k]).fma(w, a);
            b = load(data, in + inputs[k] + LANES).fma(w, b);
        }
        store(a, b, data, out);
    }

    @Override
    public void rotate(double[] data, int offset, int rows, double[] phases, int first) {
        for (int row = 0; row < rows; row++) {
            DoubleVector cos = DoubleVector.broadcast(SPECIES, phases[first + 2 * row]);
            DoubleVector sin = DoubleVector.broadcast(SPECIES, phases[first + 2 * row + 1]);
            int at = offset + 2 * WIDTH * row;
            DoubleVector aRe = load(data, at);
            DoubleVector bRe = load(data, at + LANES);
            DoubleVector aIm = load(data, at + WIDTH);
            DoubleVector bIm = load(data, at + WIDTH + LANES);
            store(aRe.mul(cos).sub(aIm.mul(sin)), bRe.mul(cos).sub(bIm.mul(sin)), data, at);
            store(aRe.fma(sin, aIm.mul(cos)), bRe.fma(sin, bIm.mul(cos)), data, at + WIDTH);
        }
    }

    @Override
    public void mix(double[] data, int offset, int[] first, int[] second, double[] unitaries) {
        for (int k = 0; k < first.length; k++) {
            int p = offset + 2 * WIDTH * first[k];
            int q = offset + 2 * WIDTH * second[k];
            mixLanes(data, p, q, unitaries, 8 * k);
            mixLanes(data, p + LANES, q + LANES, unitaries, 8 * k);
        }
    }

    private static void mixLanes(double[] data, int p, int q, double[] unitaries, int first) {
        DoubleVector pRe = load(data, p);
        DoubleVector pIm = load(data, p + WIDTH);
        DoubleVector qRe = load(data, q);
        DoubleVector qIm = load(data, q + WIDTH);
        for (int row = 0; row < 2; row++) {
            DoubleVector aRe = DoubleVector.broadcast(SPECIES, unitaries[first + 4 * row]);
            DoubleVector aIm = DoubleVector.broadcast(SPECIES, unitaries[first + 4 * row + 1]);
            DoubleVector bRe = DoubleVector.broadcast(SPECIES, unitaries[first + 4 * row + 2]);
            DoubleVector bIm = DoubleVector.broadcast(SPECIES, unitaries[first + 4 * row + 3]);
            int at = row == 0 ? p : q;
            aRe.fma(pRe, bRe.mul(qRe)).sub(aIm.fma(pIm, bIm.mul(qIm))).intoArray(data, at);
            aRe.fma(pIm, bRe.mul(qIm)).add(aIm.fma(pRe, bIm.mul(qRe))).intoArray(data, at + WIDTH);
        }
    }

    @Override
    public void overlap(
            double[] data, int offset, int[] left, int[] right, int from, int to, boolean crossed, int sums) {
        int partner = crossed ? LANES : 0;
        for (int k = from; k < to; k++) {
            int p = offset + 2 * WIDTH * left[k];
            int q = offset + 2 * WIDTH * right[k];
            DoubleVector aRe = load(data, p);
            DoubleVector bRe = load(data, p + LANES);
            DoubleVector aIm = load(data, p + WIDTH);
            DoubleVector bIm = load(data, p + WIDTH + LANES);
            DoubleVector cRe = load(data, q + partner);
            DoubleVector dRe = load(data, q + LANES - partner);
            DoubleVector cIm = load(data, q + WIDTH + partner);
            DoubleVector dIm = load(data, q + WIDTH + LANES - partner);
            int at = sums + WIDTH * (k - from);
            DoubleVector re = aRe.fma(cRe, aIm.fma(cIm, bRe.fma(dRe, bIm.fma(dIm, load(data, at)))));
            DoubleVector im = aIm.fma(cRe, bIm.fma(dRe, load(data, at + LANES)));
            store(re, im.sub(aRe.fma(cIm, bRe.mul(dIm))), data, at);
        }
    }

    @Override
    public void density(double[] data, int offset, int rows, boolean crossed, int sums) {
        for (int row = 0; row < rows; row++) {
            int at = offset + 2 * WIDTH * row;
            DoubleVector aRe = load(data, at);
            DoubleVector bRe = load(data, at + LANES);
            DoubleVector aIm = load(data, at + WIDTH);
            DoubleVector bIm = load(data, at + WIDTH + LANES);
            int sum = sums + LANES * row;
            if (crossed) {
                DoubleVector half = aRe.fma(bRe, aIm.mul(bIm));
                half.add(half).add(load(data, sum)).intoArray(data, sum);
            } else {
                aRe.fma(aRe, aIm.fma(aIm, bRe.fma(bRe, bIm.fma(bIm, load(data, sum)))))
                        .intoArray(data, sum);
            }
        }
    }

    @Override
    public double takeSum(double[] data, int at) {
        double sum = 0;
        for (int lane = 0; lane < LANES; lane++) {
            sum += data[at + lane];
        }
        DoubleVector.zero(SPECIES).intoArray(data, at);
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
        DoubleVector w = DoubleVector.broadcast(SPECIES, factor);
        int k = 0;
        for (; k < SPECIES.loopBound(length); k += LANES) {
            load(x, xOffset + k).fma(w, load(base, baseOffset + k)).intoArray(out, outOffset + k);
        }
        for (; k < length; k++) {
            out[outOffset + k] = base[baseOffset + k] + factor * x[xOffset + k];
        }
    }

    @Override
    public void multiplyColumns(double[] data, int left, int right, int product, int size) {
        int stride = size * WIDTH;
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            for (int i = 0; i < size; i += 4) {
                for (int j = 0; j < size; j += 4) {
                    fourByFour(
                            data,
                            left + lane + i * stride,
                            right + lane + j * stride,
                            stride,
                            product + lane + i * stride + j * WIDTH);
                }
            }
        }
    }

    private static void fourByFour(double[] data, int i, int j, int stride, int at) {
        DoubleVector p00 = DoubleVector.zero(SPECIES);
        DoubleVector p01 = p00;
        DoubleVector p02 = p00;
        DoubleVector p03 = p00;
        DoubleVector p10 = p00;
        DoubleVector p11 = p00;
        DoubleVector p12 = p00;
        DoubleVector p13 = p00;
        DoubleVector p20 = p00;
        DoubleVector p21 = p00;
        DoubleVector p22 = p00;
        DoubleVector p23 = p00;
        DoubleVector p30 = p00;
        DoubleVector p31 = p00;
        DoubleVector p32 = p00;
        DoubleVector p33 = p00;
        for (int k = 0; k < stride; k += WIDTH) {
            DoubleVector r0 = load(data, j + k);
            DoubleVector r1 = load(data, j + stride + k);
            DoubleVector r2 = load(data, j + 2 * stride + k);
            DoubleVector r3 = load(data, j + 3 * stride + k);
            DoubleVector l = load(data, i + k);
            p00 = l.fma(r0, p00);
            p01 = l.fma(r1, p01);
            p02 = l.fma(r2, p02);
            p03 = l.fma(r3, p03);
            l = load(data, i + stride + k);
            p10 = l.fma(r0, p10);
            p11 = l.fma(r1, p11);
            p12 = l.fma(r2, p12);
            p13 = l.fma(r3, p13);
            l = load(data, i + 2 * stride + k);
            p20 = l.fma(r0, p20);
            p21 = l.fma(r1, p21);
            p22 = l.fma(r2, p22);
            p23 = l.fma(r3, p23);
            l = load(data, i + 3 * stride + k);
            p30 = l.fma(r0, p30);
            p31 = l.fma(r1, p31);
            p32 = l.fma(r2, p32);
            p33 = l.fma(r3, p33);
        }
        storeFour(p00, p01, p02, p03, data, at);
        storeFour(p10, p11, p12, p13, data, at + stride);
        storeFour(p20, p21, p22, p23, data, at + 2 * stride);
        storeFour(p30, p31, p32, p33, data, at + 3 * stride);
    }

    private static void storeFour(
            DoubleVector a, DoubleVector b, DoubleVector c, DoubleVector d, double[] out, int at) {
        a.intoArray(out, at);
        b.intoArray(out, at + WIDTH);
        c.intoArray(out, at + 2 * WIDTH);
        d.intoArray(out, at + 3 * WIDTH);
    }

    private static DoubleVector load(double[] data, int at) {
        return DoubleVector.fromArray(SPECIES, data, at);
    }

    private static void store(DoubleVector a, DoubleVector b, double[] data, int at) {
        a.intoArray(data, at);
        b.intoArray(data, at + LANES);
    }

    @Override
    public String toString() {
        return SPECIES.vectorBitSize() + "-bit vector kernels";
    }
}
