package org.fermiontwa.operator.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.IndexSort;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sum of distinct integer words with complex coefficients, sorted by length and then by letters. It is
 * packed into primitive arrays, because a dense interaction has millions of terms.
 *
 * <p>The letters of an operator are ladders, and its <i>words</i> are {@code int[]}. Those of a symbol are variables,
 * which take a long, and its <i>monomials</i> are {@code long[]}. A variable is stored as two ints, so that operators
 * do not pay for the width. Monomials can be read from either kind, and words from operators alone.
 */
public final class Terms implements Serializable {
    public static final Terms ZERO = new Builder().build();

    private final int[] starts;
    private final int[] letters;
    private final double[] coefficients;

    /** Whether each letter takes two ints. */
    private final boolean wide;

    private Terms(int[] starts, int[] letters, double[] coefficients, boolean wide) {
        this.wide = wide && letters.length > 0;
        this.starts = starts;
        this.letters = letters;
        this.coefficients = coefficients;
    }

    /** Receives one term, as a word or a monomial, which it may keep or modify. */
    @FunctionalInterface
    public interface TermVisitor<W> {
        void visit(W letters, double re, double im);
    }

    public int size() {
        return starts.length - 1;
    }

    public int degree() {
        return size() == 0 ? 0 : length(size() - 1);
    }

    public int length(int term) {
        int ints = starts[term + 1] - starts[term];
        return wide ? ints / 2 : ints;
    }

    public int letter(int term, int position) {
        requireNarrow();
        return letters[starts[term] + position];
    }

    public long variable(int term, int position) {
        return wide ? joined(letters, starts[term] + 2 * position) : letters[starts[term] + position];
    }

    public long[] monomial(int term) {
        long[] monomial = new long[length(term)];
        for (int k = 0; k < monomial.length; k++) {
            monomial[k] = variable(term, k);
        }
        return monomial;
    }

    private static long joined(int[] halves, int at) {
        return ((long) halves[at] << Integer.SIZE) | halves[at + 1];
    }

    /** The ints that store a monomial. They sort as it does, because the lower half of a variable is not negative. */
    private static int[] stored(long[] monomial, boolean wide) {
        int[] ints = new int[wide ? 2 * monomial.length : monomial.length];
        for (int k = 0; k < monomial.length; k++) {
            if (wide) {
                ints[2 * k] = (int) (monomial[k] >> Integer.SIZE);
                ints[2 * k + 1] = (int) monomial[k];
            } else {
                ints[k] = Math.toIntExact(monomial[k]);
            }
        }
        return ints;
    }

    private static boolean isWide(long[] monomial) {
        return monomial.length > 0 && monomial[0] != (int) monomial[0];
    }

    private void requireNarrow() {
        if (wide) {
            throw new IllegalStateException("These are the terms of a symbol; read them as monomials");
        }
    }

    public int[] word(int term) {
        requireNarrow();
        return Arrays.copyOfRange(letters, starts[term], starts[term + 1]);
    }

    public double re(int term) {
        return coefficients[2 * term];
    }

    public double im(int term) {
        return coefficients[2 * term + 1];
    }

    public IntStream letters() {
        requireNarrow();
        return Arrays.stream(letters);
    }

    /** One more than the highest fermion or boson mode that a word names. */
    int span(boolean bosons) {
        requireNarrow();
        int span = 0;
        for (int ladder : letters) {
            span = Ladder.isBoson(ladder) == bosons ? Math.max(span, Ladder.mode(ladder) + 1) : span;
        }
        return span;
    }

    /** Writes the letters of all monomials into an array from {@code from}, and gives the place after them. */
    int writeVariables(long[] into, int from) {
        int next = from;
        for (int at = 0; at < letters.length; at += wide ? 2 : 1) {
            into[next++] = wide ? joined(letters, at) : letters[at];
        }
        return next;
    }

    /** The letters in all terms. */
    int letterCount() {
        return wide ? letters.length / 2 : letters.length;
    }

    /** The letters of all monomials, one after the other. */
    public LongStream variables() {
        return wide
                ? IntStream.range(0, letters.length / 2).mapToLong(k -> joined(letters, 2 * k))
                : letters().asLongStream();
    }

    /** The same terms with a small name for each variable; the names must keep their order. */
    public Terms renamed(LongToIntFunction name) {
        int[] names = new int[letterCount()];
        Arrays.setAll(names, k -> name.applyAsInt(wide ? joined(letters, 2 * k) : letters[k]));
        int[] newStarts = new int[starts.length];
        Arrays.setAll(newStarts, term -> wide ? starts[term] / 2 : starts[term]);
        return new Terms(newStarts, names, coefficients, false);
    }

    public void forEachMonomial(TermVisitor<long[]> visitor) {
        for (int term = 0; term < size(); term++) {
            visitor.visit(monomial(term), re(term), im(term));
        }
    }

