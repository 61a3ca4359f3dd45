package org.fermiontwa.internal.kernel;

import java.util.Arrays;

/**
 * Assignments x_t = Σ w x_a x_b on a table of vectors, in order. With a vector of ones and with temporaries, that is
 * any polynomial map, for all lanes at once. Immutable.
 */
public record Formulas(int[] terms, double[] doubleWeights, float[] floatWeights) {
    /** For each term: its two factors, and the target if it ends a sum or else {@link #GOES_ON}. */
    static final int STRIDE = 3;

    static final int GOES_ON = -1;

    /** Takes the terms of one sum after another. Vector 0 of the table must be finite. */
    public static final class Builder {
        private int[] terms = new int[STRIDE];
        private double[] weights = new double[1];
        private int size;

        /** Adds weight · x_a · x_b to the current sum. */
        public Builder add(double weight, int a, int b) {
            if (weight != 0) {
                append(weight, a, b);
            }
            return this;
        }

        private void append(double weight, int a, int b) {
            if (size == weights.length) {
                weights = Arrays.copyOf(weights, 2 * size);
                terms = Arrays.copyOf(terms, 2 * size * STRIDE);
            }
            terms[STRIDE * size] = a;
            terms[STRIDE * size + 1] = b;
            terms[STRIDE * size + 2] = GOES_ON;
            weights[size++] = weight;
        }

        /** Ends the current sum, which may be empty. */
        public void into(int target) {
            if (size == 0 || terms[STRIDE * size - 1] != GOES_ON) {
                append(0, 0, 0);
            }
            terms[STRIDE * size - 1] = target;
        }

        public Formulas build() {
            double[] used = Arrays.copyOf(weights, size);
            return new Formulas(Arrays.copyOf(terms, STRIDE * size), used, Narrow.toFloats(used));
        }
    }
}
