package org.fermiontwa.exact.internal.window;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Quantity;
import org.fermiontwa.ensemble.internal.problem.Source;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.state.internal.GaussianState;
import org.jspecify.annotations.Nullable;

/** The Hamiltonian and the state of a window, on its own modes. Equal subsystems have the same dynamics. */
final class Subsystem {
    private final LadderSum hamiltonian;
    private final GaussianState state;
    private final double[] stateNumbers;

    Subsystem(WindowTerms cut, int[] order) {
        Polynomial.Builder sum = new Polynomial.Builder();
        cut.inside()
                .forEach(term -> Ladder.addNormalOrdered(
                        cut.region().renamed(term.word(), order), term.re(), term.im(), sum.part(term.drive())));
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
        return whole.with(new Source.OfOperator(OperatorAccess.operator(hamiltonian), null))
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
                && Arrays.equals(stateNumbers, that.stateNumbers);
    }

    @Override
    public int hashCode() {
        return 31 * hamiltonian.hashCode() + Arrays.hashCode(stateNumbers);
    }
}
