package org.fermiontwa.state.internal;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.jspecify.annotations.Nullable;

/**
 * The state P = 1/(1 + exp(h/T)) of a large, sparse quadratic Hamiltonian h, which includes −μ. A low rank samples it
 * by series in h. As a list it is the state's pieces, one for each block: whatever reads those has h diagonalised
 * first, or is refused if the heap is too small. Thread-safe.
 */
public final class ThermalState extends AbstractList<GaussianState.Piece> implements Serializable {
    /** Blocks up to this size are diagonalised within a second or so. */
    private static final int MOST_DIAGONALISED = 512;

    /** With more of its entries filled, h is no cheaper to apply in a series than its eigenvectors are once. */
    private static final double SPARSE_SHARE = 1.0 / 16;

    private final Polynomial symbol;
    private final Layout space;
    private final double temperature;
    private final Diagonaliser diagonaliser;
    private transient @Nullable List<GaussianState.Piece> pieces;

    /** Gives the pieces of the state. */
    @FunctionalInterface
    public interface Diagonaliser extends Supplier<List<GaussianState.Piece>>, Serializable {}

    @FunctionalInterface
    private interface FieldVisitor {
        void visit(int block, int row, int column, double re, double im);
    }

    private ThermalState(Polynomial symbol, Layout space, double temperature, Diagonaliser diagonaliser) {
        this.symbol = symbol;
        this.space = space;
        this.temperature = temperature;
        this.diagonaliser = diagonaliser;
    }

    /** Whether the blocks of a quadratic Hamiltonian are so large, and its terms so few, that series may serve. */
    public static boolean mayServe(Polynomial symbol, Layout space) {
        int rows = IntStream.range(0, space.blocks()).map(space::size).max().orElse(0);
        return rows > MOST_DIAGONALISED && symbol.size() <= SPARSE_SHARE * rows * space.modes();
    }

    /**
     * The state, unless the temperature is too low for a series.
     *
     * @param symbol that of H − μN
     * @param space the smallest that holds the symbol
     */
    public static Optional<ThermalState> of(
            Polynomial symbol, Layout space, double temperature, Diagonaliser diagonaliser) {
        ThermalState state = new ThermalState(symbol.withoutConstant(), space, temperature, diagonaliser);
        return temperature > 0
                        && Double.isFinite(temperature)
                        && state.intervals(space).stream()
                                .allMatch(energies -> energies.terms(temperature) <= FermiSeries.MOST_TERMS)
                ? Optional.of(state)
                : Optional.empty();
    }

    /** The symbol of H − μN. */
    public Polynomial symbol() {
        return symbol;
    }

    public double temperature() {
        return temperature;
    }

    Layout space() {
        return space;
    }

    /** Visits the entries of h in a space that holds this one. */
    private void forEachEntry(Layout layout, FieldVisitor visitor) {
        symbol.forEachMonomial((monomial, re, im) -> {
            for (Layout.Entry stored : layout.entries(monomial[0])) {
                Layout.Entry entry = stored.transposed();
                visitor.visit(entry.block(), entry.row(), entry.column(), entry.sign() * re, entry.sign() * im);
            }
        });
    }

    private double[][] diagonals(Layout layout) {
        double[][] diagonals = byRow(layout);
        forEachEntry(layout, (block, row, column, re, im) -> diagonals[block][row] += row == column ? re : 0);
        return diagonals;
    }

    private static double[][] byRow(Layout layout) {
        return IntStream.range(0, layout.blocks())
                .mapToObj(block -> new double[layout.size(block)])
                .toArray(double[][]::new);
    }

    /** Where the levels of each block lie, by Gershgorin's theorem. */
    private List<FermiSeries.EnergyRange> intervals(Layout layout) {
        double[][] diagonals = diagonals(layout);
        double[][] radii = byRow(layout);
        forEachEntry(
                layout,
                (block, row, column, re, im) -> radii[block][row] += row == column ? 0 : Math.sqrt(re * re + im * im));
        List<FermiSeries.EnergyRange> intervals = new ArrayList<>();
        for (int block = 0; block < layout.blocks(); block++) {
            double lowest = Double.POSITIVE_INFINITY;
            double highest = Double.NEGATIVE_INFINITY;
            for (int row = 0; row < layout.size(block); row++) {
                lowest = Math.min(lowest, diagonals[block][row] - radii[block][row]);
                highest = Math.max(highest, diagonals[block][row] + radii[block][row]);
            }
            intervals.add(new FermiSeries.EnergyRange(lowest, highest));
        }
        return intervals;
    }

    /** The roots of P in each block of a space that holds this one. */
    List<OccupationRoots> roots(Layout layout, IntFunction<BlockForm.Side> sides) {
        Map<FermiSeries.EnergyRange, FermiSeries> known = new HashMap<>();
        List<FermiSeries> series = intervals(layout).stream()
                .map(energies -> known.computeIfAbsent(energies, key -> FermiSeries.on(key, temperature)))
                .toList();
        double[][] diagonals = diagonals(layout);
        List<SparseProduct.Builder> twiceX = new ArrayList<>();
        for (FermiSeries own : series) {
            twiceX.add(new SparseProduct.Builder(Arrays.stream(diagonals[twiceX.size()])
                    .map(energy -> 2 * (energy - own.centre()) / own.radius())
                    .toArray()));
        }
        forEachEntry(layout, (block, row, column, re, im) -> {
            double factor = 2 / series.get(block).radius();
            if (row != column) {
                twiceX.get(block).add(row, column, factor * re, factor * im);
            }
        });
        List<OccupationRoots> roots = new ArrayList<>();
        for (int block = 0; block < layout.blocks(); block++) {
            FermiSeries own = series.get(block);
            boolean particles = layout.isDoubled(block) || sides.apply(block).isParticles(filling(diagonals[block]));
            roots.add(
                    new SeriesRoots(layout, block, particles, twiceX.get(block).build(), own));
        }
        return roots;
    }

    /** The filling that there would be without hopping, which is enough to choose between particles and holes. */
    private double filling(double[] energies) {
        return Arrays.stream(energies)
                        .map(energy -> 1 / (1 + StrictMath.exp(energy / temperature)))
                        .sum()
                / energies.length;
    }

    @Override
    public int size() {
        return space.blocks();
    }

    @Override
    public synchronized GaussianState.Piece get(int index) {
        List<GaussianState.Piece> known = pieces;
        if (known == null) {
            known = diagonaliser.get();
            pieces = known;
        }
        return known.get(index);
    }
}
