package org.fermiontwa.exact.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.dynamics.internal.Timeline;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Quantity;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;

/**
 * The exact values of one two-time observable. With ψ the state and φ = U(t, t₁) B ψ(t₁), ⟨A(t) B(t₁)⟩ is ⟨ψ|A|φ⟩. The
 * squared commutator takes Aψ and Aφ back to t₁, for every component and output.
 *
 * @param offset the position of its first component among those of all observables
 */
record TwoTimeValues(
        Quantity.TwoTime.Correlator kind, List<Polynomial> later, Polynomial earlier, double firstTime, int offset) {
    /** The vectors that it holds beside those of a plain evolution. */
    static final int VECTORS = 5;

    /** All those of a problem. */
    static List<TwoTimeValues> of(Problem problem) {
        List<TwoTimeValues> all = new ArrayList<>();
        int offset = 0;
        for (Map.Entry<String, Quantity> observable : problem.observables().entrySet()) {
            if (observable.getValue() instanceof Quantity.TwoTime pair) {
                try {
                    double firstTime = pair.firstTimeAmong(problem.times());
                    all.add(new TwoTimeValues(
                            pair.kind(),
                            terms(pair.later(), problem),
                            terms(pair.earlier(), problem).get(0).at(firstTime),
                            firstTime,
                            offset));
                } catch (IllegalArgumentException refused) {
                    throw new IllegalArgumentException(
                            "Observable '" + observable.getKey() + "': " + refused.getMessage(), refused);
                }
            }
            offset += observable.getValue().size();
        }
        return all;
    }

    private static List<Polynomial> terms(Quantity quantity, Problem problem) {
        List<Operator> operators = quantity.operators();
        operators.forEach(operator -> problem.requireFits(operator, "It"));
        return operators.stream()
                .map(operator -> OperatorAccess.unwrap(operator).polynomial().folded())
                .toList();
    }

    /**
     * Some sectors, with room for some observables. Each applies its operators once, so it adds their neighbours and
     * not all that they could ever reach.
     */
    static Sectors widen(Sectors own, List<TwoTimeValues> observables) {
        Factors factors = own.factors();
        int added = observables.stream()
                .mapToInt(pair -> pair.applied().stream()
                        .mapToInt(operators -> Sectors.mostBosons(factors, factors.shifts(Moves.of(operators))))
                        .sum())
                .reduce(0, Math::max);
        Sectors start = own.bosonCutoff() < 0 || added == 0 ? own : own.upTo(own.bosonCutoff() + added);
        Sectors all = start;
        for (TwoTimeValues pair : observables) {
            List<List<Polynomial>> steps = pair.applied();
            for (int first = 0; first < steps.size(); first++) {
                Sectors reached = start;
                for (int k = 0; k < steps.size(); k++) {
                    reached = reached.after(steps.get((first + k) % steps.size()));
                    all = all.plus(reached);
                }
            }
        }
        return all;
    }

    /** What is applied to the state, each once and in either order, with evolutions in between. */
    private List<List<Polynomial>> applied() {
        return kind == Quantity.TwoTime.Correlator.SQUARED_COMMUTATOR
                ? List.of(List.of(earlier), later)
                : List.of(List.of(earlier));
    }

    /** Writes its columns of {@code values}, which has a row for each output of the timeline. */
    void fill(
            double[] initial,
            Timeline timeline,
            Evolution evolution,
            Function<Polynomial, DrivenOperator> compile,
            double[] values) {
        List<DrivenOperator> operators = later.stream().map(compile).toList();
        DrivenOperator source = compile.apply(earlier);
        double[] state = initial;
        for (Segment segment : between(timeline, 0, firstTime)) {
            state = evolution.forward(state, segment);
        }
        double[] kicked = apply(source, firstTime, state);
        double reached = firstTime;
        double[] outputs = timeline.outputs();
        for (int output = 0; output < outputs.length; output++) {
            double time = outputs[output];
            if (time < firstTime) {
                continue;
            }
            for (Segment segment : between(timeline, reached, time)) {
                state = evolution.forward(state, segment);
                kicked = evolution.forward(kicked, segment);
            }
            reached = time;
            List<Segment> passed = between(timeline, firstTime, time);
            for (int k = 0; k < operators.size(); k++) {
                double[] aKicked = apply(operators.get(k), time, kicked);
                values[output * (values.length / outputs.length) + offset + k] = switch (kind) {
                    case SYMMETRIC -> ComplexVectors.dot(state, aKicked).getReal();
                    case RESPONSE -> 2 * ComplexVectors.dot(state, aKicked).getImaginary();
                    case SQUARED_COMMUTATOR ->
                        squaredDistance(
                                back(aKicked, passed, evolution),
                                apply(
                                        source,
                                        firstTime,
                                        back(apply(operators.get(k), time, state), passed, evolution)));
                };
            }
        }
    }

    /** A stretch, cut at the breakpoints alone. */
    private static List<Segment> between(Timeline timeline, double from, double to) {
        return new Timeline(new double[] {to}, timeline.breakpoints()).segments(from, to, Double.POSITIVE_INFINITY, 0);
    }

    private static double[] back(double[] vector, List<Segment> passed, Evolution evolution) {
        double[] current = vector;
        for (int k = passed.size() - 1; k >= 0; k--) {
            current = evolution.back(current, passed.get(k));
        }
        return current;
    }

    private static double[] apply(DrivenOperator operator, double time, double[] vector) {
        double[] image = operator.space().newVector();
        operator.addTo(1, operator.weights(time), vector, image);
        return image;
    }

    /** It modifies the first vector. */
    private static double squaredDistance(double[] first, double[] second) {
        ComplexVectors.add(-1, 0, second, first);
        return ComplexVectors.squaredNorm(first);
    }
}
