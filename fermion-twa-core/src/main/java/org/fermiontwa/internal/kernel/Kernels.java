package org.fermiontwa.internal.kernel;

import java.util.function.IntFunction;

/** One implementation of the inner loops, in one precision: the source of {@link Store}s. */
public final class Kernels {
    private static final Kernels PLAIN =
            new Kernels("plain kernels", PlainStore.LANES, Double.BYTES, PlainStore::new, PlainStore::addScaled);

    private final String name;
    private final int lanes;
    private final int bytes;
    private final IntFunction<Store> stores;

    private final ArrayKernel arrays;

    @FunctionalInterface
    interface ArrayKernel {
        void addScaled(
                double[] out,
                int outOffset,
                double[] base,
                int baseOffset,
                double factor,
                double[] x,
                int xOffset,
                int length);
    }

    Kernels(String name, int lanes, int bytes, IntFunction<Store> stores, ArrayKernel arrays) {
        this.arrays = arrays;
        this.name = name;
        this.lanes = lanes;
        this.bytes = bytes;
        this.stores = stores;
    }

    /** The scalar kernels, which every JVM has. */
    public static Kernels plain() {
        return PLAIN;
    }

    /** The vector kernels where the JVM can run them well, else the plain ones; in double precision. */
    public static Kernels best() {
        return KernelChoice.BEST;
    }

    /** These kernels in single precision. Scalar loops gain nothing from it, so the plain ones stay in double. */
    public Kernels single() {
        return equals(PLAIN) ? this : FloatVectorStore.KERNELS;
    }

    /** Numbers per vector. */
    public int lanes() {
        return lanes;
    }

    /** Numbers per row. */
    public int width() {
        return 2 * lanes;
    }

    /** Bytes per number. */
    public int bytes() {
        return bytes;
    }

    /** A store of zeros. An {@link Arena} aligns it, which is worth it for all but the smallest work. */
    public Store allocate(int length) {
        return stores.apply(length);
    }

    /** out = base + factor · x, on any arrays and in double precision; {@code out} may be {@code base}. */
    public void addScaled(
            double[] out,
            int outOffset,
            double[] base,
            int baseOffset,
            double factor,
            double[] x,
            int xOffset,
            int length) {
        arrays.addScaled(out, outOffset, base, baseOffset, factor, x, xOffset, length);
    }

    @Override
    public String toString() {
        return bytes == Double.BYTES ? name : name + " in single precision";
    }
}
