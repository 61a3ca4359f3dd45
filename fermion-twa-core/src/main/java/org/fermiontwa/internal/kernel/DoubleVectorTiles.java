package org.fermiontwa.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The matrix products of {@link DoubleVectorStore}. Sums are unrolled by hand to keep them in registers.  */
final class DoubleVectorTiles {
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();
    static final int WIDTH = 2 * LANES;

    private static final boolean ADDS_DIAGONAL = SPECIES.elementSize() < Long.SIZE;

    private DoubleVectorTiles() {}

    static void sixRows(Tile tile, double[] weights, double[] data, int in, int out) {
        DoubleVector a0 = zero(SPECIES);
        DoubleVector b0 = a0;
        DoubleVector a1 = zero(SPECIES);
        DoubleVector b1 = a1;
        DoubleVector a2 = zero(SPECIES);
        DoubleVector b2 = a2;
        DoubleVector a3 = zero(SPECIES);
        DoubleVector b3 = a3;
        DoubleVector a4 = zero(SPECIES);
        DoubleVector b4 = a4;
        DoubleVector a5 = zero(SPECIES);
        DoubleVector b5 = a5;
        int[] inputs = tile.inputs();
        for (int k = 0; k < inputs.length; k++) {
            int at = in + WIDTH * inputs[k];
            DoubleVector a = fromArray(SPECIES, data, at);
            DoubleVector b = fromArray(SPECIES, data, at + LANES);
            DoubleVector w = broadcast(SPECIES, weights[6 * k]);
            a0 = a.fma(w, a0);
            b0 = b.fma(w, b0);
            w = broadcast(SPECIES, weights[6 * k + 1]);
            a1 = a.fma(w, a1);
            b1 = b.fma(w, b1);
            w = broadcast(SPECIES, weights[6 * k + 2]);
            a2 = a.fma(w, a2);
            b2 = b.fma(w, b2);
            w = broadcast(SPECIES, weights[6 * k + 3]);
            a3 = a.fma(w, a3);
            b3 = b.fma(w, b3);
            w = broadcast(SPECIES, weights[6 * k + 4]);
            a4 = a.fma(w, a4);
            b4 = b.fma(w, b4);
            w = broadcast(SPECIES, weights[6 * k + 5]);
            a5 = a.fma(w, a5);
            b5 = b.fma(w, b5);
        }
        int[] diagonal = tile.diagonal();
        if (ADDS_DIAGONAL && diagonal.length > 0) {
            a0 = a0.add(fromArray(SPECIES, data, in + WIDTH * diagonal[0]));
            b0 = b0.add(fromArray(SPECIES, data, in + WIDTH * diagonal[0] + LANES));
            a1 = a1.add(fromArray(SPECIES, data, in + WIDTH * diagonal[1]));
            b1 = b1.add(fromArray(SPECIES, data, in + WIDTH * diagonal[1] + LANES));
            a2 = a2.add(fromArray(SPECIES, data, in + WIDTH * diagonal[2]));
            b2 = b2.add(fromArray(SPECIES, data, in + WIDTH * diagonal[2] + LANES));
            a3 = a3.add(fromArray(SPECIES, data, in + WIDTH * diagonal[3]));
            b3 = b3.add(fromArray(SPECIES, data, in + WIDTH * diagonal[3] + LANES));
            a4 = a4.add(fromArray(SPECIES, data, in + WIDTH * diagonal[4]));
            b4 = b4.add(fromArray(SPECIES, data, in + WIDTH * diagonal[4] + LANES));
            a5 = a5.add(fromArray(SPECIES, data, in + WIDTH * diagonal[5]));
            b5 = b5.add(fromArray(SPECIES, data, in + WIDTH * diagonal[5] + LANES));
        }
        int[] outputs = tile.outputs();
        a0.intoArray(data, out + WIDTH * outputs[0]);
        b0.intoArray(data, out + WIDTH * outputs[0] + LANES);
        a1.intoArray(data, out + WIDTH * outputs[1]);
        b1.intoArray(data, out + WIDTH * outputs[1] + LANES);
        a2.intoArray(data, out + WIDTH * outputs[2]);
        b2.intoArray(data, out + WIDTH * outputs[2] + LANES);
        a3.intoArray(data, out + WIDTH * outputs[3]);
        b3.intoArray(data, out + WIDTH * outputs[3] + LANES);
        a4.intoArray(data, out + WIDTH * outputs[4]);
        b4.intoArray(data, out + WIDTH * outputs[4] + LANES);
        a5.intoArray(data, out + WIDTH * outputs[5]);
        b5.intoArray(data, out + WIDTH * outputs[5] + LANES);
    }

