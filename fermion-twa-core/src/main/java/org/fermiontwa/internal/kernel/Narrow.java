package org.fermiontwa.internal.kernel;

/** Conversions to a kernel's precision, named so that the single-precision source follows by renaming. */
final class Narrow {
    private Narrow() {}

    static double toDouble(double value) {
        return value;
    }

    static float toFloat(double value) {
        return (float) value;
    }

    static float[] toFloats(double[] values) {
        float[] narrow = new float[values.length];
        for (int k = 0; k < values.length; k++) {
            narrow[k] = (float) values[k];
        }
        return narrow;
    }
}
