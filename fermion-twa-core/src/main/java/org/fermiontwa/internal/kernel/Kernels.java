package org.fermiontwa.internal.kernel;

/**
 * The inner loops. They work on <i>rows</i> of {@link #width} doubles: two vectors of independent columns. A complex
 * row r is the real rows 2r (real part) and 2r + 1 (imaginary part).
 *
 * <p>No kernel sums across lanes or calls a vector transcendental, because those round differently before and after
 * the JIT compiles them, and one seed must give one set of bits.
 */
public interface Kernels {
    Kernels PLAIN = new PlainKernels();

    /** The vector kernels where the JVM has their module, else the plain ones. */
    static Kernels best() {
        return KernelChoice.BEST;
    }

    /** Doubles per vector. */
    int lanes();

    default int width() {
        return 2 * lanes();
    }

    /** For each tile, out[outputs[r]] = Σ_k weights[k, r] · in[inputs[k]]. A tile may overwrite its own inputs. */
    void multiply(Tile[] tiles, double[] in, int inOffset, double[] out, int outOffset);

    /** Modifies complex rows: row r is multiplied by phases[first + 2r] + i phases[first + 2r + 1]. */
    void rotate(double[] data, int offset, int rows, double[] phases, int first);

    /**
     * Adds, lane by lane, ψ_p · conj(ψ_q) for complex rows p = left[k] and q = right[k], from ≤ k &lt; to. The real part
     * goes to the first vector of row k − from of {@code sums}, the imaginary part to the second. If {@code crossed},
     * each vector of ψ_p meets the other vector of ψ_q.
     */
    void overlap(double[] data, int offset, int[] left, int[] right, int from, int to, boolean crossed, double[] sums);

    /** The diagonal of {@link #overlap}, for all rows: row r adds to the vector at {@code first + r · lanes}. */
    void density(double[] data, int offset, int rows, boolean crossed, double[] sums, int first);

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
     * product_ij = Σ_k left_ik · right_jk in every column, for matrices of size × size rows that start at {@code offset}.
     * The size is a multiple of 4.
     */
    void multiplyColumns(double[] left, double[] right, double[] product, int offset, int size);
}
