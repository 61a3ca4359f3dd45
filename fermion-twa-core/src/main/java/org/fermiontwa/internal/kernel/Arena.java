package org.fermiontwa.internal.kernel;

import static org.fermiontwa.internal.Checks.require;

import org.fermiontwa.internal.Checks;

/**
 * One array, handed out in pieces that start on cache lines. A vector that straddles two lines costs two accesses,
 * which slows the kernels by a quarter or more.
 *
 * <p>Java cannot ask for alignment. But the default collector, G1, puts an array of half a region or more at the start
 * of a region and leaves it there, so such an array's seventh element is aligned. Under another collector only speed is
 * lost.
 */
public final class Arena {
    private static final int LINE = 8;
    private static final int HEADER = 2;
    private static final int HALF_REGION =
            Integer.parseInt(HotSpot.option("G1HeapRegionSize").orElse("0")) / 16;
    /** Smaller work is not worth a region. */
    private static final int SMALL = 2048;

    private long length = LINE - HEADER;

    /** Reserves a piece, and gives its offset. */
    public int reserve(long doubles) {
        long offset = length;
        length += (doubles + LINE - 1) / LINE * LINE;
        Checks.fitsHeap(8.0 * length, "One trajectory");
        require(length < Integer.MAX_VALUE - LINE, "One trajectory does not fit a Java array; use fewer modes");
        return (int) offset;
    }

    /** An array that holds all the pieces. */
    public double[] allocate() {
        return new double[(int) (length < SMALL ? length : Math.max(length, HALF_REGION))];
    }
}
