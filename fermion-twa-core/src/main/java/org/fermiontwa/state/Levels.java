package org.fermiontwa.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.internal.HermitianEigen;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.GaussianState;

/** The eigenmodes of one block of a quadratic Hamiltonian: H = Σ energies[j] d†_j d_j + constant. */
record Levels(int[] ladders, double[][] vectors, double[] energies) {
    /** Levels closer than this, relative to the largest, are degenerate. */
    static final double DEGENERATE = 1e-9;

    static Levels of(Coordinates field, int block) {
        Layout layout = field.layout();
        HermitianEigen eigen = HermitianEigen.of(field.matrix(block));
        if (!layout.isDoubled(block)) {
            return new Levels(layout.ladders(block), eigen.vectors(), eigen.values());
        }
        // The spectrum is ±E. Keep the upper half, but for zero modes choose vectors that anticommute properly.
        int size = layout.size(block);
        int half = size / 2;
        double[][] vectors = Arrays.copyOfRange(eigen.vectors(), half, size);
        double[] energies = Arrays.copyOfRange(eigen.values(), half, size);
        int zeros = (int) Arrays.stream(energies)
                .filter(energy -> energy <= DEGENERATE * energies[half - 1])
                .count();
        List<double[]> majoranas = majoranas(Arrays.copyOfRange(eigen.vectors(), half - zeros, half + zeros));
        for (int j = 0; j < zeros; j++) {
            ComplexVectors.add(0, 1, majoranas.get(2 * j + 1), majoranas.get(2 * j));
            vectors[j] = ComplexVectors.scale(Math.sqrt(0.5), majoranas.get(2 * j));
            energies[j] = 0;
        }
        return new Levels(layout.ladders(block), vectors, energies);
    }

    /** An orthonormal basis of the same span, in which every vector is its own particle-hole image. */
    private static List<double[]> majoranas(double[][] span) {
        List<double[]> candidates = new ArrayList<>();
        for (double[] vector : span) {
            int half = vector.length / 2;
            double[] image = new double[vector.length];
            Arrays.setAll(image, k -> (k % 2 == 0 ? 1 : -1) * vector[(k + half) % vector.length]);
            for (int imaginary = 0; imaginary <= 1; imaginary++) {
                double[] candidate = new double[vector.length];
                ComplexVectors.add(1 - imaginary, imaginary, vector, candidate);
                ComplexVectors.add(1 - imaginary, -imaginary, image, candidate);
                candidates.add(candidate);
            }
        }
        List<double[]> basis = new ArrayList<>();
        ComplexVectors.extend(basis, candidates, span.length);
        return basis;
    }

    GaussianState.Piece occupy(DoubleUnaryOperator occupationAtEnergy) {
        return new GaussianState.Piece(
                ladders,
                vectors,
                Arrays.stream(energies).map(occupationAtEnergy).toArray());
    }
}