    /** (u + iv)(x + iy) = u(x + y) − (u + v)y + i[u(x + y) + (v − u)x]. */
    static void twoComplexRows(Tile tile, double[] weights, double[] data, int in, int out) {
        DoubleVector aBoth0 = zero(SPECIES);
        DoubleVector bBoth0 = zero(SPECIES);
        DoubleVector aRe0 = zero(SPECIES);
        DoubleVector bRe0 = zero(SPECIES);
        DoubleVector aIm0 = zero(SPECIES);
        DoubleVector bIm0 = zero(SPECIES);
        DoubleVector aBoth1 = zero(SPECIES);
        DoubleVector bBoth1 = zero(SPECIES);
        DoubleVector aRe1 = zero(SPECIES);
        DoubleVector bRe1 = zero(SPECIES);
        DoubleVector aIm1 = zero(SPECIES);
        DoubleVector bIm1 = zero(SPECIES);
        int[] inputs = tile.inputs();
        for (int k = 0; k < inputs.length; k++) {
            int at = in + WIDTH * inputs[k];
            DoubleVector aRe = fromArray(SPECIES, data, at);
            DoubleVector bRe = fromArray(SPECIES, data, at + LANES);
            DoubleVector aIm = fromArray(SPECIES, data, at + WIDTH);
            DoubleVector bIm = fromArray(SPECIES, data, at + WIDTH + LANES);
            DoubleVector aBoth = aRe.add(aIm);
            DoubleVector bBoth = bRe.add(bIm);
            DoubleVector w = broadcast(SPECIES, weights[6 * k]);
            aBoth0 = aBoth.fma(w, aBoth0);
            bBoth0 = bBoth.fma(w, bBoth0);
            w = broadcast(SPECIES, weights[6 * k + 1]);
            aRe0 = aRe.fma(w, aRe0);
            bRe0 = bRe.fma(w, bRe0);
            w = broadcast(SPECIES, weights[6 * k + 2]);
            aIm0 = aIm.fma(w, aIm0);
            bIm0 = bIm.fma(w, bIm0);
            w = broadcast(SPECIES, weights[6 * k + 3]);
            aBoth1 = aBoth.fma(w, aBoth1);
            bBoth1 = bBoth.fma(w, bBoth1);
            w = broadcast(SPECIES, weights[6 * k + 4]);
            aRe1 = aRe.fma(w, aRe1);
            bRe1 = bRe.fma(w, bRe1);
            w = broadcast(SPECIES, weights[6 * k + 5]);
            aIm1 = aIm.fma(w, aIm1);
            bIm1 = bIm.fma(w, bIm1);
        }
        DoubleVector a0 = aBoth0.sub(aIm0);
        DoubleVector b0 = bBoth0.sub(bIm0);
        DoubleVector a1 = aBoth0.add(aRe0);
        DoubleVector b1 = bBoth0.add(bRe0);
        DoubleVector a2 = aBoth1.sub(aIm1);
        DoubleVector b2 = bBoth1.sub(bIm1);
        DoubleVector a3 = aBoth1.add(aRe1);
        DoubleVector b3 = bBoth1.add(bRe1);
        int[] diagonal = tile.diagonal();
        if (ADDS_DIAGONAL && diagonal.length > 0) {
            a0 = a0.add(fromArray(SPECIES, data, in + WIDTH * diagonal[0]));
            b0 = b0.add(fromArray(SPECIES, data, in + WIDTH * diagonal[0] + LANES));
            a1 = a1.add(fromArray(SPECIES, data, in + WIDTH * diagonal[1]));
            b1 = b1.add(fromArray(SPECIES, data, in + WIDTH * diagonal[1] + LANES));
            a2 = a2.add(fromArray(SPECIES, data, in + WIDTH * diagonal[2]));
            b2 = b2.add(fromArray(SPECIES, data, in + WIDTH * diagonal[2] + LANES));
            a3 = a3.add(fromArray(SPECIES, data, in + WIDTH * diagonal[3]));
            b3 = b3.add(fromArray(SPECIES, data, in + WIDTH * diagonal[3] + LANES));
        }
        int[] outputs = tile.outputs();
        a0.intoArray(data, out + WIDTH * outputs[0]);
        b0.intoArray(data, out + WIDTH * outputs[0] + LANES);
        a1.intoArray(data, out + WIDTH * outputs[1]);
        b1.intoArray(data, out + WIDTH * outputs[1] + LANES);
        a2.intoArray(data, out + WIDTH * outputs[2]);
        b2.intoArray(data, out + WIDTH * outputs[2] + LANES);
        a3.intoArray(data, out + WIDTH * outputs[3]);
        b3.intoArray(data, out + WIDTH * outputs[3] + LANES);
    }

