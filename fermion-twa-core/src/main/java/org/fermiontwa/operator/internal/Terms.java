package org.fermiontwa.operator.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sum of distinct integer words with complex coefficients, sorted by length and then by letters. It is
 * packed into primitive arrays, because a dense interaction has millions of terms.
 */
public final class Terms implements Serializable {
    public static final Terms ZERO = new Builder().build();

    private final int[] starts;
    private final int[] letters;
    private final double[] coefficients;

    private Terms(int[] starts, int[] letters, double[] coefficients) {
        this.starts = starts;
        this.letters = letters;
        this.coefficients = coefficients;
    }

    /** Receives one term; it may keep or modify the word. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int[] word, double re, double im);
    }

    public int size() {
        return starts.length - 1;
    }

    public int degree() {
        return size() == 0 ? 0 : length(size() - 1);
    }

    public int length(int term) {
        return starts[term + 1] - starts[term];
    }

    public int letter(int term, int position) {
        return letters[starts[term] + position];
    }

    public int[] word(int term) {
        return Arrays.copyOfRange(letters, starts[term], starts[term + 1]);
    }

    public double re(int term) {
        return coefficients[2 * term];
    }

    public double im(int term) {
        return coefficients[2 * term + 1];
    }

    public IntStream letters() {
        return Arrays.stream(letters);
    }

    /** The same terms with each letter renamed; the names must keep their order. */
    public Terms renamed(IntUnaryOperator name) {
        return new Terms(starts, letters().map(name).toArray(), coefficients);
    }

    public void forEach(Visitor visitor) {
        for (int term = 0; term < size(); term++) {
            visitor.visit(word(term), re(term), im(term));
        }
    }

    public double largestCoefficient() {
        double largest = 0;
        for (int term = 0; term < size(); term++) {
            largest = Math.max(largest, Math.abs(re(term)) + Math.abs(im(term)));
        }
        return largest;
    }

