package org.fermiontwa.exact.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.internal.DisjointSets;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.state.internal.GaussianState;
import org.hipparchus.complex.Complex;

/**
 * A Gaussian state with fermion occupations 0 and 1, as a vector. It is the one ground state of its parent
 * Hamiltonian
 *
 * <pre>P = Σ_(j empty) d†_j d_j + Σ_(j filled) d_j d†_j,</pre>
 *
 * whose other levels are 1, 2 and so on. A polynomial in P that damps those turns any Fock state that overlaps it into
 * this state, whether that is a Slater determinant or paired.
 */
final class PureState {
    private static final double BYTES_PER_TERM = 80;

    /** exp(−38) is below the rounding of a double. */
    private static final double E_FOLDS_TO_ROUNDING = 38;

    private final GaussianState state;
    private final int[] nearestFock;
    private final Polynomial parent;

    PureState(GaussianState state) {
        this.state = state;
        // Each entry of a piece's correlations becomes a term of the parent.
        Checks.fitsHeap(
                BYTES_PER_TERM
                        * state.pieces().stream()
                                .mapToDouble(piece -> Math.pow(piece.ladders().length, 2))
                                .sum(),
                "The exact form of a state on " + state.modes() + " modes");
        nearestFock = new int[state.modes()];
        Polynomial.Builder sum = new Polynomial.Builder();
        for (GaussianState.Piece piece : state.pieces()) {
            ZMatrixRMaj correlations = correlations(piece);
            if (piece.ladders().length > 1) {
                addParent(piece, correlations, sum.part(Drive.ONE));
            }
            measure(piece.ladders(), correlations);
        }
        parent = sum.build();
    }

    private static boolean isDoubled(GaussianState.Piece piece) {
        return piece.vectors().length < piece.ladders().length;
    }

    /** C_pq = ⟨Ψ†_q Ψ_p⟩. */
    private static ZMatrixRMaj correlations(GaussianState.Piece piece) {
        int size = piece.ladders().length;
        ZMatrixRMaj matrix = new ZMatrixRMaj(size, size);
        for (int j = 0; j < piece.vectors().length; j++) {
            double[] v = piece.vectors()[j];
            if (piece.occupations()[j] == 1) {
                addOuter(matrix, 1, v);
            } else if (isDoubled(piece)) {
                addOuter(matrix, 1, ComplexVectors.image(v));
            }
        }
        return matrix;
    }

    private static void addOuter(ZMatrixRMaj matrix, double weight, double[] v) {
        for (int p = 0, at = 0; p < v.length; p += 2) {
            for (int q = 0; q < v.length; q += 2, at += 2) {
                matrix.data[at] += weight * (v[p] * v[q] + v[p + 1] * v[q + 1]);
                matrix.data[at + 1] += weight * (v[p + 1] * v[q] - v[p] * v[q + 1]);
            }
        }
    }

    /** Σ (1 − 2C)_pq Ψ†_p Ψ_q + tr C, halved where each mode appears twice. */
    private static void addParent(GaussianState.Piece piece, ZMatrixRMaj correlations, Terms.Builder sum) {
        int[] ladders = piece.ladders();
        double share = isDoubled(piece) ? 0.5 : 1;
        for (int p = 0; p < ladders.length; p++) {
            sum.add(new int[0], share * correlations.getReal(p, p), 0);
            for (int q = 0; q < ladders.length; q++) {
                Ladder.addNormalOrdered(
                        new int[] {-ladders[p], ladders[q]},
                        share * ((p == q ? 1 : 0) - 2 * correlations.getReal(p, q)),
                        -2 * share * correlations.getImag(p, q),
                        sum);
            }
        }
    }

    /** Takes the likelier outcome for each ladder in turn, and conditions the rest on it by Wick's theorem. */
    private void measure(int[] ladders, ZMatrixRMaj correlations) {
        Set<Integer> measured = new HashSet<>();
        for (int k = 0; k < ladders.length; k++) {
            int mode = Ladder.mode(ladders[k]);
            if (measured.add(mode)) {
                nearestFock[mode] = (correlations.getReal(k, k) >= 0.5) == (ladders[k] > 0) ? 1 : 0;
                for (int p = k; p < ladders.length; p++) {
                    if (Ladder.mode(ladders[p]) == mode) {
                        condition(correlations, p, (nearestFock[mode] == 1) == (ladders[p] > 0));
                    }
                }
            }
        }
    }

