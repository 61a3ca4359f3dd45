package org.fermiontwa.exact.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.internal.Degeneracy;
import org.fermiontwa.internal.DisjointSets;
import org.fermiontwa.internal.HermitianEigen;
import org.hipparchus.complex.Complex;

/** The infinite-time average Σ_E ⟨ψ|P_E O P_E|ψ⟩, with P_E the projector on a whole degenerate level. */
final class DiagonalEnsemble {
    private static final int LARGEST_BLOCK = 3000;
    /** Levels closer than this, relative to their own scale, are degenerate. */
    private static final double DEGENERATE = 1e-11;
    /** The error allowed in a level, relative to that scale. */
    private static final double ACCURACY = 1e-9;

    /** For each entry of a block: its eigenvectors and the projections on them, and the eigensolver's work space. */
    private static final double BYTES_KEPT = 32;

    private static final double BYTES_WHILE_SOLVING = 130;

    private final List<int[]> blocks;
    private final List<HermitianEigen> solved;

    DiagonalEnsemble(DrivenOperator hamiltonian, Set<List<Integer>> shifts) {
        blocks = blocks(hamiltonian.space(), shifts);
        solved = hamiltonian.matrices(blocks).stream()
                .map(matrix -> {
                    Checks.checkInterrupt();
                    return HermitianEigen.of(matrix, ACCURACY);
                })
                .toList();
    }

    /** The part of ψ along one eigenvector, which lives on the given basis states. */
    private record Projection(Degeneracy.Level level, int[] states, double[] amplitudes) {}

    double[] average(double[] state, Expectations observables) {
        List<Projection> projections = projections(state);
        projections.sort(Comparator.comparingDouble(projection -> projection.level.energy()));
        double[] sums = new double[observables.size()];
        double[] values = new double[sums.length];
        double[] level = new double[state.length];
        for (int k = 0; k < projections.size(); k++) {
            Projection projection = projections.get(k);
            for (int j = 0; j < projection.amplitudes.length; j++) {
                level[2 * projection.states[j / 2] + j % 2] += projection.amplitudes[j];
            }
            if (k + 1 == projections.size() || !projections.get(k + 1).level.isDegenerateWith(projection.level)) {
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
        int[] offsets = sectors.stream().mapToInt(HilbertSpace.Sector::offset).toArray();
        for (int k = 0; k < sectors.size(); k++) {
            int from = k;
            shifts.forEach(shift -> space.sector(
                            Sectors.shifted(sectors.get(from).numbers(), shift, 1))
                    .ifPresent(other -> sets.join(from, Arrays.binarySearch(offsets, other.offset()))));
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
                BYTES_KEPT
                                * blocks.stream()
                                        .mapToDouble(block -> Math.pow(block.length, 2))
                                        .sum()
                        + BYTES_WHILE_SOLVING * largest * largest,
                "The diagonal ensemble of dimension " + space.dimension());
        return blocks;
    }

    private List<Projection> projections(double[] state) {
        Degeneracy degeneracy = new Degeneracy(solved, DEGENERATE);
        List<Projection> projections = new ArrayList<>();
        for (int b = 0; b < blocks.size(); b++) {
            int[] states = blocks.get(b);
            double[] part = IntStream.range(0, 2 * states.length)
                    .mapToDouble(j -> state[2 * states[j / 2] + j % 2])
                    .toArray();
            HermitianEigen eigen = solved.get(b);
            for (int k = 0; k < states.length; k++) {
                Complex overlap = ComplexVectors.dot(eigen.vectors()[k], part);
                double[] amplitudes = new double[part.length];
                ComplexVectors.add(overlap.getReal(), overlap.getImaginary(), eigen.vectors()[k], amplitudes);
                projections.add(new Projection(degeneracy.level(eigen, k), states, amplitudes));
            }
        }
        return projections;
    }
}
