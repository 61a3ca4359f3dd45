package org.fermiontwa.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.Degeneracy.Level;
import org.fermiontwa.internal.Median;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.GaussianState;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * The Gibbs state of a field h at one temperature: G + ½ = 1/(exp((h − μN)/T) + 1). Either μ is 0, or it is found so
 * that the state has given particle numbers. Not thread-safe.
 */
final class Filling {
    /** The error allowed in a paired state's number, for each mode. */
    private static final double NUMBER_ERROR = 1e-13;

    /** The error allowed in a level, relative to its scale; it must stay below what convergence asks for. */
    private static final double ACCURACY = 1e-12;
    /** The rounding error of a free energy, relative to the sum of the sizes of its terms. */
    private static final double ROUNDING = 1e-12;
    /** The Fermi function underflows this many temperatures away from μ. */
    private static final double UNDERFLOW = 800;
    /** A pair field below this share of the interaction is what the search has left of a pairing that died out. */
    private static final double UNPAIRED = 1e-6;
    /** A gapped state with fewer particles and holes than this needs their number to this relative accuracy. */
    private static final double FEW = 1e-6;

    /** Enough halvings, or widenings, of an interval to pass the precision of a double. */
    private static final int MOST_TRIALS = 200;

    private final WickEnergy energy;
    private final double temperature;
    private final @Nullable ParticleNumbers numbers;
    /** Where the last search for a paired state's chemical potential ended, and how far it went. */
    private double lastPotential;

    private double lastMove;

    /**
     * A filled field.
     *
     * @param potentials the chemical potential of each mode
     * @param freeEnergy ⟨H⟩ − TS
     * @param rounding the rounding error of that
     */
    record Filled(
            List<GaussianState.Piece> pieces,
            double[] contractions,
            double[] potentials,
            double freeEnergy,
            double rounding) {
        double potentialOf(int ladder) {
            return potentials[Ladder.mode(ladder)];
        }

        Filled with(double[] otherPotentials) {
            return new Filled(pieces, contractions, otherPotentials, freeEnergy, rounding);
        }

        boolean isNoHigherThan(Filled other) {
            return freeEnergy <= other.freeEnergy + other.rounding;
        }
    }

    Filling(WickEnergy energy, double temperature, @Nullable ParticleNumbers numbers) {
        this.energy = energy;
        this.temperature = temperature;
        this.numbers = numbers;
    }

    double temperature() {
        return temperature;
    }

    Filled of(Coordinates field) {
        Checks.checkInterrupt();
        if (numbers == null) {
            return upToZero(Levels.of(field, ACCURACY), 0);
        }
        if (numbers.total() == 0 || numbers.total() == energy.layout().modes()) {
            return uniform(numbers.total() == 0 ? 0 : 1);
        }
        return field.layout().hasCreatorRows() ? bySearch(field, numbers) : byCounting(field, numbers);
    }

    /**
     * The chemical potentials of a solution. If its pairing has died out in a gap, any μ near the middle gave the right
     * number to rounding, so they are found again without it.
     */
    double[] potentials(Filled solution) {
        return ifUnpaired(energy.field(energy.densities(solution.contractions)), UNPAIRED)
                .map(this::of)
                .orElse(solution)
                .potentials;
    }

    /**
     * The field in a space without pairs, if the particle number is fixed and the pair field is below a share of the
     * interaction.
     */
    Optional<Coordinates> ifUnpaired(Coordinates field, double share) {
        Layout layout = energy.layout();
        if (numbers == null || !numbers.conserved() || !layout.hasCreatorRows()) {
            return Optional.empty();
        }
        Layout.Builder unpaired = new Layout.Builder(layout.modes(), layout.bosons());
        for (int block = 0; block < layout.blocks(); block++) {
            unpaired.join(
                    Arrays.stream(layout.ladders(block)).filter(x -> x > 0).toArray());
            unpaired.join(
                    Arrays.stream(layout.ladders(block)).filter(x -> x < 0).toArray());
        }
        Coordinates normal = field.in(unpaired.build());
        double pairField =
                MathArrays.distanceInf(field.data(), normal.in(layout).data());
        return pairField <= share * energy.interaction() ? Optional.of(normal) : Optional.empty();
    }

    /** Whether μ comes from a search, which in a gap may end anywhere. */
    boolean searchesForPotential() {
        return numbers != null && energy.layout().hasCreatorRows();
    }

    /** The particle numbers that are held fixed, each as a field. A paired state has only the total. */
    List<Coordinates> fixedNumbers() {
        if (numbers == null) {
            return List.of();
        }
        int[] groups =
                energy.layout().hasCreatorRows() ? new int[energy.layout().modes()] : numbers.groupOfMode();
        return Arrays.stream(groups)
                .distinct()
                .mapToObj(group -> {
                    Coordinates number = Coordinates.zero(energy.layout());
                    addToDiagonal(number, ladder -> groups[Ladder.mode(ladder)] == group ? 1 : 0);
                    return number;
                })
                .toList();
    }

    /** Adds Σ energy(c) c†c to a field. */
    static void addToDiagonal(Coordinates field, IntToDoubleFunction energyOfLadder) {
        Layout layout = field.layout();
        for (int block = 0; block < layout.blocks(); block++) {
            for (int row = 0; row < layout.size(block); row++) {
                int ladder = layout.ladder(block, row);
                field.data()[layout.real(block, row, row)] +=
                        Integer.signum(ladder) * energyOfLadder.applyAsDouble(ladder);
            }
        }
    }