    private static void condition(ZMatrixRMaj correlations, int p, boolean filled) {
        double[] column = new double[2 * correlations.numRows];
        Arrays.setAll(column, k -> correlations.data[correlations.getIndex(k / 2, p) + k % 2]);
        addOuter(correlations, 1 / ((filled ? 0 : 1) - column[2 * p]), column);
    }

    /** Moves that lead from the nearest Fock state to all others in this state. */
    Set<List<Integer>> moves() {
        return Moves.generating(List.of(parent), state.modes());
    }

    Polynomial parent() {
        return parent;
    }

    /**
     * Factors for some moves. Boson modes that are not empty count as one group, since a coherent or thermal state has
     * no one value of a sum that tells them apart.
     */
    Factors factors(Set<List<Integer>> moves, List<Integer> species) {
        return Factors.of(
                Sectors.union(moves, Moves.hopsAmong(occupiedBosons())), species, state.modes(), state.bosonModes());
    }

    private int[] occupiedBosons() {
        return IntStream.range(0, state.bosonModes())
                .filter(mode -> Arrays.stream(state.boson(mode)).anyMatch(number -> number != 0))
                .map(Ladder::boson)
                .toArray();
    }

    /** The creators of those of some modes that the nearest Fock state fills. */
    private int[] filledAmong(IntStream modes) {
        return modes.filter(mode -> nearestFock[mode] == 1)
                .map(mode -> -Ladder.fermion(mode))
                .toArray();
    }

    /** The sectors of the nearest Fock state with up to {@code bosons} bosons. */
    List<List<Integer>> seeds(Factors factors, int bosons) {
        List<Integer> fermions = factors.shift(filledAmong(IntStream.range(0, nearestFock.length)));
        List<Integer> oneBoson = factors.shift(
                Arrays.stream(occupiedBosons()).limit(1).map(b -> -b).toArray());
        return IntStream.rangeClosed(0, bosons)
                .mapToObj(count -> Sectors.shifted(fermions, oneBoson, count))
                .toList();
    }

