package org.fermiontwa.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The matrix products of {@link DoubleVectorStore}. Sums are unrolled by hand to keep them in registers. Their ends call no helper, which the JIT would stop inlining there, and then put vectors on the heap. */
final class DoubleVectorTiles {
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();
    static final int WIDTH = 2 * LANES;

    private static final boolean ADDS_DIAGONAL = SPECIES.elementSize() < Long.SIZE;

    private DoubleVectorTiles() {}

    static void sixRows(Tile tile, double[] weights, double[] data, int in, int out) {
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
        for (int k = 0; k < inputs.length; k++) {
            int at = in + WIDTH * inputs[k];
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
        int[] diagonal = tile.diagonal();
        if (ADDS_DIAGONAL && diagonal.length > 0) {
            a0 = a0.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[0]));
            b0 = b0.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[0] + LANES));
            a1 = a1.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[1]));
            b1 = b1.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[1] + LANES));
            a2 = a2.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[2]));
            b2 = b2.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[2] + LANES));
            a3 = a3.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[3]));
            b3 = b3.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[3] + LANES));
            a4 = a4.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[4]));
            b4 = b4.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[4] + LANES));
            a5 = a5.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[5]));
            b5 = b5.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[5] + LANES));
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

    static void fiveRows(Tile tile, double[] weights, double[] data, int in, int out) {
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
        for (int k = 0; k < inputs.length; k++) {
            int at = in + WIDTH * inputs[k];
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
        int[] diagonal = tile.diagonal();
        if (ADDS_DIAGONAL && diagonal.length > 0) {
            a0 = a0.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[0]));
            b0 = b0.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[0] + LANES));
            a1 = a1.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[1]));
            b1 = b1.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[1] + LANES));
            a2 = a2.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[2]));
            b2 = b2.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[2] + LANES));
            a3 = a3.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[3]));
            b3 = b3.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[3] + LANES));
            a4 = a4.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[4]));
            b4 = b4.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[4] + LANES));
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
    }

    /** (u + iv)(x + iy) = u(x + y) − (u + v)y + i[u(x + y) + (v − u)x]. */
    static void twoComplexRows(Tile tile, double[] weights, double[] data, int in, int out) {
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
        for (int k = 0; k < inputs.length; k++) {
            int at = in + WIDTH * inputs[k];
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
            a0 = a0.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[0]));
            b0 = b0.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[0] + LANES));
            a1 = a1.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[1]));
            b1 = b1.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[1] + LANES));
            a2 = a2.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[2]));
            b2 = b2.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[2] + LANES));
            a3 = a3.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[3]));
            b3 = b3.add(DoubleVector.fromArray(SPECIES, data, in + WIDTH * diagonal[3] + LANES));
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
        DoubleVector a = DoubleVector.zero(SPECIES);
        DoubleVector b = a;
        int[] inputs = tile.inputs();
        for (int k = 0; k < inputs.length; k++) {
            DoubleVector w = DoubleVector.broadcast(SPECIES, weights[k]);
            a = load(data, in + WIDTH * inputs[k]).fma(w, a);
            b = load(data, in + WIDTH * inputs[k] + LANES).fma(w, b);
        }
        int[] diagonal = tile.diagonal();
        if (ADDS_DIAGONAL && diagonal.length > 0) {
            a = a.add(load(data, in + WIDTH * diagonal[0]));
            b = b.add(load(data, in + WIDTH * diagonal[0] + LANES));
        }
        store(a, b, data, out + WIDTH * tile.outputs()[0]);
    }

    static void fourByFour(double[] data, int i, int j, int stride, int at) {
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

    static DoubleVector load(double[] data, int at) {
        return DoubleVector.fromArray(SPECIES, data, at);
    }

    static void store(DoubleVector a, DoubleVector b, double[] data, int at) {
        a.intoArray(data, at);
        b.intoArray(data, at + LANES);
    }
}
