package org.fermiontwa.exact.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.operator.internal.Polynomial;

/**
 * The quantum numbers that some terms can reach from a state. Growing them lists no Fock state, so it is quick also for
 * a problem that is far too large. Not thread-safe.
 *
 * @param shifts the changes that the terms make, each of which may be repeated at will
 * @param bosonCutoff the most bosons; negative if the terms themselves must limit them
 * @param reached the quantum numbers of each sector, and whether a term leads from it past the cutoff
 * @param refusal why they could not all be found, if so
 */
record Sectors(
        Factors factors,
        Set<List<Integer>> shifts,
        int bosonCutoff,
        Map<List<Integer>, Boolean> reached,
        Optional<String> refusal) {
    static final int MOST = 200_000;

    /** Past this many sectors, the work on each outweighs what finer quantum numbers save. */
    static final int FEW = 1024;

    /**
     * The sectors of a state and all that it can become.
     *
     * @param conserving the moves whose conserved sums are to be quantum numbers
     * @param others further moves, which may change those sums
     * @param bosons the most that the state has
     */
    static Sectors of(
            PureState state,
            Set<List<Integer>> conserving,
            Set<List<Integer>> others,
            List<Integer> species,
            int bosons,
            int bosonCutoff) {
        Set<List<Integer>> acting = union(conserving, others);
        Set<List<Integer>> entangling = state.moves();
        Factors shared = state.factors(union(conserving, entangling), species);
        Sectors coarse =
                grow(shared, shared.shifts(union(acting, entangling)), bosonCutoff, state.seeds(shared, bosons), MOST);
        if (conserving.containsAll(entangling)) {
            return coarse;
        }
        // A state may span a few values of a conserved sum, as one tilted spin among many does. The finer sectors
        // are slower to work in, and so must at least halve the dimension.
        Factors own = state.factors(conserving, species);
        return own.isFragmented()
                ? coarse
                : state.support(own, bosons)
                        .map(seeds -> grow(own, own.shifts(acting), bosonCutoff, seeds, MOST))
                        .filter(fine -> 2 * fine.dimension() < coarse.dimension())
                        .orElse(coarse);
    }

    static Set<List<Integer>> union(Set<List<Integer>> first, Set<List<Integer>> second) {
        Set<List<Integer>> both = new LinkedHashSet<>(first);
        both.addAll(second);
        return both;
    }

    /** A breadth-first search from some seeds, which gives up past {@code most} sectors. */
    static Sectors grow(
            Factors factors, Set<List<Integer>> shifts, int bosonCutoff, Collection<List<Integer>> seeds, int most) {
        Map<List<Integer>, Boolean> reached = new LinkedHashMap<>();
        seeds.forEach(seed -> reached.put(seed, false));
        Deque<List<Integer>> open = new ArrayDeque<>(reached.keySet());
        Set<List<Integer>> fermionSectors = new HashSet<>();
        long initial = mostBosons(factors, seeds);
        long gain = mostBosons(factors, shifts);
        String refusal = null;
        while (!open.isEmpty() && refusal == null) {
            Checks.checkInterrupt();
            List<Integer> numbers = open.remove();
            fermionSectors.add(bosonCutoff < 0 && gain > 0 ? factors.ofFermions(numbers) : List.of());
            for (List<Integer> shift : shifts) {
                List<Integer> next = shifted(numbers, shift, 1);
                if (reached.containsKey(next) || !factors.exists(next)) {
                    continue;
                }
                if (bosonCutoff >= 0 && factors.bosons(next) > bosonCutoff) {
                    reached.put(numbers, true);
                } else {
                    reached.put(next, false);
                    open.add(next);
                }
            }
            // This is more than splitting each boson and passing once through each sector of the fermions can give,
            // so the terms have made bosons in a cycle, which they can repeat for ever.
            if (bosonCutoff < 0 && factors.bosons(numbers) > (gain + 1) * (initial + fermionSectors.size())) {
                refusal = "The dynamics can make any number of bosons; give a bosonCutoff, and check the result's"
                        + " droppedWeight";
            } else if (reached.size() > most) {
                refusal = "The exact problem has more than " + most + " particle-number sectors; make it smaller";
            }
        }
        return new Sectors(factors, shifts, bosonCutoff, reached, Optional.ofNullable(refusal));
    }

    static int mostBosons(Factors factors, Collection<List<Integer>> numbers) {
        return numbers.stream().mapToInt(factors::bosons).reduce(0, Math::max);
    }

    static List<Integer> shifted(List<Integer> numbers, List<Integer> shift, int times) {
        return IntStream.range(0, numbers.size())
                .mapToObj(f -> numbers.get(f) + times * shift.get(f))
                .toList();
    }

    /** The quantum numbers of all sectors; refused if they could not be found. */
    Set<List<Integer>> numbers() {
        require(refusal.isEmpty(), "%s", refusal.orElse(""));
        return reached.keySet();
    }

    /** The number of states, approximately; infinite after a refusal. */
    double dimension() {
        return refusal.isPresent()
                ? Double.POSITIVE_INFINITY
                : reached.keySet().stream().mapToDouble(factors::size).sum();
    }

    /** What the same terms reach from other seeds. */
    Sectors from(Collection<List<Integer>> seeds) {
        return grow(factors, shifts, bosonCutoff, seeds, MOST);
    }

    /** The same under another cutoff, which is no lower. */
    Sectors upTo(int otherCutoff) {
        return grow(factors, shifts, otherCutoff, numbers(), MOST);
    }

    /** The sectors to which one application of some operators leads from these, and all that the terms reach then. */
    Sectors after(List<Polynomial> operators) {
        Set<List<Integer>> steps = factors.shifts(Moves.of(operators));
        return from(numbers().stream()
                .flatMap(sector -> steps.stream().map(step -> shifted(sector, step, 1)))
                .filter(next -> factors.exists(next) && (bosonCutoff < 0 || factors.bosons(next) <= bosonCutoff))
                .toList());
    }

    /** These and some more. */
    Sectors plus(Sectors others) {
        return from(union(numbers(), others.numbers()));
    }

    /** The sets of sectors that the terms connect, if each term comes with its adjoint. */
    List<Sectors> components() {
        Set<List<Integer>> left = new LinkedHashSet<>(numbers());
        List<Sectors> components = new ArrayList<>();
        while (!left.isEmpty()) {
            Sectors component = from(List.of(left.iterator().next()));
            left.removeAll(component.numbers());
            components.add(component);
        }
        return components;
    }
}
