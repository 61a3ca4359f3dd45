package org.fermiontwa.exact.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.state.internal.GaussianState;

/** d²⟨O⟩/dt² = 2 Σ_m |⟨m|H|0⟩|² (O_m − O_0) at t = 0, for a Fock state and observables diagonal in occupations. */
public final class Curvature {
    private final int[] occupations;
    /** The amplitude of each state that H reaches, keyed by the ladders that lead there. */
    private final Terms reached;

    private final Map<Integer, List<Integer>> reachedByMode;

    public Curvature(Operator hamiltonian, GaussianState state) {
        require(
                state.bosonModes() == 0
                        && state.flavours() == 1
                        && state.pieces().stream()
                                .allMatch(piece -> piece.ladders().length == 1 && piece.occupations()[0] % 1 == 0),
                "The short-time test needs a Fock state of fermions; start from one, or rank againstExact");
        Polynomial terms = OperatorAccess.unwrap(hamiltonian).polynomial().folded();
        require(
                terms.isConstantInTime(),
                "The short-time test needs a constant Hamiltonian; freeze it with at(0), or rank againstExact");
        occupations = new int[state.modes()];
        state.pieces().forEach(piece -> occupations[Ladder.mode(piece.ladders()[0])] = (int) piece.occupations()[0]);
        int[] filledBelow = new int[occupations.length + 1];
        for (int mode = 0; mode < occupations.length; mode++) {
            filledBelow[mode + 1] = filledBelow[mode] + occupations[mode];
        }
        reached = terms.map((word, re, im, sum) -> {
                    int sign = amplitude(word, filledBelow);
                    if (sign != 0) {
                        sum.add(Moves.moved(word), sign * re, sign * im);
                    }
                })
                .staticTerms();
        reachedByMode = byMode(reached);
    }

    /** The positions of the terms that name each mode. */
    private static Map<Integer, List<Integer>> byMode(Terms terms) {
        Map<Integer, List<Integer>> positions = new HashMap<>();
        for (int term = 0; term < terms.size(); term++) {
            for (int ladder : terms.word(term)) {
                positions
                        .computeIfAbsent(Ladder.mode(ladder), mode -> new ArrayList<>())
                        .add(term);
            }
        }
        return positions;
    }

    private static int[] touching(IntStream ladders, Map<Integer, List<Integer>> byMode) {
        return ladders.mapToObj(ladder -> byMode.getOrDefault(Ladder.mode(ladder), List.of()))
                .flatMap(List::stream)
                .mapToInt(term -> term)
                .distinct()
                .sorted()
                .toArray();
    }

    /** The sign with which a word takes the Fock state to another, or 0. */
    private static int amplitude(int[] word, int[] filledBelow) {
        int passed = 0;
        for (int k = word.length - 1; k >= 0; k--) {
            int mode = Ladder.mode(word[k]);
            int occupation = filledBelow[mode + 1] - filledBelow[mode];
            passed += filledBelow[mode];
            for (int done = k + 1; done < word.length; done++) {
                occupation ^= Ladder.mode(word[done]) == mode ? 1 : 0;
                passed += Ladder.mode(word[done]) < mode ? 1 : 0;
            }
            if (occupation != (word[k] > 0 ? 1 : 0)) {
                return 0;
            }
        }
        return passed % 2 == 0 ? 1 : -1;
    }

    /** Whether this test can take an observable. */
    public static boolean isDiagonal(Operator observable) {
        Polynomial terms = OperatorAccess.unwrap(observable).polynomial();
        return terms.isConstantInTime()
                && terms.filter(word -> Moves.moved(word).length > 0).size() == 0;
    }

    /** The root-mean-square rate at which the state spreads to others. */
    public double rate() {
        return Math.sqrt(IntStream.range(0, reached.size())
                .filter(m -> reached.length(m) > 0)
                .mapToDouble(this::weight)
                .sum());
    }

    private double weight(int m) {
        return reached.re(m) * reached.re(m) + reached.im(m) * reached.im(m);
    }

    public double of(Operator observable) {
        Terms terms = OperatorAccess.unwrap(observable).polynomial().staticTerms();
        Map<Integer, List<Integer>> termsByMode = byMode(terms);
        double sum = 0;
        // Only a state that differs on a term's modes changes that term.
        for (int m : touching(terms.letters().distinct(), reachedByMode)) {
            int[] changed = touching(Arrays.stream(reached.word(m)), termsByMode);
            double start = value(terms, changed);
            flip(m);
            sum += 2 * weight(m) * (value(terms, changed) - start);
            flip(m);
        }
        return sum;
    }

    private void flip(int m) {
        for (int k = 0; k < reached.length(m); k++) {
            occupations[Ladder.mode(reached.letter(m, k))] ^= 1;
        }
    }

    /** A normal-ordered diagonal word is the product of its occupations, with no sign. */
    private double value(Terms terms, int[] chosen) {
        double sum = 0;
        for (int term : chosen) {
            double product = terms.re(term);
            for (int k = 0; k < terms.length(term); k++) {
                product *= occupations[Ladder.mode(terms.letter(term, k))];
            }
            sum += product;
        }
        return sum;
    }
}
