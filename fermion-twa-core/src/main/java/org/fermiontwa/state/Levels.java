package org.fermiontwa.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.internal.Degeneracy;
import org.fermiontwa.internal.Degeneracy.Level;
import org.fermiontwa.internal.HermitianEigen;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.SymbolField;
import org.fermiontwa.state.internal.GaussianState;

/**
 * The eigenmodes of one block of a quadratic Hamiltonian: h v_j = E_j v_j, so that H = Σ E_j d†_j d_j + constant with
 * d†_j = Σ_p v_jp Ψ†_p. With pairing this is the Bogoliubov–de Gennes equation.
 */
record Levels(int[] ladders, double[][] vectors, List<Level> levels) {
    /** Levels closer than this, relative to their own scale, are degenerate. */
    private static final double DEGENERATE = 1e-9;
    /** The error allowed in a level, relative to that scale. */
    private static final double ACCURACY = 1e-5;

    private static final double ENTRY_BYTES = 2 * Double.BYTES;

    /** The levels of each block of a quadratic symbol. */
    static List<Levels> of(Polynomial symbol, int modes) {
        Layout layout = new Layout.Builder(modes, 0).include(symbol).build();
        requireRoom(symbol, layout);
        Coordinates field = new SymbolField(symbol, layout)
                .evaluator()
                .at(Coordinates.zero(layout).data(), 0);
        return of(field, ACCURACY);
    }

    /** The levels of each block of a field, each within {@code accuracy} of its own scale. */
    static List<Levels> of(Coordinates field, double accuracy) {
        Layout layout = field.layout();
        List<HermitianEigen> blocks = IntStream.range(0, layout.blocks())
                .mapToObj(block -> HermitianEigen.of(field.matrix(block), accuracy))
                .toList();
        Degeneracy degeneracy = new Degeneracy(blocks, DEGENERATE);
        return IntStream.range(0, layout.blocks())
                .mapToObj(block -> of(layout, block, blocks.get(block), degeneracy))
                .toList();
    }

    /** The field, and the vectors of the other blocks, are held while the largest block is solved. */
    static void requireRoom(Polynomial symbol, Layout layout) {
        Terms terms = symbol.staticTerms();
        boolean real = IntStream.range(0, terms.size()).allMatch(term -> terms.im(term) == 0);
        DoubleSummaryStatistics entries = IntStream.range(0, layout.blocks())
                .mapToDouble(block -> Math.pow(layout.size(block), 2))
                .summaryStatistics();
        double solving = real ? HermitianEigen.REAL_BYTES : HermitianEigen.COMPLEX_BYTES;
        Checks.fitsHeap(
                2 * ENTRY_BYTES * entries.getSum() + (solving - ENTRY_BYTES) * Math.max(0, entries.getMax()),
                "Diagonalising the quadratic Hamiltonian on " + layout.modes() + " modes");
    }

    private static Levels of(Layout layout, int block, HermitianEigen eigen, Degeneracy degeneracy) {
        List<Level> all = IntStream.range(0, layout.size(block))
                .mapToObj(k -> degeneracy.level(eigen, k))
                .toList();
        if (!layout.isDoubled(block)) {
            return new Levels(layout.ladders(block), eigen.vectors(), all);
        }
        // The spectrum is ±E. Keep the upper half, but for zero modes choose vectors that anticommute properly.
        int size = layout.size(block);
        int half = size / 2;
        double[][] vectors = Arrays.copyOfRange(eigen.vectors(), half, size);
        List<Level> levels = new ArrayList<>(all.subList(half, size));
        Degeneracy alone = new Degeneracy(List.of(eigen), DEGENERATE);
        int zeros = IntStream.range(0, half)
                .filter(j -> alone.level(eigen, half + j).isAt(0)
                        || alone.level(eigen, half - 1 - j).isAt(0))
                .map(j -> j + 1)
                .max()
                .orElse(0);
        List<double[]> majoranas = majoranas(Arrays.copyOfRange(eigen.vectors(), half - zeros, half + zeros));
        for (int j = 0; j < zeros; j++) {
            ComplexVectors.add(0, 1, majoranas.get(2 * j + 1), majoranas.get(2 * j));
            vectors[j] = ComplexVectors.scale(Math.sqrt(0.5), majoranas.get(2 * j));
            levels.set(j, new Level(0, levels.get(j).rounding(), levels.get(j).resolution()));
        }
        return new Levels(layout.ladders(block), vectors, levels);
    }

    /** An orthonormal basis of the same span, in which every vector is its own particle-hole image. */
    private static List<double[]> majoranas(double[][] span) {
        List<double[]> candidates = new ArrayList<>();
        for (double[] vector : span) {
            double[] image = ComplexVectors.image(vector);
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

    GaussianState.Piece occupy(ToDoubleFunction<Level> occupation) {
        return new GaussianState.Piece(
                ladders, vectors, levels.stream().mapToDouble(occupation).toArray());
    }

    /** The levels of some blocks, from the lowest energy up. */
    static List<Level> ascending(List<Levels> blocks) {
        return blocks.stream()
                .flatMap(block -> block.levels.stream())
                .sorted(Comparator.comparingDouble(Level::energy))
                .toList();
    }
}
