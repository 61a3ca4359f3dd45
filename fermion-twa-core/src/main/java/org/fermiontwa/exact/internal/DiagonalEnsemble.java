package org.fermiontwa.exact.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.internal.DisjointSets;
import org.fermiontwa.internal.HermitianEigen;
import org.hipparchus.complex.Complex;

/** The infinite-time average Σ_E ⟨ψ|P_E O P_E|ψ⟩, with P_E the projector on a whole degenerate level. */
final class DiagonalEnsemble {
    private static final int LARGEST_BLOCK = 3000;
    private static final double DEGENERATE = 1e-10;

    private DiagonalEnsemble() {}

    /** The part of ψ along one eigenvector, which lives on the given basis states. */
    private record Projection(double energy, int[] states, double[] amplitudes) {}

    static double[] of(
            DrivenOperator hamiltonian, Set<List<Integer>> shifts, double[] state, Expectations observables) {
        List<Projection> projections = projections(hamiltonian, blocks(hamiltonian.space(), shifts), state);
        projections.sort(Comparator.comparingDouble(Projection::energy));
        double resolution = DEGENERATE
                * projections.stream()
                        .mapToDouble(p -> Math.abs(p.energy))
                        .max()
                        .orElse(0);
        double[] sums = new double[observables.size()];
        double[] values = new double[sums.length];
        double[] level = new double[state.length];
        for (int k = 0; k < projections.size(); k++) {
            Projection projection = projections.get(k);
            for (int j = 0; j < projection.amplitudes.length; j++) {
                level[2 * projection.states[j / 2] + j % 2] += projection.amplitudes[j];
            }
            if (k + 1 == projections.size() || projections.get(k + 1).energy - projection.energy > resolution) {
                observables.measure(0, level, values, 0);
                Arrays.setAll(sums, j -> sums[j] + values[j]);
                Arrays.fill(level, 0);
            }
        }
        return sums;
    }

    /** The basis states of each set of sectors that the Hamiltonian connects. */
    private static List<int[]> blocks(HilbertSpace space, Set<List<Integer>> shifts) {
        List<HilbertSpace.Sector> sectors = List.copyOf(space.sectors());
        DisjointSets sets = new DisjointSets(sectors.size());
        for (int k = 0; k < sectors.size(); k++) {
            int from = k;
            shifts.forEach(
                    shift -> space.sector(HilbertSpace.shifted(sectors.get(from).numbers(), shift, 1))
                            .ifPresent(other -> sets.join(from, sectors.indexOf(other))));
        }
        List<int[]> blocks = sets.sets().stream()
                .map(set -> Arrays.stream(set)
                        .mapToObj(sectors::get)
                        .flatMapToInt(sector -> IntStream.range(sector.offset(), sector.offset() + sector.size()))
                        .toArray())
                .toList();
        int largest = blocks.stream().mapToInt(block -> block.length).max().orElseThrow();
        require(
                largest <= LARGEST_BLOCK,
                "The diagonal ensemble diagonalises a block of dimension %s, and takes at most %s;"
                        + " average over late times instead",
                largest,
                LARGEST_BLOCK);
        Checks.fitsHeap(
                32.0
                                * blocks.stream()
                                        .mapToDouble(block -> Math.pow(block.length, 2))
                                        .sum()
                        + 130.0 * largest * largest,
                "The diagonal ensemble of dimension " + space.dimension());
        return blocks;
    }

    private static List<Projection> projections(DrivenOperator hamiltonian, List<int[]> blocks, double[] state) {
        List<ZMatrixRMaj> matrices = matrices(hamiltonian, blocks);
        List<Projection> projections = new ArrayList<>();
        for (int b = 0; b < blocks.size(); b++) {
            int[] states = blocks.get(b);
            double[] part = IntStream.range(0, 2 * states.length)
                    .mapToDouble(j -> state[2 * states[j / 2] + j % 2])
                    .toArray();
            HermitianEigen eigen = HermitianEigen.of(matrices.get(b));
            for (int k = 0; k < states.length; k++) {
                Complex overlap = ComplexVectors.dot(eigen.vectors()[k], part);
                double[] amplitudes = new double[part.length];
                ComplexVectors.add(overlap.getReal(), overlap.getImaginary(), eigen.vectors()[k], amplitudes);
                projections.add(new Projection(eigen.values()[k], states, amplitudes));
            }
        }
        return projections;
    }

    /** The blocks do not couple, so one application gives a column of each. */
    private static List<ZMatrixRMaj> matrices(DrivenOperator hamiltonian, List<int[]> blocks) {
        List<ZMatrixRMaj> matrices = blocks.stream()
                .map(block -> new ZMatrixRMaj(block.length, block.length))
                .toList();
        int largest = blocks.stream().mapToInt(block -> block.length).max().orElseThrow();
        for (int column = 0; column < largest; column++) {
            double[] units = hamiltonian.space().newVector();
            double[] images = hamiltonian.space().newVector();
            for (int[] block : blocks) {
                if (column < block.length) {
                    units[2 * block[column]] = 1;
                }
            }
            hamiltonian.addTo(1, hamiltonian.weights(0), units, images);
            for (int b = 0; b < blocks.size(); b++) {
                int[] block = blocks.get(b);
                for (int row = 0; column < block.length && row < block.length; row++) {
                    matrices.get(b).set(row, column, images[2 * block[row]], images[2 * block[row] + 1]);
                }
            }
        }
        return matrices;
    }
}
