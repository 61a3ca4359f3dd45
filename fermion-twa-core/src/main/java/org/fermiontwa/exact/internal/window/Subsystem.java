package org.fermiontwa.exact.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Quantity;
import org.fermiontwa.ensemble.internal.problem.Source;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.Jump;
import org.fermiontwa.operator.internal.Jumps;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.state.internal.GaussianState;
import org.jspecify.annotations.Nullable;

/** The Hamiltonian, the jumps and the state of a window, on its own modes. Equal subsystems have the same dynamics. */
final class Subsystem {
    private final LadderSum hamiltonian;

    /** The rate of each jump that is given here with a rate of 1. Equal jumps add their rates. */
    private final Map<Jump, Double> rates = new LinkedHashMap<>();

    private final GaussianState state;
    private final double[] stateNumbers;

    Subsystem(WindowTerms cut, int[] order) {
        Polynomial.Builder sum = new Polynomial.Builder();
        for (TermIndex.LocalTerm term : cut.inside()) {
            Jump jump = term.jump();
            if (jump == null) {
                Ladder.addNormalOrdered(
                        cut.region().renamed(term.word(), order), term.re(), term.im(), sum.part(term.drive()));
            } else {
                Polynomial renamed = OperatorAccess.unwrap(jump.operator())
                        .polynomial()
                        .map((word, re, im, into) ->
                                Ladder.addNormalOrdered(cut.region().renamed(word, order), re, im, into));
                Operator operator = OperatorAccess.operator(new LadderSum(renamed, List.of()));
                rates.merge(new Jump(operator, 1, jump.modulation(), jump.kind()), jump.rate(), Double::sum);
            }
        }
        hamiltonian = new LadderSum(sum.build(), cut.region().species(cut.species(), order));
        state = cut.state().on(cut.region(), order);
        DoubleStream.Builder numbers = DoubleStream.builder().add(state.modes());
        for (GaussianState.Piece piece : state.pieces()) {
            numbers.add(piece.ladders().length);
            Arrays.stream(piece.ladders()).forEach(numbers::add);
            ProductState.numbers(piece).forEach(numbers);
        }
        IntStream.range(0, state.bosonModes())
                .forEach(mode -> Arrays.stream(state.boson(mode)).forEach(numbers));
        stateNumbers = numbers.build().toArray();
    }

    /** The window alone, with the settings of the whole problem. */
    Problem problem(Problem whole, List<Operator> observed) {
        List<Jump> jumps = new ArrayList<>();
        rates.forEach((jump, rate) -> jumps.add(new Jump(jump.operator(), rate, jump.modulation(), jump.kind())));
        return whole.with(new Source.OfOperator(OperatorAccess.operator(hamiltonian), null))
                .with(Jumps.of(jumps))
                .with(state)
                .withTimes(WindowTimes.of(whole.times()).all())
                // The full rank is cheap here, and the error of a lower one would not be that of the whole system.
                .with(whole.sampling().withRank(0))
                .withObservables(Map.of("terms", new Quantity.Operators(observed)));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Subsystem that
                && hamiltonian.equals(that.hamiltonian)
                && rates.equals(that.rates)
                && Arrays.equals(stateNumbers, that.stateNumbers);
    }

    @Override
    public int hashCode() {
        return Objects.hash(hamiltonian, rates, Arrays.hashCode(stateNumbers));
    }
}
