package org.fermiontwa.state.internal;

import java.util.function.DoubleSupplier;
import org.ejml.data.ZMatrixRMaj;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.internal.kernel.RowMap;

/**
 * Samples one block without approximation. "Full rank" means that it takes all the columns that this needs, which for a
 * pure state is only the number of its particles or holes; {@link LowRankSampler} takes fewer, and approximates. The
 * block is drawn in the basis where occupations are independent, and rotated to its rows. In that basis,
 *
 * <pre>
 * ⟨G_jj⟩ = n_j − ½,   var G_jj = n_j (1 − n_j),   ⟨|G_jk|²⟩ = (n_j + n_k − 2 n_j n_k)/2
 * </pre>
 *
 * These are Eqs. 31–33 of arXiv:1604.08664; docs/theory.md derives the orbitals that hold such a sample. Since d† is a
 * mode with occupation 1 − n, this one rule gives the noise of τ as well.
 */
final class FullRankSampler implements BlockSampler {
    private final int block;
    private final int size;
    private final boolean doubled;
    private final double[] occupations;
    private final RowMap basis;
    /** The number of leading modes of a pure state: the fewer of the filled and the empty. A mixed state has none. */
    private final int rank;

    FullRankSampler(IndependentModes given) {
        IndependentModes modes = given.withFewerFirst();
        block = modes.block();
        size = modes.size();
        doubled = modes.layout().isDoubled(block);
        rank = modes.pureRank();
        occupations = modes.occupations();
        basis = modes.rotation();
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public void fill(RandomStream random, DoubleSupplier noise, int lane, Orbitals orbitals) {
        if (rank != OrbitalShape.MIXED) {
            fillPure(noise, lane, orbitals);
        } else {
            orbitals.factorise(block, lane, mixed(noise));
        }
    }

    @Override
    public void rotate(Orbitals orbitals) {
        orbitals.transform(block, basis);
    }

    /**
     * Only the entries X between filled and empty modes have noise, with ⟨|X|²⟩ = ½. So G = −½ + AB† + BA†, with
     * A = (1, 0) and B = (½, X). If the empty modes come first, each ½ changes sign. A doubled block has X = −Xᵀ.
     */
    private void fillPure(DoubleSupplier noise, int lane, Orbitals orbitals) {
        double half = 0.5 - occupations[size - 1];
        orbitals.setShift(block, lane, -half);
        for (int j = 0; j < rank; j++) {
            int inB = orbitals.column(block, lane, true, j);
            orbitals.set(orbitals.column(block, lane, false, j), j, 1, 0);
            orbitals.set(inB, j, half, 0);
            for (int k = doubled ? rank + j + 1 : rank; k < size; k++) {
                double re = 0.5 * noise.getAsDouble();
                double im = 0.5 * noise.getAsDouble();
                orbitals.set(inB, k, re, im);
                if (doubled) {
                    orbitals.set(orbitals.column(block, lane, true, k - rank), rank + j, -re, -im);
                }
            }
        }
    }

    /** In a doubled block the adjoint modes repeat the noise of the others, and d d of one mode is 0. */
    private ZMatrixRMaj mixed(DoubleSupplier noise) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(size, size);
        int independent = doubled ? size / 2 : size;
        for (int j = 0; j < independent; j++) {
            double n = occupations[j];
            set(matrix, j, j, n - 0.5 + Math.sqrt(n * (1 - n)) * noise.getAsDouble(), 0);
            for (int k = j + 1; k < size; k++) {
                if (k < independent || k > j + independent) {
                    double spread = Math.sqrt(n * (1 - occupations[k]) + occupations[k] * (1 - n)) / 2;
                    set(matrix, j, k, spread * noise.getAsDouble(), spread * noise.getAsDouble());
                }
            }
        }
        return matrix;
    }

    private void set(ZMatrixRMaj matrix, int j, int k, double re, double im) {
        matrix.set(j, k, re, im);
        matrix.set(k, j, re, -im);
        if (doubled) {
            int mirrorJ = (j + size / 2) % size;
            int mirrorK = (k + size / 2) % size;
            matrix.set(mirrorK, mirrorJ, -re, -im);
            matrix.set(mirrorJ, mirrorK, -re, im);
        }
    }
}
