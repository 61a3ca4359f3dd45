package org.fermiontwa.state;

import static org.fermiontwa.internal.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.internal.DisjointSets;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.state.internal.GaussianState;
import org.hipparchus.complex.Complex;

/** Completes occupied orbitals to a basis, separately on each set of modes that they connect. */
final class SlaterPieces {
    private static final double ORTHONORMAL = 1e-9;

    private SlaterPieces() {}

    static List<GaussianState.Piece> of(int modes, Complex[][] orbitals) {
        int[] all = IntStream.range(0, modes).toArray();
        List<double[]> vectors = new ArrayList<>();
        DisjointSets connected = new DisjointSets(modes);
        for (Complex[] orbital : orbitals) {
            require(
                    orbital.length == modes,
                    "Orbital %s has %s amplitudes; give one for each of the %s modes",
                    vectors.size(),
                    orbital.length,
                    modes);
            vectors.add(restricted(orbital, all));
            requireOrthonormalToLast(vectors);
            int[] support =
                    Arrays.stream(all).filter(mode -> orbital[mode].norm() != 0).toArray();
            Arrays.stream(support).forEach(mode -> connected.join(support[0], mode));
        }
        return connected.sets().stream().map(set -> complete(set, orbitals)).toList();
    }

    private static void requireOrthonormalToLast(List<double[]> vectors) {
        int last = vectors.size() - 1;
        for (int k = 0; k <= last; k++) {
            Complex overlap = ComplexVectors.dot(vectors.get(k), vectors.get(last));
            require(
                    overlap.subtract(k == last ? 1 : 0).norm() < ORTHONORMAL,
                    "The overlap of orbital %s with %s is %s; make the orbitals orthonormal",
                    last,
                    k == last ? "itself" : "orbital " + k,
                    overlap);
        }
    }

    private static GaussianState.Piece complete(int[] set, Complex[][] orbitals) {
        Checks.fitsHeap(32.0 * set.length * set.length, "A Slater determinant that connects " + set.length + " modes");
        List<double[]> occupied = Arrays.stream(orbitals)
                .map(orbital -> restricted(orbital, set))
                .filter(vector -> ComplexVectors.norm(vector) > 0)
                .toList();
        List<double[]> basis = new ArrayList<>();
        ComplexVectors.extend(basis, occupied, occupied.size());
        double[][] units = new double[set.length][2 * set.length];
        double[] occupations = new double[set.length];
        for (int k = 0; k < set.length; k++) {
            units[k][2 * k] = 1;
            occupations[k] = k < occupied.size() ? 1 : 0;
        }
        ComplexVectors.extend(basis, Arrays.asList(units), set.length);
        return new GaussianState.Piece(
                Arrays.stream(set).map(Ladder::fermion).toArray(), basis.toArray(double[][]::new), occupations);
    }

    private static double[] restricted(Complex[] orbital, int[] modes) {
        return Arrays.stream(modes)
                .mapToObj(mode -> orbital[mode])
                .flatMapToDouble(amplitude -> DoubleStream.of(amplitude.getReal(), amplitude.getImaginary()))
                .toArray();
    }
}