    /** The position of a word, or -1. */
    public int find(int[] word) {
        int low = 0;
        int high = size() - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int order = compare(letters, starts[middle], length(middle), word, 0, word.length);
            if (order == 0) {
                return middle;
            }
            low = order < 0 ? middle + 1 : low;
            high = order < 0 ? high : middle - 1;
        }
        return -1;
    }

    private static int compare(int[] a, int aStart, int aLength, int[] b, int bStart, int bLength) {
        int order = aLength - bLength;
        for (int k = 0; order == 0 && k < aLength; k++) {
            order = Integer.compare(a[aStart + k], b[bStart + k]);
        }
        return order;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Terms that
                && Arrays.equals(starts, that.starts)
                && Arrays.equals(letters, that.letters)
                && Arrays.equals(coefficients, that.coefficients);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(letters) + Arrays.hashCode(coefficients);
    }

    /** Collects terms in any order, and adds up those with one word. */
    public static final class Builder {
        /** A sum this far below its parts is their rounding error. */
        private static final double CANCELLED = 4e-16;

        /** The arrays as they grow, the sorted copy, and room for the collector. */
        private static final double PEAK_OVER_PACKED = 3.5;

        private int[] starts;
        private int[] letters;
        private double[] coefficients;
        private int size;
        /** Whether the terms came sorted and distinct, so that these arrays can be the result's. */
        private boolean finished = true;

        public Builder() {
            this(2, 4);
        }

        /** With room for this many terms, and letters in all of them. */
        public Builder(int termCount, int letterCount) {
            starts = new int[termCount + 1];
            letters = new int[letterCount];
            coefficients = new double[2 * termCount];
        }

        /** About how much heap it takes to collect and sort as many terms as there are now. */
        public double bytesToBuild() {
            return PEAK_OVER_PACKED
                    * ((Integer.BYTES + 2.0 * Double.BYTES) * size + (double) Integer.BYTES * starts[size]);
        }

        public Builder add(int[] word, double re, double im) {
            Checks.finite(re, "A coefficient");
            Checks.finite(im, "A coefficient");
            if (re == 0 && im == 0) {
                return this;
            }
            if (size + 1 == starts.length) {
                starts = Arrays.copyOf(starts, size + size / 2 + 3);
                coefficients = Arrays.copyOf(coefficients, 2 * starts.length);
            }
            int end = starts[size] + word.length;
            if (end > letters.length) {
                letters = Arrays.copyOf(letters, end + end / 2);
            }
            System.arraycopy(word, 0, letters, starts[size], word.length);
            // Adding 0 turns -0.0 into 0.0, as a sum does.
            coefficients[2 * size] = re + 0.0;
            coefficients[2 * size + 1] = im + 0.0;
            starts[++size] = end;
            finished = finished
                    && (size == 1 || compareTerms(size - 2, size - 1) < 0)
                    && Double.isFinite(Math.abs(re) + Math.abs(im));
            return this;
        }

        /** Adds {@code terms} times re + i im. */
        public Builder add(Terms terms, double re, double im) {
            terms.forEach((word, x, y) -> add(word, x * re - y * im, x * im + y * re));
            return this;
        }

        public Terms build() {
            return finished ? shared() : sortedAndSummed();
        }

        /** The arrays are left full, so a later term moves this builder to new ones. */
        private Terms shared() {
            letters = letters.length == starts[size] ? letters : Arrays.copyOf(letters, starts[size]);
            starts = starts.length == size + 1 ? starts : Arrays.copyOf(starts, size + 1);
            coefficients = coefficients.length == 2 * size ? coefficients : Arrays.copyOf(coefficients, 2 * size);
            return new Terms(starts, letters, coefficients);
        }

        private Terms sortedAndSummed() {
            int[] order = IntStream.range(0, size).toArray();
            sort(order.clone(), order, 0, size);
            int[] newStarts = new int[size + 1];
            int[] newLetters = new int[starts[size]];
            double[] sums = new double[2 * size];
            int count = 0;
            for (int next = 0; next < size; ) {
                int first = order[next];
                double re = 0;
                double im = 0;
                double magnitude = 0;
                for (; next < size && compareTerms(first, order[next]) == 0; next++) {
                    re += coefficients[2 * order[next]];
                    im += coefficients[2 * order[next] + 1];
                    magnitude = Math.max(magnitude, Math.abs(re) + Math.abs(im));
                }
                if (Math.abs(re) + Math.abs(im) > CANCELLED * Checks.finite(magnitude, "A sum of coefficients")) {
                    int length = starts[first + 1] - starts[first];
                    System.arraycopy(letters, starts[first], newLetters, newStarts[count], length);
                    sums[2 * count] = re;
                    sums[2 * count + 1] = im;
                    newStarts[count + 1] = newStarts[count] + length;
                    count++;
                }
            }
            return count == size
                    ? new Terms(newStarts, newLetters, sums)
                    : new Terms(
                            Arrays.copyOf(newStarts, count + 1),
                            Arrays.copyOf(newLetters, newStarts[count]),
                            Arrays.copyOf(sums, 2 * count));
        }

        /** Merge sort on indices, since the JDK sorts only boxed values by a comparator. */
        private void sort(int[] source, int[] target, int from, int to) {
            if (to - from < 2) {
                return;
            }
            int middle = (from + to) >>> 1;
            sort(target, source, from, middle);
            sort(target, source, middle, to);
            if (compareTerms(source[middle - 1], source[middle]) <= 0) {
                System.arraycopy(source, from, target, from, to - from);
                return;
            }
            int left = from;
            int right = middle;
            for (int k = from; k < to; k++) {
                boolean takeLeft = right == to || (left < middle && compareTerms(source[left], source[right]) <= 0);
                target[k] = source[takeLeft ? left++ : right++];
            }
        }

        private int compareTerms(int a, int b) {
            return compare(
                    letters, starts[a], starts[a + 1] - starts[a], letters, starts[b], starts[b + 1] - starts[b]);
        }
    }
}
