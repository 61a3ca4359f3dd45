package org.fermiontwa.internal.kernel;

import jdk.incubator.vector.DoubleVector;

/** The one vector kernel that works on a caller's own arrays. */
final class VectorArrays implements Kernels.ArrayKernel {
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
        DoubleVector w = DoubleVector.broadcast(DoubleVectorTiles.SPECIES, factor);
        int k = 0;
        for (; k < DoubleVectorTiles.SPECIES.loopBound(length); k += DoubleVectorTiles.LANES) {
            DoubleVectorTiles.load(x, xOffset + k)
                    .fma(w, DoubleVectorTiles.load(base, baseOffset + k))
                    .intoArray(out, outOffset + k);
        }
        for (; k < length; k++) {
            out[outOffset + k] = base[baseOffset + k] + factor * x[xOffset + k];
        }
    }
}
