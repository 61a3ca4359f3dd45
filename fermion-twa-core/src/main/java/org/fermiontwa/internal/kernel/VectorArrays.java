package org.fermiontwa.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fermiontwa.internal.kernel.DoubleVectorTiles.LANES;
import static org.fermiontwa.internal.kernel.DoubleVectorTiles.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** The one vector kernel that works on a caller's own arrays. */
final class VectorArrays implements Kernels.ArrayKernel {
    @Override
    public void addScaled(double[] y, int yAt, double factor, double[] x, int xAt, int length) {
        DoubleVector w = broadcast(SPECIES, factor);
        int k = 0;
        for (; k < SPECIES.loopBound(length); k += LANES) {
            fromArray(SPECIES, x, xAt + k)
                    .fma(w, fromArray(SPECIES, y, yAt + k))
                    .intoArray(y, yAt + k);
        }
        for (; k < length; k++) {
            y[yAt + k] += factor * x[xAt + k];
        }
    }
}
