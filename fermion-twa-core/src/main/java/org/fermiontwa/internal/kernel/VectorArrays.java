package org.fermiontwa.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fermiontwa.internal.kernel.DoubleVectorTiles.LANES;
import static org.fermiontwa.internal.kernel.DoubleVectorTiles.SPECIES;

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
        DoubleVector w = broadcast(SPECIES, factor);
        int k = 0;
        for (; k < SPECIES.loopBound(length); k += LANES) {
            fromArray(SPECIES, x, xOffset + k)
                    .fma(w, fromArray(SPECIES, base, baseOffset + k))
                    .intoArray(out, outOffset + k);
        }
        for (; k < length; k++) {
            out[outOffset + k] = base[baseOffset + k] + factor * x[xOffset + k];
        }
    }
}