    public void forEach(TermVisitor<int[]> visitor) {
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

    /** Σ |c|² over the coefficients. */
    public double sumOfSquares() {
        return IntStream.range(0, size())
                .mapToDouble(term -> re(term) * re(term) + im(term) * im(term))
                .sum();
    }

    /** The position of a monomial, or -1. */
    public int find(long[] monomial) {
        return monomial.length > 0 && isWide(monomial) != wide ? -1 : find(stored(monomial, wide));
    }

    /** The position of a word, or -1. */
    public int find(int[] word) {
        int low = 0;
        int high = size() - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int order = compare(letters, starts[middle], starts[middle + 1] - starts[middle], word, 0, word.length);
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
        private boolean wide;
        /** Whether the terms came sorted and distinct, so that these arrays can be the result's. */
        private boolean finished = true;

        public Builder() {
            this(1, 4);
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
            return add(word, 0, word.length, false, re, im);
        }

        public Builder add(long[] monomial, double re, double im) {
            int[] ints = stored(monomial, isWide(monomial));
            return add(ints, 0, ints.length, isWide(monomial), re, im);
        }

        private Builder add(int[] source, int from, int length, boolean wideLetters, double re, double im) {
            Checks.finite(re, "A coefficient");
            Checks.finite(im, "A coefficient");
            if (re == 0 && im == 0) {
                return this;
            }
            if (length > 0 && wideLetters != wide) {
                if (starts[size] > 0) {
                    throw new IllegalStateException("One sum cannot hold both ladders and variables");
                }
                wide = wideLetters;
            }
            int end = starts[size] + length;
            makeRoom(size + 1, end);
            System.arraycopy(source, from, letters, starts[size], length);
            // Adding 0 turns -0.0 into 0.0, as a sum does.
            coefficients[2 * size] = re + 0.0;
            coefficients[2 * size + 1] = im + 0.0;
            starts[++size] = end;
            finished = finished
                    && (size == 1 || compareTerms(size - 2, size - 1) < 0)
                    && Double.isFinite(Math.abs(re) + Math.abs(im));
            return this;
        }

        /** Grows by at least a half, so that adding takes constant time on average. */
        private void makeRoom(int termCount, int letterCount) {
            if (termCount >= starts.length) {
                starts = Arrays.copyOf(starts, Math.max(termCount, size + size / 2 + 2) + 1);
                coefficients = Arrays.copyOf(coefficients, 2 * (starts.length - 1));
            }
            if (letterCount > letters.length) {
                letters = Arrays.copyOf(letters, Math.max(letterCount, letters.length + letters.length / 2 + 2));
            }
        }

        /** Adds {@code terms} times re + i im. */
        public Builder add(Terms terms, double re, double im) {
            makeRoom(size + terms.size(), starts[size] + terms.letters.length);
            for (int term = 0; term < terms.size(); term++) {
                double x = terms.re(term);
                double y = terms.im(term);
                int from = terms.starts[term];
                add(terms.letters, from, terms.starts[term + 1] - from, terms.wide, x * re - y * im, x * im + y * re);
            }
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
            return new Terms(starts, letters, coefficients, wide);
        }

        private Terms sortedAndSummed() {
            int[] order = IndexSort.sorted(byLength(), this::compareTerms);
            int[] newStarts = new int[size + 1];
            int[] newLetters = new int[starts[size]];
            double[] sums = new double[2 * size];
            int count = 0;
            for (int next = 0; next < size; ) {
                int first = order[next];
                double re = 0;
                double im = 0;
                double magnitude = 0;
                for (int start = next;
                        next == start || (next < size && compareTerms(first, order[next]) == 0);
                        next++) {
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
                    ? new Terms(newStarts, newLetters, sums, wide)
                    : new Terms(
                            Arrays.copyOf(newStarts, count + 1),
                            Arrays.copyOf(newLetters, newStarts[count]),
                            Arrays.copyOf(sums, 2 * count),
                            wide);
        }

        /** The terms by length, and else as they came. Each length is often in order already, but not their mixture. */
        private int[] byLength() {
            int longest = 0;
            for (int term = 0; term < size; term++) {
                longest = Math.max(longest, starts[term + 1] - starts[term]);
            }
            int[] next = new int[longest + 2];
            for (int term = 0; term < size; term++) {
                next[starts[term + 1] - starts[term] + 1]++;
            }
            for (int length = 1; length < next.length; length++) {
                next[length] += next[length - 1];
            }
            int[] order = new int[size];
            for (int term = 0; term < size; term++) {
                order[next[starts[term + 1] - starts[term]]++] = term;
            }
            return order;
        }

        private int compareTerms(int a, int b) {
            return compare(
                    letters, starts[a], starts[a + 1] - starts[a], letters, starts[b], starts[b + 1] - starts[b]);
        }
    }
}
