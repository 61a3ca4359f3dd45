package org.fermiontwa.exact.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.DriveSamples;
import org.fermiontwa.operator.internal.Jump;
import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.jspecify.annotations.Nullable;

/** The terms of a Hamiltonian and the jumps beside it, found by the modes that they act on. */
final class TermIndex {

    /** A term conserves a sum of occupations if its changes cancel to within this part of their sizes. */
    private static final double ROUNDING = 1e-14;

    private final boolean closed;
    private final Polynomial asGiven;
    private final LadderSum sum;
    private final List<LocalTerm> terms = new ArrayList<>();
    private final Map<Integer, List<LocalTerm>> byMode = new HashMap<>();

    /**
     * @param word for a jump, all the words of L in a row
     * @param part a number for its drive
     * @param strength the size of its coefficient, with its drive at its largest; for a jump, γ Σ |coefficient|²
     */
    record LocalTerm(
            int number,
            int[] word,
            int part,
            Drive drive,
            double re,
            double im,
            double strength,
            @Nullable Jump jump) {
        /** Whether fTWA is only approximate for it: a term past second order, or a non-Hermitian bilinear jump. */
        boolean interacts() {
            return jump == null ? word.length > 2 : jump.kind() == Jump.Form.NON_HERMITIAN;
        }

        /** Its one word, or each of a jump's. */
        Stream<int[]> words() {
            return jump == null
                    ? Stream.of(word)
                    : IntStream.range(0, jump.terms().size()).mapToObj(jump.terms()::word);
        }

        boolean joinsModes() {
            return Arrays.stream(word).map(Math::abs).distinct().count() > 1;
        }
    }

    TermIndex(Operator hamiltonian, List<Jump> jumps, double[] times) {
        closed = jumps.isEmpty();
        asGiven = OperatorAccess.unwrap(hamiltonian).polynomial().folded();
        LadderSum checked = OperatorAccess.unwrap(hamiltonian).asHamiltonian();
        sum = new LadderSum(checked.polynomial().folded(), checked.species());
        int parts = 0;
        for (Map.Entry<Drive, Terms> entry : sum.polynomial().parts().entrySet()) {
            int part = parts++;
            Drive drive = entry.getKey();
            double peak = DriveSamples.peak(drive, times[times.length - 1]);
            entry.getValue()
                    .forEach((word, re, im) -> add(
                            new LocalTerm(terms.size(), word, part, drive, re, im, peak * Math.hypot(re, im), null)));
        }
        Map<Drive, Integer> modulations = new HashMap<>();
        Map<Drive, Double> peaks = new HashMap<>();
        for (Jump jump : jumps) {
            Drive drive = jump.modulation();
            IntStream.Builder ladders = IntStream.builder();
            DoubleStream.Builder squares = DoubleStream.builder();
            jump.terms().forEach((word, re, im) -> {
                Arrays.stream(word).forEach(ladders);
                squares.add(word.length == 0 ? 0 : re * re + im * im);
            });
            double size = jump.rate() * squares.build().sum();
            double peak = peaks.computeIfAbsent(drive, key -> DriveSamples.peak(drive, times[times.length - 1]));
            int part = parts + modulations.computeIfAbsent(drive, key -> modulations.size());
            add(new LocalTerm(terms.size(), ladders.build().toArray(), part, drive, size, 0, peak * size, jump));
        }
    }

    private void add(LocalTerm term) {
        terms.add(term);
        Arrays.stream(term.word)
                .map(Math::abs)
                .distinct()
                .forEach(ladder ->
                        byMode.computeIfAbsent(ladder, key -> new ArrayList<>()).add(term));
    }

    List<Integer> species() {
        return sum.species();
    }

    List<LocalTerm> all() {
        return terms;
    }

    /** The terms that act on any of these modes, in order. */
    List<LocalTerm> touching(IntStream ladders) {
        return ladders.mapToObj(ladder -> byMode.getOrDefault(Math.abs(ladder), List.of()))
                .flatMap(List::stream)
                .distinct()
                .sorted(Comparator.comparingInt(LocalTerm::number))
                .toList();
    }

    /**
     * Whether fTWA is sure to conserve an operator, and so has it right at all times: the constant Hamiltonian of a
     * closed system, or a sum of occupations that no term and no jump changes.
     */
    boolean conserves(LadderSum operator) {
        Polynomial given = operator.polynomial().folded();
        if (!given.isConstantInTime()) {
            return false;
        }
        if (closed
                && given.equals(asGiven)
                && (operator.species().isEmpty() || operator.species().equals(species()))) {
            return true;
        }
        Terms words = given.staticTerms();
        Map<Integer, Double> charges = new HashMap<>();
        for (int k = 0; k < words.size(); k++) {
            if (words.length(k) == 2 && words.letter(k, 0) == -words.letter(k, 1)) {
                charges.put(words.letter(k, 1), words.re(k));
            } else if (words.length(k) > 0) {
                return false;
            }
        }
        return touching(charges.keySet().stream().mapToInt(ladder -> ladder)).stream()
                .flatMap(LocalTerm::words)
                .allMatch(word -> isNeutral(word, charges));
    }

    private static boolean isNeutral(int[] word, Map<Integer, Double> charges) {
        double[] changes = Arrays.stream(word)
                .mapToDouble(ladder -> Integer.signum(ladder) * charges.getOrDefault(Math.abs(ladder), 0.0))
                .toArray();
        return Math.abs(Arrays.stream(changes).sum())
                <= ROUNDING * Arrays.stream(changes).map(Math::abs).sum();
    }
}
