package org.fermiontwa.exact.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.internal.RandomStream;

/**
 * The Fock states of some sectors, laid end to end.
 *
 * @param cacheBytes the heap that is left for keeping the rows of operators on this space
 */
record HilbertSpace(Factors factors, Map<List<Integer>, Sector> byNumbers, int dimension, AtomicLong cacheBytes) {
    static final double BYTES_PER_AMPLITUDE = 16;

    /** A Java array holds two doubles for each of about this many states. */
    static final double MOST_AMPLITUDES = 1e9;

    /** The share of the spare heap that may hold rows of operators; the rest leaves the collector room. */
    private static final double CACHED_SHARE = 1.0 / 3;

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
    static HilbertSpace of(Sectors found, int vectors) {
        Factors factors = found.factors();
        Set<List<Integer>> all = found.numbers();
        requireRoom("The exact problem of dimension %s", found.dimension(), vectors);
        Map<List<Integer>, Sector> byNumbers = new LinkedHashMap<>();
        int offset = 0;
        for (List<Integer> numbers : all) {
            int[] strides = new int[factors.count() + 1];
            strides[factors.count()] = 1;
            for (int f = factors.count() - 1; f >= 0; f--) {
                strides[f] = strides[f + 1] * factors.basis(f, numbers).size();
            }
            byNumbers.put(
                    numbers,
                    new Sector(numbers, offset, strides, found.reached().getOrDefault(numbers, false)));
            offset += strides[0];
        }

        double spare = Runtime.getRuntime().maxMemory() - BYTES_PER_AMPLITUDE * vectors * offset;
        return new HilbertSpace(factors, byNumbers, offset, new AtomicLong((long) (CACHED_SHARE * spare)));
    }

    Collection<Sector> sectors() {
        return byNumbers.values();
    }

    Optional<Sector> sector(List<Integer> numbers) {
        return Optional.ofNullable(byNumbers.get(numbers));
    }

    double[] newVector() {
        return new double[2 * dimension];
    }

    /** A fixed unit vector with weight on every eigenstate. */
    static double[] randomVector(int dimension) {
        double[] vector = new double[2 * dimension];
        Arrays.setAll(vector, RandomStream::hashed);
        return ComplexVectors.scale(1 / ComplexVectors.norm(vector), vector);
    }

    double weightAtCutoff(double[] vector) {
        return statesAtCutoff()
                .mapToDouble(k -> vector[2 * k] * vector[2 * k] + vector[2 * k + 1] * vector[2 * k + 1])
                .sum();
    }

    IntStream statesAtCutoff() {
        return sectors().stream()
                .filter(Sector::atCutoff)
                .flatMapToInt(sector -> IntStream.range(sector.offset, sector.offset + sector.size()));
    }

    /** Refuses vectors of too many amplitudes. The subject of the refusal has a %s for their number. */
    static void requireRoom(String subject, double amplitudes, int vectors) {
        require(
                Double.isFinite(amplitudes),
                "%s is beyond any computer; make the problem smaller",
                subject.replace("%s", "over 1e308"));
        String what =
                subject.replace("%s", String.format(Locale.ROOT, amplitudes < 1e12 ? "%,.0f" : "%.3g", amplitudes));
        Checks.fitsHeap(BYTES_PER_AMPLITUDE * amplitudes * vectors, what);
        require(amplitudes < MOST_AMPLITUDES, "%s does not fit a Java array; make the problem smaller", what);
    }
}
