package org.fermiontwa.internal.kernel;

/**
 * An array of real numbers in one precision, and the inner loops that work on it. Arguments are offsets into it. A
 * <i>real row</i> is two vectors of independent columns. A <i>complex row</i> r, which is what one mode has in a panel,
 * is the real rows 2r (real part) and 2r + 1 (imaginary part). Not thread-safe.
 *
 * <p>No kernel reduces a vector or calls a vector transcendental, because those round differently before and after the
 * JIT compiles them, and one seed must give one set of bits.
 */
public interface Store {
    double get(int at);

    void set(int at, double value);

    void fill(int at, int length, double value);

    void copy(int from, int to, int length);

    /** Copies one vector to each of {@code count} from {@code to}. */
    void spread(int from, int to, int count);

    /** Replaces each of {@code count} vectors by the sum of its lanes, in every lane. */
    void fold(int at, int count);

    /** Overwrites those real rows after {@code out} that the map defines; they must not overlap the input. */
    void multiply(RowMap map, int in, int out);

    /** Modifies the complex rows at {@code offset}. */
    void update(Updates updates, double[] factors, int offset);

    /** Evaluates formulas in order, on the table of vectors at {@code in}, into that at {@code out}. */
    void evaluate(Formulas formulas, int in, int out);

    /**
     * For each of {@code count} vectors x, writes a real row: exp(i factor x) − 1, which keeps its digits for small x.
     */
    void phases(int angles, int count, double factor, int out);

    /** Modifies complex rows: each is multiplied by 1 plus its entry of {@link #phases}, lane by lane. */
    void rotate(int offset, int rows, int phases);

    /** Modifies pairs of complex rows: pair k gets 1 plus the 2×2 matrix in eight vectors, by rows and as (re, im). */
    void mix(int offset, int[] first, int[] second, int unitaries);

    /** Writes −i h times the complex rows at {@code in}; h has a value for each lane, in a table of vectors. */
    void couple(Coupler h, int table, int in, int out);

    /**
     * Adds, lane by lane, ψ_p · conj(ψ_q) for complex rows p = left[k] and q = right[k], from ≤ k &lt; to. The real
     * part goes to the first vector of real row k − from after {@code sums}, the imaginary part to the second. If
     * {@code crossed}, each vector of ψ_p meets the other vector of ψ_q.
     */
    void overlap(int offset, int[] left, int[] right, int from, int to, boolean crossed, int sums);

    /** The diagonal of {@link #overlap}, for all complex rows: row r adds to vector r after {@code sums}. */
    void density(int offset, int rows, boolean crossed, int sums);

    /** out = Σ_k weights[k] · inputs[k] for k below {@code count}, over real rows; {@code out} may be an input. */
    void combine(int out, int[] inputs, double[] weights, int count, int length);

    /** out = base + factor · x, over real rows; {@code out} may be {@code base}. */
    void addScaled(int out, int base, double factor, int x, int length);

    /** Adds weight · Σ (now − last)², over real rows, to the real row at {@code sum}; then sets last to now. */
    void drift(int now, int last, int length, double weight, int sum);

    /**
     * product_ij = Σ_k left_ik · right_jk in every column, for matrices of size × size real rows; 4 divides the size.
     */
    void multiplyColumns(int left, int right, int product, int size);

    /**
     * out_pq += sign · Σ_k w_pk · in_kq in every column, with the entries of w in a table of real rows. The lines of a
     * dense matrix are {@code inLine} or {@code outLine} apart: w's pitch in rows, or one row to take the transpose.
     */
    void addProduct(SparseFactor w, int table, int sign, int in, int inLine, int out, int outLine);

    /** Three commutators with sparse matrices, in one sweep and in every column. */
    void commute(Commutators operands);
}
