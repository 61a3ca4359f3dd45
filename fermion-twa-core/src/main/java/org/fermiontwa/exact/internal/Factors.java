package org.fermiontwa.exact.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.fermiontwa.internal.DisjointSets;
import org.fermiontwa.operator.internal.Ladder;

/**
 * A division of the modes into groups, such as spin up, spin down and bosons, with the quantum numbers of each. The
 * Hilbert space is a sum of sectors, each a product of small Fock spaces. The quantum numbers of a sector are each
 * factor's particle number, and then its parts of the conserved sums that those do not fix, such as the S^z of spins.
 *
 * <p>Any division gives right results. A good one has quantum numbers that few terms change. Not thread-safe.
 */
final class Factors {
    private static final int MANY = 64;

    private final List<int[]> fermions;
    private final int bosons;
    private final int[] factorOfMode;

    /** For the factors with further sums, those sums and where they begin among the quantum numbers. */
    private final Map<Integer, Further> further = new HashMap<>();

    private final Map<List<Integer>, FockBasis> bases = new HashMap<>();
    private int quantumNumbers;

    private record Further(ConstrainedBasis.Constraints constraints, int offset) {}

    /** The given groups of fermion modes, each ascending, and then all bosons; with particle numbers alone. */
    Factors(List<int[]> fermions, int modes, int bosons) {
        this.fermions = fermions;
        this.bosons = bosons;
        factorOfMode = new int[modes];
        for (int f = 0; f < fermions.size(); f++) {
            for (int mode : fermions.get(f)) {
                factorOfMode[mode] = f;
            }
        }
        quantumNumbers = count();
    }

    /** A division whose quantum numbers fix every sum of occupations that some {@link Moves} conserve. */
    static Factors of(Set<List<Integer>> moves, List<Integer> species, int modes, int bosons) {
        DisjointSets sets = new DisjointSets(modes);
        moves.stream().filter(Moves::isHop).forEach(hop -> join(sets, hop));
        int[] hoppingGroup = IntStream.range(0, modes).map(sets::find).toArray();
        ConservedSums sums =
                new ConservedSums(moves, ladder -> Ladder.isBoson(ladder) ? ladder : hoppingGroup[Ladder.mode(ladder)]);
        // A hop that also makes or takes a boson may change a conserved sum, but its modes still belong together.
        moves.stream()
                .map(move ->
                        move.stream().filter(ladder -> !Ladder.isBoson(ladder)).toList())
                .filter(Moves::isHop)
                .forEach(hop -> join(sets, hop));
        joinIfMany(sets, moves, species);

        int[] constrained = sets.sets().stream()
                .filter(group -> !sums.isUniformOn(
                        Arrays.stream(group).map(Ladder::fermion).toArray()))
                .mapToInt(group -> group[0])
                .toArray();
        Arrays.stream(constrained).forEach(mode -> sets.join(mode, constrained[0]));
        Factors factors = new Factors(sets.sets(), modes, bosons);
        if (constrained.length > 0) {
            factors.constrain(factors.factorOfMode[constrained[0]], sums);
        }
        if (bosons > 1
                && !sums.isUniformOn(
                        IntStream.range(0, bosons).map(Ladder::boson).toArray())) {
            factors.constrain(factors.count() - 1, sums);
        }
        return factors;
    }

    private static void join(DisjointSets sets, List<Integer> hop) {
        sets.join(Ladder.mode(hop.get(0)), Ladder.mode(hop.get(1)));
    }

    /** Where particles move between more than two groups, a number for each would only fragment the space. */
    private static void joinIfMany(DisjointSets sets, Set<List<Integer>> moves, List<Integer> species) {
        Set<Integer> changing = new TreeSet<>();
        for (List<Integer> move : moves) {
            int[] word = move.stream().mapToInt(ladder -> ladder).toArray();
            Arrays.stream(Ladder.changedSpecies(word, sets::find)).forEach(changing::add);
        }
        if (changing.size() > 2) {
            Map<Integer, Integer> firstOfSpecies = new HashMap<>();
            changing.forEach(mode -> sets.join(
                    mode, firstOfSpecies.computeIfAbsent(species.isEmpty() ? 0 : species.get(mode), label -> mode)));
        }
    }

