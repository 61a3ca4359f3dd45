package org.fermiontwa.state.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.ejml.data.ZMatrixRMaj;
import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.phasespace.internal.Layout;

/**
 * Samples one block in the basis where occupations are independent, and rotates it to the block's rows. There, var G_jj
 * = n_j (1 − n_j) and ⟨|G_jk|²⟩ = (n_j + n_k − 2 n_j n_k)/2. Since d† is a mode with occupation 1 − n, this one rule
 * gives the noise of τ as well.
 */
final class BlockSampler {
    private final int block;
    private final int size;
    private final boolean doubled;
    private final double[] occupations;
    private final RowMap basis;
    /** For a pure state, the number of leading modes, which are the fewer of the filled and the empty; else -1. */
    private final int rank;

    private record Mode(GaussianState.Piece piece, int index, boolean adjoint) {
        double occupation() {
            return adjoint ? 1 - piece.occupations()[index] : piece.occupations()[index];
        }

        Mode mirror() {
            return new Mode(piece, index, !adjoint);
        }
    }

    BlockSampler(Layout layout, int block, List<GaussianState.Piece> pieces) {
        this.block = block;
        size = layout.size(block);
        doubled = layout.isDoubled(block);
        List<Mode> modes = new ArrayList<>();
        for (GaussianState.Piece piece : pieces) {
            for (int j = 0; j < piece.vectors().length; j++) {
                modes.add(new Mode(
                        piece, j, doubled ? piece.occupations()[j] < 0.5 : layout.row(piece.ladders()[0]) < 0));
            }
        }
        if (doubled) {
            modes.addAll(modes.stream().map(Mode::mirror).toList());
        }
        int filled = (int) modes.stream().filter(mode -> mode.occupation() == 1).count();
        int empty = (int) modes.stream().filter(mode -> mode.occupation() == 0).count();
        rank = filled + empty == size ? Math.min(filled, empty) : -1;
        if (rank >= 0) {
            modes.sort(Comparator.comparingDouble(mode -> filled <= empty ? -mode.occupation() : mode.occupation()));
        }
        occupations = modes.stream().mapToDouble(Mode::occupation).toArray();
        RowMap.Builder rotation = new RowMap.Builder(2 * size, 2 * size);
        for (int j = 0; j < size; j++) {
            Mode mode = modes.get(j);
            int sign = mode.adjoint ? -1 : 1;
            double[] vector = mode.piece.vectors()[mode.index];
            for (int p = 0; p < vector.length / 2; p++) {
                rotation.add(layout.row(sign * mode.piece.ladders()[p]), j, vector[2 * p], sign * vector[2 * p + 1]);
            }
        }
        basis = rotation.build();
    }

    int rank() {
        return rank;
    }

    /** Writes a sample, in the state's own basis, into a cleared block; {@code noise} has mean 0 and variance 1. */
    void fill(DoubleSupplier noise, int lane, Orbitals orbitals) {
        if (rank >= 0) {
            fillPure(noise, lane, orbitals);
        } else {
            orbitals.factorise(block, lane, mixed(noise));
        }
    }

    /** Takes the samples of all lanes to the block's rows. */
    void rotate(Orbitals orbitals) {
        orbitals.transform(block, basis);
    }

    /**
     * G = ±(AB† + BA† − ½) with A = (1, 0) and B = (½, X); the sign is minus if the leading modes are the empty ones.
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
