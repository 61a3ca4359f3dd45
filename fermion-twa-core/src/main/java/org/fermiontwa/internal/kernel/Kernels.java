package org.fermiontwa.internal.kernel;

/**
 * The inner loops. They work on <i>rows</i> of {@link #width} doubles: two vectors of independent columns. A complex
 * row r is the real rows 2r (real part) and 2r + 1 (imaginary part).
 *
 * <p>No kernel sums across lanes or calls a vector transcendental, because those round differently before and after
 * the JIT compiles them, and one seed must give one set of bits.
 */
public interface Kernels {
    /** The scalar kernels, which every JVM has. */
    static Kernels plain() {
        return new PlainKernels();
    }

    /** The vector kernels where the JVM has their module, else the plain ones. */
    static Kernels best() {
        return KernelChoice.BEST;
    }

    /** Doubles per vector. */
    int lanes();

    default int width() {
        return 2 * lanes();
    }

    /** For each tile, row (out + outputs[r]) = Σ_k weights[k, r] · row (in + inputs[k]). */
    void multiply(Tile[] tiles, double[] data, int in, int out);

    /** Modifies complex rows: row r is multiplied by phases[first + 2r] + i phases[first + 2r + 1]. */
    void rotate(double[] data, int offset, int rows, double[] phases, int first);

    /** Modifies pairs of complex rows: (first[k], second[k]) gets the 2×2 matrix stored by rows from unitaries[8k]. */
    void mix(double[] data, int offset, int[] first, int[] second, double[] unitaries);

    /**
     * Adds, lane by lane, ψ_p · conj(ψ_q) for complex rows p = left[k] and q = right[k], from ≤ k &lt; to. The real
     * part goes to the first vector of row k − from after {@code sums}, the imaginary part to the second. If {@code
     * crossed}, each vector of ψ_p meets the other vector of ψ_q.
     */
    void overlap(double[] data, int offset, int[] left, int[] right, int from, int to, boolean crossed, int sums);

    /** The diagonal of {@link #overlap}, for all rows: row r adds to the vector at {@code sums + r · lanes}. */
    void density(double[] data, int offset, int rows, boolean crossed, int sums);

    /** The sum of the vector at {@code at}, in a fixed order; the vector is then cleared. */
    double takeSum(double[] data, int at);

    /** out = Σ_k weights[k] · inputs[k] for k below {@code count}, over whole rows; {@code out} may be an input. */
    void combine(double[] data, int out, int[] inputs, double[] weights, int count, int length);

    /** out = base + factor · x over {@code length} doubles; {@code out} may be {@code base}. */
    void addScaled(
            double[] out,
            int outOffset,
            double[] base,
            int baseOffset,
            double factor,
            double[] x,
            int xOffset,
            int length);

    /**
     * product_ij = Σ_k left_ik · right_jk in every column, for matrices of size × size rows.
     * The size is a multiple of 4.
     */
    void multiplyColumns(double[] data, int left, int right, int product, int size);
}