    /** No finite chemical potential empties or fills a paired state. */
    private Filled uniform(int occupation) {
        List<GaussianState.Piece> pieces = IntStream.range(0, energy.layout().modes())
                .mapToObj(mode -> GaussianState.Piece.single(mode, occupation))
                .toList();
        return filled(pieces, mode -> (occupation - 0.5) * Double.POSITIVE_INFINITY);
    }

    private Filled upToZero(List<Levels> blocks, double chemicalPotential) {
        List<GaussianState.Piece> pieces = blocks.stream()
                .map(block -> block.occupy(level -> FreeFermions.fermi(level, temperature, 0)))
                .toList();
        return filled(pieces, mode -> chemicalPotential);
    }

    private Filled filled(List<GaussianState.Piece> pieces, IntToDoubleFunction potentialOfMode) {
        double[] contractions = energy.contractions(pieces);
        double entropy = pieces.stream()
                .flatMapToDouble(piece -> Arrays.stream(piece.occupations()))
                .filter(n -> n > 0 && n < 1)
                .map(n -> -n * StrictMath.log(n) - (1 - n) * StrictMath.log1p(-n))
                .sum();
        return new Filled(
                pieces,
                contractions,
                IntStream.range(0, energy.layout().modes())
                        .mapToDouble(potentialOfMode)
                        .toArray(),
                energy.value(contractions) - temperature * entropy,
                ROUNDING * (energy.magnitude(contractions) + temperature * entropy));
    }

    /** Without pairing, a chemical potential moves no orbital. */
    private Filled byCounting(Coordinates field, ParticleNumbers wanted) {
        Map<Integer, List<Levels>> groups = Levels.of(field, ACCURACY).stream()
                .collect(Collectors.groupingBy(
                        block -> wanted.groupOfMode()[Ladder.mode(block.ladders()[0])],
                        TreeMap::new,
                        Collectors.toList()));
        List<GaussianState.Piece> pieces = new ArrayList<>();
        double[] potentials = new double[wanted.targets().length];
        groups.forEach((group, blocks) -> {
            List<Level> levels = Levels.ascending(blocks);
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
        return filled(pieces, mode -> potentials[wanted.groupOfMode()[mode]]);
    }

    private double fermi(double excess) {
        return 1 / (1 + StrictMath.exp(excess / temperature));
    }

    private double chemicalPotential(List<Level> levels, double particles) {
        if (particles == 0 || particles == levels.size()) {
            return particles == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        int whole = (int) particles;
        double low = levels.get((int) Math.ceil(particles) - 1).energy() - UNDERFLOW * temperature;
        double high = levels.get(whole).energy() + UNDERFLOW * temperature;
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

    /**
     * With pairing, each trial of μ is a diagonalisation. This brackets the root of ⟨N⟩ − target from the last μ,
     * refines it by Brent's method, and gives the trial whose number came nearest.
     */
    private Filled bySearch(Coordinates field, ParticleNumbers wanted) {
        Map<Double, Double> excesses = new TreeMap<>();
        NavigableMap<Double, Filled> nearest = new TreeMap<>();
        UnivariateFunction excess = trial -> excesses.computeIfAbsent(trial, potential -> {
            Coordinates shifted = field.in(field.layout());
            addToDiagonal(shifted, ladder -> -potential);
            List<Levels> blocks = Levels.of(shifted, ACCURACY);
            lastMove = lastMove > 0 ? lastMove : typicalEnergy(blocks);
            Filled filled = upToZero(blocks, potential);
            double found =
                    Arrays.stream(energy.occupations(filled.contractions())).sum() - wanted.total();
            double allowed = NUMBER_ERROR * energy.layout().modes();
            if (!wanted.conserved()) {
                // In a gap, a weak pair field fixes μ through the few particles and holes that it makes.
                double[] carriers = carriers(filled.pieces);
                double count = Arrays.stream(carriers).map(Math::abs).sum();
                if (count < FEW && wanted.total() == Math.rint(wanted.total())) {
                    found = Math.rint(found) + Arrays.stream(carriers).sum();
                    allowed = Math.min(allowed, FEW * count);
                }
            }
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
        double found = best.potentials[0];
        lastMove = found == lastPotential ? lastMove : Math.abs(found - lastPotential);
        lastPotential = found;
        return best;
    }

    /** For each quasi-particle, its share of the particle number less the nearest of 0 and 1, with all its digits. */
    private static double[] carriers(List<GaussianState.Piece> pieces) {
        DoubleStream.Builder carriers = DoubleStream.builder();
        for (GaussianState.Piece piece : pieces) {
            for (int j = 0; j < piece.vectors().length; j++) {
                double n = piece.occupations()[j];
                double particle = 0;
                double hole = 0;
                for (int k = 0; k < piece.vectors()[j].length; k++) {
                    double square = piece.vectors()[j][k] * piece.vectors()[j][k];
                    particle += square * (piece.ladders()[k / 2] > 0 ? n : 1 - n);
                    hole += square * (piece.ladders()[k / 2] > 0 ? 1 - n : n);
                }
                carriers.add(particle < hole ? particle : -hole);
            }
        }
        return carriers.build().toArray();
    }

    private double typicalEnergy(List<Levels> blocks) {
        return Median.of(blocks.stream()
                        .flatMap(block -> block.levels().stream())
                        .mapToDouble(level -> Math.abs(level.energy()) + temperature)
                        .filter(size -> size > 0))
                .orElse(1);
    }
}
