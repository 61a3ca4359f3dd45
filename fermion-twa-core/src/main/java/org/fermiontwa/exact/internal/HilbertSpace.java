package org.fermiontwa.exact.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.internal.RandomStream;

/** The sectors, by particle number in each factor, that some operators reach from some seeds; laid end to end. */
final class HilbertSpace {
    private static final int MOST_SECTORS = 200_000;

    private final Factors factors;
    private final Map<List<Integer>, Sector> sectors = new LinkedHashMap<>();
    private final Map<List<Integer>, FockBasis> bases = new HashMap<>();
    private final int dimension;

    /**
     * Within a sector the last factor varies fastest.
     *
     * @param strides for each factor f, the product of the sizes from f on; then 1
     * @param atCutoff whether an operator leads from here past the boson cutoff
     */
    record Sector(List<Integer> numbers, int offset, int[] strides, boolean atCutoff) {
        int size() {
            return strides[0];
        }
    }

    /** Refuses a space on which {@code vectors} complex vectors do not fit the heap. */
    HilbertSpace(Factors factors, List<List<Integer>> seeds, Set<List<Integer>> shifts, int bosonCutoff, int vectors) {
        this.factors = factors;
        Map<List<Integer>, Boolean> reached = reach(factors, seeds, shifts, bosonCutoff);
        double estimate = reached.keySet().stream()
                .mapToDouble(numbers -> IntStream.range(0, factors.count())
                        .mapToDouble(f -> FockBasis.estimate(factors.modes(f), numbers.get(f), factors.isBosonic(f)))
                        .reduce(1, (a, b) -> a * b))
                .sum();
        String what = String.format(
                Locale.ROOT,
                estimate < 1e12 ? "The exact problem of dimension %,.0f" : "The exact problem of dimension %.3g",
                estimate);
        Checks.fitsHeap(16 * estimate * vectors, what);
        require(estimate < 1e9, "%s does not fit a Java array; make the problem smaller", what);
        int offset = 0;
        for (Map.Entry<List<Integer>, Boolean> found : reached.entrySet()) {
            int[] strides = new int[factors.count() + 1];
            strides[factors.count()] = 1;
            for (int f = factors.count() - 1; f >= 0; f--) {
                strides[f] = strides[f + 1] * basis(f, found.getKey().get(f)).size();
            }
            sectors.put(found.getKey(), new Sector(found.getKey(), offset, strides, found.getValue()));
            offset += strides[0];
        }
        dimension = offset;
    }

    /** The particle numbers of each sector, and whether it is at the cutoff. */
    static Map<List<Integer>, Boolean> reach(
            Factors factors, List<List<Integer>> seeds, Set<List<Integer>> shifts, int bosonCutoff) {
        Map<List<Integer>, Boolean> reached = new LinkedHashMap<>();
        seeds.forEach(seed -> reached.put(seed, false));
        Deque<List<Integer>> open = new ArrayDeque<>(seeds);
        while (!open.isEmpty() && reached.size() < MOST_SECTORS) {
            List<Integer> numbers = open.remove();
            for (List<Integer> shift : shifts) {
                List<Integer> next = shifted(numbers, shift, 1);
                if (IntStream.range(0, next.size())
                        .allMatch(f -> next.get(f) >= 0 && (factors.isBosonic(f) || next.get(f) <= factors.modes(f)))) {
                    if (factors.isBosonic(next.size() - 1) && next.get(next.size() - 1) > bosonCutoff) {
                        reached.put(numbers, true);
                    } else if (reached.putIfAbsent(next, false) == null) {
                        open.add(next);
                    }
                }
            }
        }
        require(
                open.isEmpty(),
                "The exact problem has more than %s particle-number sectors; make it smaller",
                MOST_SECTORS);
        return reached;
    }

    static List<Integer> shifted(List<Integer> numbers, List<Integer> shift, int sign) {
        return IntStream.range(0, numbers.size())
                .mapToObj(f -> numbers.get(f) + sign * shift.get(f))
                .toList();
    }

    Factors factors() {
        return factors;
    }

    int dimension() {
        return dimension;
    }

    Collection<Sector> sectors() {
        return sectors.values();
    }

    Optional<Sector> sector(List<Integer> numbers) {
        return Optional.ofNullable(sectors.get(numbers));
    }

    FockBasis basis(int factor, int particles) {
        return bases.computeIfAbsent(
                List.of(factor, particles),
                key -> new FockBasis(factors.modes(factor), particles, factors.isBosonic(factor)));
    }

    double[] newVector() {
        return new double[2 * dimension];
    }

    /** A fixed unit vector with weight on every eigenstate. */
    double[] randomVector() {
        double[] vector = newVector();
        Arrays.setAll(vector, RandomStream::hashed);
        return ComplexVectors.scale(1 / ComplexVectors.norm(vector), vector);
    }

    double weightAtCutoff(double[] vector) {
        return sectors().stream()
                .filter(Sector::atCutoff)
                .flatMapToDouble(
                        sector -> Arrays.stream(vector, 2 * sector.offset, 2 * (sector.offset + sector.size())))
                .map(x -> x * x)
                .sum();
    }
}
