package org.fermiontwa.internal.kernel;

import static org.fermiontwa.internal.Checks.require;

import org.fermiontwa.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * One {@link Store}, handed out in pieces that start on cache lines. A vector that straddles two lines costs two
 * accesses, which slows the kernels by a quarter or more.
 *
 * <p>Java cannot ask for alignment. But the default collector, G1, puts an array of half a region or more at the start
 * of a region and leaves it there, so such an array's alignment is known. Under another collector only speed is lost.
 */
public final class Arena {
    private static final int LINE_BYTES = 64;
    private static final int ARRAY_HEADER_BYTES = 16;
    private static final int REGION_BYTES =
            Integer.parseInt(HotSpot.option("G1HeapRegionSize").orElse("0"));

    /** Smaller work is not worth a region. */
    private static final int SMALL_BYTES = 16_384;

    private final Kernels kernels;
    private final int line;
    private long length;
    private @Nullable Store store;

    public Arena(Kernels kernels) {
        this.kernels = kernels;
        line = LINE_BYTES / kernels.bytes();
        length = (long) (LINE_BYTES - ARRAY_HEADER_BYTES) / kernels.bytes();
    }

    public Kernels kernels() {
        return kernels;
    }

    /** What has been reserved so far. */
    public double bytes() {
        return (double) kernels.bytes() * length;
    }

    /** Reserves a piece, and gives its offset. */
    public int reserve(long numbers) {
        if (store != null) {
            throw new IllegalStateException("The arena is allocated; reserve every piece first");
        }
        long offset = length;
        length += (numbers + line - 1) / line * line;
        Checks.fitsHeap(bytes(), "One trajectory");
        require(length < Integer.MAX_VALUE - line, "One trajectory does not fit a Java array; use fewer modes");
        return (int) offset;
    }

    /** The store that holds all the pieces, which the first call allocates. */
    public Store store() {
        if (store == null) {
            boolean small = length * kernels.bytes() < SMALL_BYTES;
            store = kernels.allocate((int) (small ? length : Math.max(length, REGION_BYTES / 2 / kernels.bytes())));
        }
        return store;
    }
}
