package org.fermiontwa.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The discrete Fourier transform X_k = Σ_j x_j exp(−2πi jk/n) of any length n, in a time of order n log n.
 *
 * <p>Cooley and Tukey's recursion takes out one prime factor at a time. A large prime becomes a convolution of a length
 * that is a power of two (Bluestein). Hipparchus has powers of two alone, and one sequence at a time: here each element
 * is an array with one number from each of many sequences, so that the JIT vectorises the loops. Immutable.
 */
public final class Fourier {
    /** Above this, a convolution costs less than the sum as it is written. */
    private static final int LARGEST_DIRECT_PRIME = 47;

    /** The sequences that are transformed together on a grid; enough to hide the overhead of a vectorised loop. */
    private static final int BATCH = 256;

    private final int length;
    private final double[] cosines;
    private final double[] sines;
    private final Map<Integer, Convolution> convolutions = new HashMap<>();

    /** One element of many complex sequences. */
    private record Element(double[] re, double[] im) {
        Element(int sequences) {
            this(new double[sequences], new double[sequences]);
        }

        void multiply(double cosine, double sine) {
            for (int k = 0; k < re.length; k++) {
                double product = cosine * re[k] - sine * im[k];
                im[k] = cosine * im[k] + sine * re[k];
                re[k] = product;
            }
        }

        void add(Element other, double cosine, double sine) {
            double[] otherRe = other.re;
            double[] otherIm = other.im;
            for (int k = 0; k < re.length; k++) {
                re[k] += cosine * otherRe[k] - sine * otherIm[k];
                im[k] += cosine * otherIm[k] + sine * otherRe[k];
            }
        }
    }

    /** With jk = (j² + k² − (k − j)²)/2, a transform is a convolution with a chirp, between two products with it. */
    private static final class Convolution {
        private final Fourier padded;
        private final Element chirp;
        private final Element[] kernel;

        Convolution(int prime) {
            padded = new Fourier(Integer.highestOneBit(2 * prime - 1) * 2);
            chirp = new Element(prime);
            kernel = elements(padded.length, 1);
            for (int j = 0; j < prime; j++) {
                double angle = Math.PI * (double) ((long) j * j % (2L * prime)) / prime;
                chirp.re[j] = StrictMath.cos(angle);
                chirp.im[j] = -StrictMath.sin(angle);
                for (Element both : List.of(kernel[j], kernel[(padded.length - j) % padded.length])) {
                    both.re[0] = chirp.re[j] / padded.length;
                    both.im[0] = -chirp.im[j] / padded.length;
                }
            }
            padded.transform(kernel);
        }

        void transform(Element[] x) {
            Element[] wide = elements(padded.length, x[0].re.length);
            for (int j = 0; j < x.length; j++) {
                wide[j].add(x[j], chirp.re[j], chirp.im[j]);
            }
            padded.transform(wide);
            for (int k = 0; k < wide.length; k++) {
                wide[k].multiply(kernel[k].re[0], kernel[k].im[0]);
            }
            // A second transform is the inverse, read backwards.
            padded.transform(wide);
            for (int k = 0; k < x.length; k++) {
                x[k] = wide[(wide.length - k) % wide.length];
                x[k].multiply(chirp.re[k], chirp.im[k]);
            }
        }
    }

    public Fourier(int length) {
        this.length = length;
        cosines = new double[length];
        sines = new double[length];
        Arrays.setAll(cosines, k -> StrictMath.cos(2 * Math.PI * k / length));
        Arrays.setAll(sines, k -> -StrictMath.sin(2 * Math.PI * k / length));
        for (int rest = length; rest > 1; rest /= smallestFactor(rest)) {
            if (smallestFactor(rest) > LARGEST_DIRECT_PRIME) {
                convolutions.computeIfAbsent(smallestFactor(rest), Convolution::new);
            }
        }
    }

    /**
     * Transforms one axis of a grid in place. Neighbours along the axis are {@code stride} apart in the arrays, and the
     * axes before it, like any other sequences, fill that stride.
     */
    public void transform(double[] re, double[] im, int stride) {
        int sequences = re.length / length;
        int batch = Math.min(BATCH, sequences);
        Element[] x = elements(length, batch);
        for (int first = 0; first < sequences; first += batch) {
            copy(re, im, stride, first, Math.min(sequences, first + batch), x, true);
            transform(x);
            copy(re, im, stride, first, Math.min(sequences, first + batch), x, false);
        }
    }

    private void copy(double[] re, double[] im, int stride, int first, int end, Element[] x, boolean gathering) {
        for (int j = 0; j < length; j++) {
            for (int sequence = first, count; sequence < end; sequence += count) {
                count = Math.min(end - sequence, stride - sequence % stride);
                int at = (sequence / stride * length + j) * stride + sequence % stride;
                if (gathering) {
                    System.arraycopy(re, at, x[j].re, sequence - first, count);
                    System.arraycopy(im, at, x[j].im, sequence - first, count);
                } else {
                    System.arraycopy(x[j].re, sequence - first, re, at, count);
                    System.arraycopy(x[j].im, sequence - first, im, at, count);
                }
            }
        }
    }

    /** Replaces the elements, whose number divides the length, by those of their transform. */
    private void transform(Element[] x) {
        if (x.length == 1) {
            return;
        }
        int prime = smallestFactor(x.length);
        int rest = x.length / prime;
        Element[][] parts = new Element[prime][rest];
        for (int j = 0; j < x.length; j++) {
            parts[j % prime][j / prime] = x[j];
        }
        for (Element[] part : parts) {
            transform(part);
        }
        Element[] group = new Element[prime];
        for (int k = 0; k < rest; k++) {
            for (int j = 0; j < prime; j++) {
                int turn = j * k * (length / x.length);
                group[j] = parts[j][k];
                if (turn != 0) {
                    group[j].multiply(cosines[turn], sines[turn]);
                }
            }
            transformPrime(group);
            for (int j = 0; j < prime; j++) {
                x[k + j * rest] = group[j];
            }
        }
    }

    private void transformPrime(Element[] x) {
        if (x.length == 2) {
            sumAndDifference(x[0].re, x[1].re);
            sumAndDifference(x[0].im, x[1].im);
        } else if (x.length > LARGEST_DIRECT_PRIME) {
            Objects.requireNonNull(convolutions.get(x.length)).transform(x);
        } else {
            Element[] sums = elements(x.length, x[0].re.length);
            for (int k = 0; k < x.length; k++) {
                for (int j = 0; j < x.length; j++) {
                    int turn = j * k % x.length * (length / x.length);
                    sums[k].add(x[j], cosines[turn], sines[turn]);
                }
            }
            System.arraycopy(sums, 0, x, 0, x.length);
        }
    }

    private static void sumAndDifference(double[] a, double[] b) {
        for (int k = 0; k < a.length; k++) {
            double difference = a[k] - b[k];
            a[k] += b[k];
            b[k] = difference;
        }
    }

    private static Element[] elements(int count, int sequences) {
        Element[] elements = new Element[count];
        Arrays.setAll(elements, k -> new Element(sequences));
        return elements;
    }

    private static int smallestFactor(int number) {
        for (int factor = 2; factor * factor <= number; factor++) {
            if (number % factor == 0) {
                return factor;
            }
        }
        return number;
    }
}
