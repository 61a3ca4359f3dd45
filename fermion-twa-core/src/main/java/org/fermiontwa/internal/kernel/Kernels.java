package org.fermiontwa.internal.kernel;

import java.util.function.IntFunction;

/**
 * One implementation of the inner loops, in one precision: the source of {@link Store}s.
 *
 * @param lanes the numbers in a vector
 * @param bytes those of a number
 */
public record Kernels(String name, int lanes, int bytes, IntFunction<Store> stores, ArrayKernels arrays) {
    private static final Kernels PLAIN =
            new Kernels("plain kernels", PlainStore.LANES, Double.BYTES, PlainStore::new, new PlainArrays());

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

    /** Numbers per row. */
    public int width() {
        return 2 * lanes;
    }

    /** A store of zeros. An {@link Arena} aligns it, which is worth it for all but the smallest work. */
    public Store allocate(int length) {
        return stores.apply(length);
    }

    @Override
    public String toString() {
        return bytes == Double.BYTES ? name : name + " in single precision";
    }
}
