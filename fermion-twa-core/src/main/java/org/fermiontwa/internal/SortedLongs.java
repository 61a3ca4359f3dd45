package org.fermiontwa.internal;

import java.util.Arrays;
import java.util.stream.LongStream;

/** Sets of longs as ascending arrays. {@link LongStream#distinct} would box each of millions of values. */
public final class SortedLongs {
    /** The values that are held before repeats are first dropped. */
    private static final int FEW = 8;

    private long[] values;
    private int size;

    private SortedLongs(long[] values, int size) {
        this.values = values;
        this.size = size;
    }

    /** The distinct values of an array, which this modifies, ascending. */
    public static long[] distinct(long[] values) {
        return new SortedLongs(values, values.length).toArray();
    }

    /** The distinct values of a stream, ascending, in memory that grows with their number and not with the stream. */
    public static long[] distinct(LongStream stream) {
        SortedLongs set = new SortedLongs(new long[FEW], 0);
        stream.forEachOrdered(set::add);
        return set.toArray();
    }

    private long[] toArray() {
        dropRepeats();
        return size == values.length ? values : Arrays.copyOf(values, size);
    }

    private void add(long value) {
        if (size > 0 && values[size - 1] == value) {
            return;
        }
        if (size == values.length) {
            dropRepeats();
            // Room for three times as many new values keeps the sorting of old ones a small share of the work.
            values = Arrays.copyOf(values, Math.max(values.length, 4 * size));
        }
        values[size++] = value;
    }

    private void dropRepeats() {
        Arrays.sort(values, 0, size);
        int kept = 0;
        for (int k = 0; k < size; k++) {
            if (kept == 0 || values[k] != values[kept - 1]) {
                values[kept++] = values[k];
            }
        }
        size = kept;
    }
}