    /** All sectors in which the state may have weight, if the fermions span few. */
    Optional<List<List<Integer>>> support(Factors factors, int bosons) {
        DisjointSets entangled = new DisjointSets(state.modes());
        List<List<Integer>> moves = List.copyOf(moves());
        moves.forEach(move -> entangled.join(Ladder.mode(move.get(0)), Ladder.mode(move.get(1))));
        Map<Integer, Set<List<Integer>>> movesOfGroup = moves.stream()
                .collect(Collectors.groupingBy(
                        move -> entangled.find(Ladder.mode(move.get(0))), Collectors.toCollection(LinkedHashSet::new)));
        Set<List<Integer>> shifts = Set.of(factors.shift());
        for (int[] group : entangled.sets()) {
            if (group.length > 1) {
                List<List<Integer>> own = shiftsWithin(group, movesOfGroup.getOrDefault(group[0], Set.of()), factors);
                shifts = sums(shifts, own);
                if (own.isEmpty() || shifts.size() > Sectors.FEW) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(List.copyOf(sums(shifts, seeds(factors, bosons))));
    }

    private static Set<List<Integer>> sums(Set<List<Integer>> firsts, List<List<Integer>> seconds) {
        Set<List<Integer>> sums = new LinkedHashSet<>();
        firsts.forEach(first -> seconds.forEach(second -> sums.add(Sectors.shifted(first, second, 1))));
        return sums;
    }

    /**
     * The changes of the quantum numbers that the parent's moves can make within one group of entangled modes; none if
     * there are too many. Modes with the same quantum numbers are alike here, so only their particles are counted.
     */
    private List<List<Integer>> shiftsWithin(int[] group, Set<List<Integer>> moves, Factors factors) {
        Map<List<Integer>, IntStream.Builder> alike = new LinkedHashMap<>();
        for (int mode : group) {
            alike.computeIfAbsent(factors.shift(-Ladder.fermion(mode)), key -> IntStream.builder())
                    .add(mode);
        }
        List<List<Integer>> perParticle = List.copyOf(alike.keySet());
        Factors classes = new Factors(
                alike.values().stream().map(modes -> modes.build().toArray()).toList(), state.modes(), 0);
        List<Integer> start = classes.shift(filledAmong(Arrays.stream(group)));
        Sectors counts = Sectors.grow(classes, classes.shifts(moves), 0, List.of(start), Sectors.FEW);
        List<List<Integer>> shifts = new ArrayList<>();
        for (List<Integer> count : counts.refusal().isEmpty() ? counts.numbers() : Set.<List<Integer>>of()) {
            List<Integer> shift = factors.shift();
            for (int k = 0; k < count.size(); k++) {
                shift = Sectors.shifted(shift, perParticle.get(k), count.get(k) - start.get(k));
            }
            shifts.add(shift);
        }
        return shifts;
    }

    /** A unit vector, and its probability in a mixture. */
    record Weighted(double[] vector, double weight) {}

    /**
     * This state's fermions with one of the bosons' pure states, cut off at {@code most} bosons. Its weight is what the
     * cut leaves of its probability; it is empty if that is nothing.
     */
    Optional<Weighted> withBosons(DrivenOperator parentOperator, BosonStart bosons, int index, int most) {
        HilbertSpace space = parentOperator.space();
        ThermalQuanta pure = bosons.mixture().get(index);
        int[] quanta = pure.byMode(state.bosonModes());
        double[] seed = space.newVector();
        for (List<Integer> numbers : seeds(space.factors(), most)) {
            fill(
                    space,
                    space.sector(numbers).orElseThrow(),
                    occupations -> bosons.amplitude(occupations, quanta),
                    seed);
        }
        double weight = pure.probability() * Math.pow(ComplexVectors.norm(seed), 2);
        if (!bosons.resolves(weight)) {
            return Optional.empty();
        }
        double[] filtered = parent.size() == 0 ? seed : filter(parentOperator, seed);
        return Optional.of(new Weighted(ComplexVectors.scale(1 / ComplexVectors.norm(filtered), filtered), weight));
    }

    private void fill(
            HilbertSpace space, HilbertSpace.Sector sector, Function<int[], Complex> amplitudes, double[] vector) {
        Factors factors = space.factors();
        int[][] occupations = IntStream.range(0, factors.count())
                .mapToObj(f -> new int[factors.modes(f)])
                .toArray(int[][]::new);
        for (int mode = 0; mode < nearestFock.length; mode++) {
            occupations[factors.factorOf(Ladder.fermion(mode))][factors.position(Ladder.fermion(mode))] =
                    nearestFock[mode];
        }
        int index = sector.offset();
        for (int f = 0; f < factors.count() && !factors.isBosonic(f); f++) {
            index +=
                    sector.strides()[f + 1] * factors.basis(f, sector.numbers()).indexOf(occupations[f]);
        }
        vector[2 * index] = 1;
        if (state.bosonModes() > 0) {
            FockBasis basis = factors.basis(factors.count() - 1, sector.numbers());
            for (int k = 0; k < basis.size(); k++) {
                Complex amplitude = amplitudes.apply(basis.occupations(k));
                vector[2 * (index + k)] = amplitude.getReal();
                vector[2 * (index + k) + 1] = amplitude.getImaginary();
            }
        }
    }

    /** The parent's spectrum is 0, 1, ..., modes; a Chebyshev polynomial that is bounded on the rest grows at 0. */
    private double[] filter(DrivenOperator parentOperator, double[] seed) {
        double top = state.modes() + 1;
        Chebyshev polynomial = new Chebyshev(parentOperator, new double[] {1}, (top + 1) / 2, (top - 1) / 2);
        double growth = Math.log((Math.sqrt(top) + 1) / (Math.sqrt(top) - 1));
        // The seed's overlap is at least 1/√dimension, and the result should be right to rounding.
        double needed = E_FOLDS_TO_ROUNDING + Math.log(parentOperator.space().dimension());
        double[] current = seed;
        double[] older = new double[seed.length];
        for (int k = 0; k * growth < needed; k++) {
            polynomial.recur(k, current, older);
            double[] next = older;
            older = current;
            current = next;
        }
        return current;
    }
}