    static void oneRow(Tile tile, double[] weights, double[] data, int in, int out) {
        DoubleVector a = zero(SPECIES);
        DoubleVector b = a;
        int[] inputs = tile.inputs();
        for (int k = 0; k < inputs.length; k++) {
            DoubleVector w = broadcast(SPECIES, weights[k]);
            a = fromArray(SPECIES, data, in + WIDTH * inputs[k]).fma(w, a);
            b = fromArray(SPECIES, data, in + WIDTH * inputs[k] + LANES).fma(w, b);
        }
        int[] diagonal = tile.diagonal();
        if (ADDS_DIAGONAL && diagonal.length > 0) {
            a = a.add(fromArray(SPECIES, data, in + WIDTH * diagonal[0]));
            b = b.add(fromArray(SPECIES, data, in + WIDTH * diagonal[0] + LANES));
        }
        a.intoArray(data, out + WIDTH * tile.outputs()[0]);
        b.intoArray(data, out + WIDTH * tile.outputs()[0] + LANES);
    }

    static void fourByFour(double[] data, int i, int j, int stride, int at) {
        DoubleVector p00 = zero(SPECIES);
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
            DoubleVector r0 = fromArray(SPECIES, data, j + k);
            DoubleVector r1 = fromArray(SPECIES, data, j + stride + k);
            DoubleVector r2 = fromArray(SPECIES, data, j + 2 * stride + k);
            DoubleVector r3 = fromArray(SPECIES, data, j + 3 * stride + k);
            DoubleVector l = fromArray(SPECIES, data, i + k);
            p00 = l.fma(r0, p00);
            p01 = l.fma(r1, p01);
            p02 = l.fma(r2, p02);
            p03 = l.fma(r3, p03);
            l = fromArray(SPECIES, data, i + stride + k);
            p10 = l.fma(r0, p10);
            p11 = l.fma(r1, p11);
            p12 = l.fma(r2, p12);
            p13 = l.fma(r3, p13);
            l = fromArray(SPECIES, data, i + 2 * stride + k);
            p20 = l.fma(r0, p20);
            p21 = l.fma(r1, p21);
            p22 = l.fma(r2, p22);
            p23 = l.fma(r3, p23);
            l = fromArray(SPECIES, data, i + 3 * stride + k);
            p30 = l.fma(r0, p30);
            p31 = l.fma(r1, p31);
            p32 = l.fma(r2, p32);
            p33 = l.fma(r3, p33);
        }
        p00.intoArray(data, at);
        p01.intoArray(data, at + WIDTH);
        p02.intoArray(data, at + 2 * WIDTH);
        p03.intoArray(data, at + 3 * WIDTH);
        p10.intoArray(data, at + stride);
        p11.intoArray(data, at + stride + WIDTH);
        p12.intoArray(data, at + stride + 2 * WIDTH);
        p13.intoArray(data, at + stride + 3 * WIDTH);
        p20.intoArray(data, at + 2 * stride);
        p21.intoArray(data, at + 2 * stride + WIDTH);
        p22.intoArray(data, at + 2 * stride + 2 * WIDTH);
        p23.intoArray(data, at + 2 * stride + 3 * WIDTH);
        p30.intoArray(data, at + 3 * stride);
        p31.intoArray(data, at + 3 * stride + WIDTH);
        p32.intoArray(data, at + 3 * stride + 2 * WIDTH);
        p33.intoArray(data, at + 3 * stride + 3 * WIDTH);
    }
}
