package org.fermiontwa.internal;

import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A stable merge sort of indices, since the JDK sorts only boxed values by a comparator. It merges the runs that are
 * there, so the sum of a few sorted lists takes linear time.
 */
public final class IndexSort {
    private IndexSort() {}

    /** The indices below {@code count}, by ascending key. */
    public static int[] byKey(int count, IntToDoubleFunction key) {
        return sorted(
                IntStream.range(0, count).toArray(),
                (a, b) -> Double.compare(key.applyAsDouble(a), key.applyAsDouble(b)));
    }

    /** The given indices in ascending order; it may modify and return them. */
    public static int[] sorted(int[] indices, IntBinaryOperator comparator) {
        int[] ends = new int[indices.length];
        int runs = 0;
        for (int k = 1; k <= indices.length; k++) {
            if (k == indices.length || comparator.applyAsInt(indices[k - 1], indices[k]) > 0) {
                ends[runs++] = k;
            }
        }
        int[] source = indices;
        int[] target = runs > 1 ? new int[indices.length] : indices;
        while (runs > 1) {
            int merged = 0;
            for (int run = 0, from = 0; run < runs; run += 2) {
                int to = ends[Math.min(run + 1, runs - 1)];
                merge(source, from, ends[run], to, target, comparator);
                ends[merged++] = to;
                from = to;
            }
            runs = merged;
            int[] spare = source;
            source = target;
            target = spare;
        }
        return source;
    }

    private static void merge(int[] source, int from, int middle, int to, int[] target, IntBinaryOperator comparator) {
        int left = from;
        int right = middle;
        int next = from;
        // Runs of a lattice overlap only near their ends, so most of the left one stays where it is.
        for (int high = middle; right < to && left < high; ) {
            int probe = (left + high) >>> 1;
            if (comparator.applyAsInt(source[probe], source[right]) <= 0) {
                left = probe + 1;
            } else {
                high = probe;
            }
        }
        System.arraycopy(source, from, target, next, left - from);
        next += left - from;
        while (left < middle && right < to) {
            target[next++] = source[comparator.applyAsInt(source[left], source[right]) <= 0 ? left++ : right++];
        }
        System.arraycopy(source, left, target, next, middle - left);
        System.arraycopy(source, right, target, next + middle - left, to - right);
    }
}