    private void constrain(int factor, ConservedSums sums) {
        int[] moved = sums.movedAmong(ladder -> factorOf(ladder) == factor);
        int[] order = IntStream.concat(Arrays.stream(moved).map(this::position), IntStream.range(0, modes(factor)))
                .distinct()
                .toArray();
        List<int[]> others = new ArrayList<>(sums.on(moved));
        // A mode that nothing moves conserves its own occupation.
        for (int k = moved.length; k < order.length; k++) {
            others.add(new int[k + 1]);
            others.get(others.size() - 1)[k] = 1;
        }
        further.put(
                factor,
                new Further(new ConstrainedBasis.Constraints(order, others, isBosonic(factor)), quantumNumbers));
        quantumNumbers += others.size();
    }

    /** The fermion groups, and then one of all bosons, if there are any. */
    int count() {
        return fermions.size() + (bosons > 0 ? 1 : 0);
    }

    /** Whether there are so many factors that a particle which may be in any of them makes as many sectors. */
    boolean isFragmented() {
        return count() > MANY;
    }

    boolean isBosonic(int factor) {
        return factor == fermions.size();
    }

    int modes(int factor) {
        return isBosonic(factor) ? bosons : fermions.get(factor).length;
    }

    int factorOf(int ladder) {
        return Ladder.isBoson(ladder) ? fermions.size() : factorOfMode[Ladder.mode(ladder)];
    }

    /** The position of a ladder's mode within its factor. */
    int position(int ladder) {
        return Ladder.isBoson(ladder)
                ? Ladder.mode(ladder)
                : Arrays.binarySearch(fermions.get(factorOf(ladder)), Ladder.mode(ladder));
    }

    /** How a word changes each quantum number. */
    List<Integer> shift(int... word) {
        int[] shift = new int[quantumNumbers];
        for (int ladder : word) {
            shift[factorOf(ladder)] -= Integer.signum(ladder);
            Further sums = further.get(factorOf(ladder));
            if (sums != null) {
                sums.constraints.add(position(ladder), -Integer.signum(ladder), shift, sums.offset);
            }
        }
        return Arrays.stream(shift).boxed().toList();
    }

    Set<List<Integer>> shifts(Set<List<Integer>> moves) {
        Set<List<Integer>> shifts = new LinkedHashSet<>();
        moves.forEach(move ->
                shifts.add(shift(move.stream().mapToInt(ladder -> ladder).toArray())));
        return shifts;
    }

    /** The number of bosons among some quantum numbers, or its change in a shift. */
    int bosons(List<Integer> numbers) {
        return bosons > 0 ? numbers.get(fermions.size()) : 0;
    }

    /** The position of a factor, followed by its own part of some quantum numbers. */
    List<Integer> part(int factor, List<Integer> numbers) {
        List<Integer> part = new ArrayList<>(List.of(factor, numbers.get(factor)));
        Further sums = further.get(factor);
        if (sums != null) {
            part.addAll(numbers.subList(sums.offset, sums.offset + sums.constraints.count() - 1));
        }
        return part;
    }

    /** The quantum numbers of the fermions alone. */
    List<Integer> ofFermions(List<Integer> numbers) {
        return IntStream.range(0, fermions.size())
                .boxed()
                .flatMap(f -> part(f, numbers).stream())
                .toList();
    }

    /** Whether any state has these quantum numbers. */
    boolean exists(List<Integer> numbers) {
        return IntStream.range(0, count())
                        .allMatch(f -> numbers.get(f) >= 0 && (isBosonic(f) || numbers.get(f) <= modes(f)))
                && further.keySet().stream().allMatch(f -> size(f, numbers) > 0);
    }

    /** The dimension of a sector that exists, approximately and without overflow. */
    double size(List<Integer> numbers) {
        return IntStream.range(0, count()).mapToDouble(f -> size(f, numbers)).reduce(1, (a, b) -> a * b);
    }

    private double size(int factor, List<Integer> numbers) {
        return further.containsKey(factor)
                ? ((ConstrainedBasis) basis(factor, numbers)).estimate()
                : NumberBasis.estimate(modes(factor), numbers.get(factor), isBosonic(factor));
    }

    /** The states of one factor in a sector. */
    FockBasis basis(int factor, List<Integer> numbers) {
        Further sums = further.get(factor);
        return bases.computeIfAbsent(
                part(factor, numbers),
                part -> sums == null
                        ? new NumberBasis(modes(factor), numbers.get(factor), isBosonic(factor))
                        : new ConstrainedBasis(sums.constraints, part.subList(1, part.size())));
    }
}
