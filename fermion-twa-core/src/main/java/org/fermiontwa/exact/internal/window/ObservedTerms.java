package org.fermiontwa.exact.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Quantity;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;

/** The observables of one realisation, as the terms whose errors the windows must measure. */
final class ObservedTerms {
    private final double[] times;
    private final List<ObservedTerm> all = new ArrayList<>();
    private final BitSet totalConserved = new BitSet();

    /** A term of one component; the same in all realisations that have it. */
    record Key(int column, WordPart part) {
        /** The column of an occupation that is observed only to judge the {@link Convergence}. */
        private static final int NONE = -1;

        static Key ofOccupation(int annihilator) {
            return new Key(NONE, new WordPart(List.of(-annihilator, annihilator), false, List.of()));
        }

        boolean isAsked() {
            return column != NONE;
        }
    }

    /** A term, with its observable's own species if it declares any, and its coefficient at each output time. */
    record ObservedTerm(Key key, List<Integer> species, double[] coefficients) {}

    /** The components of a quantity, if they are operators; else none. */
    static List<Operator> operators(Quantity quantity, Operator hamiltonian) {
        return quantity instanceof Quantity.Energy ? List.of(hamiltonian) : quantity.listed();
    }

    ObservedTerms(Problem problem, Operator operator, TermIndex hamiltonian) {
        times = problem.times();
        int column = 0;
        int position = 0;
        for (Map.Entry<String, Quantity> observable : problem.observables().entrySet()) {
            List<Operator> components = operators(observable.getValue(), operator);
            Polynomial.Builder total = new Polynomial.Builder();
            for (int k = 0; k < components.size(); k++) {
                problem.requireFits(components.get(k), "Observable '" + observable.getKey() + "'");
                LadderSum sum = OperatorAccess.unwrap(components.get(k));
                total.add(sum.polynomial(), 1, 0);
                if (!hamiltonian.conserves(sum)) {
                    add(column + k, sum);
                }
            }
            totalConserved.set(position++, hamiltonian.conserves(new LadderSum(total.build(), List.of())));
            column += observable.getValue().size();
        }
    }

    /** Re(c⟨w⟩) = Re c · Re⟨w⟩ − Im c · Im⟨w⟩, summed over the words. */
    private void add(int column, LadderSum component) {
        Map<WordPart, double[]> coefficients = new LinkedHashMap<>();
        component.polynomial().parts().forEach((drive, terms) -> {
            double[] values = Arrays.stream(times).map(drive::value).toArray();
            terms.forEach((word, re, im) -> {
                boolean real = Arrays.equals(word, Ladder.adjoint(word));
                for (boolean imaginary : real ? List.of(false) : List.of(false, true)) {
                    double part = imaginary ? -im : re;
                    if (part != 0 && word.length > 0) {
                        WordPart.Scaled scaled = WordPart.of(word, imaginary, List.of());
                        double[] sum = coefficients.computeIfAbsent(scaled.part(), key -> new double[times.length]);
                        Arrays.setAll(sum, time -> sum[time] + part * scaled.factor() * values[time]);
                    }
                }
            });
        });
        coefficients.forEach((part, sum) -> all.add(new ObservedTerm(
                new Key(column, part), part.word().size() < 4 ? List.of() : component.species(), sum)));
    }

    List<ObservedTerm> all() {
        return all;
    }

    /** The observables whose components add up to something that fTWA conserves, such as the particle number. */
    BitSet totalConserved() {
        return totalConserved;
    }
}
