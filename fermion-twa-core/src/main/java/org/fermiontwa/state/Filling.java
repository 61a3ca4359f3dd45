package org.fermiontwa.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Degeneracy.Level;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.GaussianState;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/** Fills the levels of a mean field at one temperature: up to zero energy, or to given numbers. Not thread-safe. */
final class Filling {
    /** The error allowed in a paired state's number, for each mode. */
    private static final double NUMBER_ERROR = 1e-13;

    private static final int MOST_TRIALS = 200;

    private final WickEnergy energy;
    private final double temperature;
    private final @Nullable ParticleNumbers numbers;
    /** Where the last search for a paired state's chemical potential ended, and how far it went. */
    private double lastPotential;

    private double lastMove;

    /** A filled mean field, with the chemical potential of each group of modes. */
    record Filled(List<GaussianState.Piece> pieces, double[] contractions, double[] chemicalPotentials) {
        double entropy() {
            return pieces.stream()
                    .flatMapToDouble(piece -> Arrays.stream(piece.occupations()))
                    .filter(n -> n > 0 && n < 1)
                    .map(n -> -n * StrictMath.log(n) - (1 - n) * StrictMath.log1p(-n))
                    .sum();
        }
    }

    Filling(WickEnergy energy, double temperature, @Nullable ParticleNumbers numbers) {
        this.energy = energy;
        this.temperature = temperature;
        this.numbers = numbers;
    }

    Filled of(double[] densities) {
        if (numbers == null) {
            return upToZero(energy.levels(densities, 0), 0, 1);
        }
        if (numbers.total() == 0 || numbers.total() == energy.layout().modes()) {
            return uniform(numbers.total() == 0 ? 0 : 1, numbers.targets().length);
        }
        return isPaired(energy.layout()) ? bySearch(densities, numbers) : byCounting(densities, numbers);
    }

    /** No finite chemical potential empties or fills a paired state. */
    private Filled uniform(int occupation, int groups) {
        List<GaussianState.Piece> pieces = IntStream.range(0, energy.layout().modes())
                .mapToObj(mode -> GaussianState.Piece.single(mode, occupation))
                .toList();
        return atOnePotential(pieces, (occupation - 0.5) * Double.POSITIVE_INFINITY, groups);
    }

    private static boolean isPaired(Layout layout) {
        return IntStream.range(0, layout.blocks())
                .flatMap(block -> Arrays.stream(layout.ladders(block)))
                .anyMatch(ladder -> ladder < 0);
    }

    private Filled upToZero(List<Levels> blocks, double chemicalPotential, int groups) {
        List<GaussianState.Piece> pieces = blocks.stream()
                .map(block -> block.occupy(level -> FreeFermions.fermi(level, temperature, 0)))
                .toList();
        return atOnePotential(pieces, chemicalPotential, groups);
    }

    private Filled atOnePotential(List<GaussianState.Piece> pieces, double chemicalPotential, int groups) {
        double[] potentials = new double[groups];
        Arrays.fill(potentials, chemicalPotential);
        return new Filled(pieces, energy.contractions(pieces), potentials);
    }

    /** Without pairing, a chemical potential moves no orbital. */
    private Filled byCounting(double[] densities, ParticleNumbers wanted) {
        Map<Integer, List<Levels>> groups = energy.levels(densities, 0).stream()
                .collect(Collectors.groupingBy(
                        block -> wanted.groupOfMode()[Ladder.mode(block.ladders()[0])],
                        TreeMap::new,
                        Collectors.toList()));
        List<GaussianState.Piece> pieces = new ArrayList<>();
        double[] potentials = new double[wanted.targets().length];
        groups.forEach((group, blocks) -> {
            List<Level> levels = blocks.stream()
                    .flatMap(block -> block.levels().stream())
                    .sorted(Comparator.comparingDouble(Level::energy))
                    .toList();
            double particles = wanted.targets()[group];
            double potential = chemicalPotential(levels, particles);
            ToDoubleFunction<Level> occupation = Double.isInfinite(potential)
                    ? level -> potential > 0 ? 1 : 0
                    : temperature == 0
                            ? Shell.of(levels, particles).filledWith(particles)
                            : level -> fermi(level.energy() - potential);
            blocks.forEach(block -> pieces.add(block.occupy(occupation)));
            potentials[group] = potential;
        });
        return new Filled(pieces, energy.contractions(pieces), potentials);
    }

    private double fermi(double excess) {
        return 1 / (1 + StrictMath.exp(excess / temperature));
    }

    private double chemicalPotential(List<Level> levels, double particles) {
        if (particles == 0 || particles == levels.size()) {
            return particles == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        int whole = (int) particles;
        // So far past the levels on either side that the Fermi function underflows.
        double low = levels.get((int) Math.ceil(particles) - 1).energy() - 800 * temperature;
        double high = levels.get(whole).energy() + 800 * temperature;
        double middle = (low + high) / 2;
        for (int trial = 0; temperature > 0 && trial < MOST_TRIALS && low < middle && middle < high; trial++) {
            // Particles above and holes below keep their digits in a gap, where the total does not.
            double excess = whole - particles;
            for (int k = 0; k < levels.size(); k++) {
                double above = levels.get(k).energy() - middle;
                excess += k < whole ? -fermi(-above) : fermi(above);
            }
            low = excess <= 0 ? middle : low;
            high = excess >= 0 ? middle : high;
            middle = (low + high) / 2;
        }
        return middle;
    }

    /** With pairing, each trial of the chemical potential is a diagonalisation. The nearest one is the answer. */
    private Filled bySearch(double[] densities, ParticleNumbers wanted) {
        double allowed = NUMBER_ERROR * energy.layout().modes();
        Map<Double, Double> excesses = new TreeMap<>();
        NavigableMap<Double, Filled> nearest = new TreeMap<>();
        UnivariateFunction excess = trial -> excesses.computeIfAbsent(trial, potential -> {
            List<Levels> blocks = energy.levels(densities, potential);
            lastMove = lastMove > 0 ? lastMove : typicalEnergy(blocks);
            Filled filled = upToZero(blocks, potential, wanted.targets().length);
            double found =
                    Arrays.stream(energy.occupations(filled.contractions())).sum() - wanted.total();
            nearest.put(Math.abs(found), filled);
            nearest.tailMap(nearest.firstKey(), false).clear();
            return Math.abs(found) <= allowed ? 0 : found;
        });
        double near = lastPotential;
        double far = near;
        double side = Math.signum(excess.value(near));
        double step = lastMove;
        for (int trial = 0; trial < MOST_TRIALS && side * excess.value(far) > 0; trial++, step *= 4) {
            near = far;
            far -= side * step;
        }
        if (side * excess.value(far) < 0) {
            new BrentSolver(1e-15, 1e-15 * step, 0)
                    .solve(Integer.MAX_VALUE, excess, Math.min(near, far), Math.max(near, far));
        }
        Filled best = Objects.requireNonNull(nearest.firstEntry()).getValue();
        double found = best.chemicalPotentials()[0];
        lastMove = found == lastPotential ? lastMove : Math.abs(found - lastPotential);
        lastPotential = found;
        return best;
    }

    private double typicalEnergy(List<Levels> blocks) {
        double[] sizes = blocks.stream()
                .flatMap(block -> block.levels().stream())
                .mapToDouble(level -> Math.abs(level.energy()) + temperature)
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        return sizes.length == 0 ? 1 : sizes[(sizes.length - 1) / 2];
    }
}
