package org.fermiontwa.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.fermiontwa.internal.kernel.Kernels;
import org.hipparchus.complex.Complex;

/** Complex vectors held as (re, im) pairs in one array. */
public final class ComplexVectors {
    private ComplexVectors() {}

    /** The inner product, conjugating {@code left}. */
    public static Complex dot(double[] left, double[] right) {
        double re = 0;
        double im = 0;
        for (int k = 0; k < left.length; k += 2) {
            re += left[k] * right[k] + left[k + 1] * right[k + 1];
            im += left[k] * right[k + 1] - left[k + 1] * right[k];
        }
        return new Complex(re, im);
    }

    public static double norm(double[] vector) {
        return Math.sqrt(squaredNorm(vector));
    }

    public static double squaredNorm(double[] vector) {
        double sum = 0;
        for (double x : vector) {
            sum += x * x;
        }
        return sum;
    }

    /** Modifies {@code target} by adding (re + i im) times {@code source}. */
    public static void add(double re, double im, double[] source, double[] target) {
        for (int k = 0; k < source.length; k += 2) {
            target[k] += re * source[k] - im * source[k + 1];
            target[k + 1] += re * source[k + 1] + im * source[k];
        }
    }

    /** Adds (re + i im) x to y, over so many numbers from the two offsets. A real factor takes the vector kernel. */
    public static void add(double re, double im, double[] x, int xAt, double[] y, int yAt, int length) {
        if (im == 0) {
            Kernels.best().arrays().addScaled(y, yAt, re, x, xAt, length);
            return;
        }
        for (int k = 0; k < length; k += 2) {
            y[yAt + k] += re * x[xAt + k] - im * x[xAt + k + 1];
            y[yAt + k + 1] += re * x[xAt + k + 1] + im * x[xAt + k];
        }
    }

    /** Modifies and returns {@code vector}. */
    public static double[] scale(double factor, double[] vector) {
        for (int k = 0; k < vector.length; k++) {
            vector[k] *= factor;
        }
        return vector;
    }

    /** Grows an orthonormal basis to {@code size} by pivoted Gram-Schmidt, which modifies the candidates. */
    public static void extend(List<double[]> basis, List<double[]> candidates, int size) {
        int projected = 0;
        while (basis.size() < size) {
            for (; projected < basis.size(); projected++) {
                double[] unit = basis.get(projected);
                for (double[] candidate : candidates) {
                    Complex overlap = dot(unit, candidate);
                    add(-overlap.getReal(), -overlap.getImaginary(), unit, candidate);
                }
            }
            double[] longest = Collections.max(candidates, Comparator.comparingDouble(ComplexVectors::norm));
            basis.add(scale(1 / norm(longest), longest.clone()));
        }
    }

    /** The particle-hole image of a vector on a doubled block: its conjugate, with the two halves exchanged. */
    public static double[] image(double[] vector) {
        double[] image = new double[vector.length];
        Arrays.setAll(image, k -> (k % 2 == 0 ? 1 : -1) * vector[(k + vector.length / 2) % vector.length]);
        return image;
    }
}
