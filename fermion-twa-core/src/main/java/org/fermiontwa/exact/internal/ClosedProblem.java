package org.fermiontwa.exact.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.dynamics.internal.Timeline;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.state.internal.GaussianState;

/**
 * A closed system in Fock space, with one Hamiltonian and a pure state of the fermions:
 *
 * <pre>⟨O⟩(t) = Σ_n p_n ⟨ψ_n(t)|O|ψ_n(t)⟩,    i dψ_n/dt = H(t) ψ_n,</pre>
 *
 * where n runs over the pure states of thermal bosons. Not thread-safe.
 */
final class ClosedProblem implements FockProblem {
    private static final int STEADY_VECTORS = 6;

    /** A column and a real value in a cached matrix. */
    private static final double BYTES_PER_ENTRY = 12;

    private final Problem problem;
    private final Workers workers;
    private final PureState state;
    private final BosonStart bosons;
    private final Polynomial terms;
    private final HilbertSpace space;
    private final DrivenOperator hamiltonian;
    private final List<TwoTimeValues> twoTimes;
    private final int initialBosons;
    private final int vectors;
    /** Whether the cutoff is the user's, and may cut into the dynamics. */
    private final boolean truncated;

    /** The largest seen in the pure state at hand. */
    private double weightAtCutoff;

    /** The checked Hamiltonian of a problem, with its constant drives folded in. */
    static LadderSum hamiltonian(Problem problem) {
        Operator operator = problem.operator("exact dynamics; give it as an Operator");
        problem.requireHamiltonianFits(operator);
        require(
                problem.state().modes() + problem.state().bosonModes() > 0,
                "The state has no modes; give at least one");
        LadderSum sum = OperatorAccess.unwrap(operator).asHamiltonian();
        return new LadderSum(sum.polynomial().folded(), sum.species());
    }

    /** A negative {@code bosonCutoff} means that none was given. */
    ClosedProblem(Problem problem, GaussianState pure, int bosonCutoff, Workers workers) {
        this.problem = problem;
        this.workers = workers;
        LadderSum sum = hamiltonian(problem);
        terms = sum.polynomial();
        state = new PureState(pure);
        truncated = bosonCutoff >= 0;
        bosons = new BosonStart(problem, bosonCutoff);
        initialBosons = bosons.mostBosons();
        Sectors sectors = Sectors.of(
                state,
                Moves.generating(List.of(terms), pure.modes()),
                Set.of(),
                sum.species(),
                initialBosons,
                bosonCutoff);
        twoTimes = TwoTimeValues.of(problem);
        int series = terms.isConstantInTime() ? 0 : DrivenSeries.VECTORS;
        vectors = STEADY_VECTORS + series + (twoTimes.isEmpty() ? 0 : TwoTimeValues.VECTORS + series);
        space = HilbertSpace.of(TwoTimeValues.widen(sectors, twoTimes), vectors);
        hamiltonian = compile(terms);
    }

    private DrivenOperator compile(Polynomial polynomial) {
        return DrivenOperator.of(polynomial, space, workers);
    }

    private Expectations observables() {
        double[] scratch = space.newVector();
        return new Expectations(
                problem,
                hamiltonian,
                this::compile,
                (operator, time, vector) -> operator.expectation(time, vector, scratch));
    }

    /** The mean of a solution over the pure states of the bosons, each weighed by what the cutoff leaves of it. */
    private ExactValues average(BiFunction<double[], DoubleConsumer, double[]> solve, DoubleConsumer progress) {
        DrivenOperator parent = compile(state.parent());
        double[] means = new double[0];
        double kept = 0;
        double atCutoff = 0;
        int count = bosons.mixture().size();
        for (int index = 0; index < count; index++) {
            Optional<PureState.Weighted> pure = state.withBosons(parent, bosons, index, initialBosons);
            if (pure.isPresent()) {
                double[] vector = pure.get().vector();
                double weight = pure.get().weight();
                weightAtCutoff = space.weightAtCutoff(vector);
                double[] values = solve.apply(vector, ExactRun.piece(progress, index, count));
                kept += weight;
                for (int k = 0; k < means.length; k++) {
                    values[k] = means[k] + (values[k] - means[k]) * weight / kept;
                }
                means = values;
                atCutoff += (weightAtCutoff - atCutoff) * weight / kept;
            }
        }
        require(kept > 0, "The bosons' state has no weight within the boson cutoff; raise the cutoff");
        return new ExactValues(means, bosons.lost(initialBosons, kept) + (truncated ? atCutoff : 0));
    }

    @Override
    public double bytes() {
        return dimension() * (HilbertSpace.BYTES_PER_AMPLITUDE * vectors + BYTES_PER_ENTRY * terms.size());
    }

    @Override
    public int dimension() {
        return space.dimension();
    }

    @Override
    public ExactValues solve(DoubleConsumer progress) {
        return problem.times()[0] == Double.POSITIVE_INFINITY ? diagonalEnsemble(progress) : evolve(progress);
    }

    private ExactValues diagonalEnsemble(DoubleConsumer progress) {
        require(
                terms.isConstantInTime(),
                "The diagonal ensemble needs a constant Hamiltonian; freeze it with at(time)");
        require(twoTimes.isEmpty(), "The diagonal ensemble has no two-time observables; use run()");
        // A constant would only add its rounding to the levels.
        DiagonalEnsemble levels = new DiagonalEnsemble(
                compile(terms.filter(word -> word.length > 0)), space.factors().shifts(Moves.of(List.of(terms))));
        Expectations observables = observables();
        return average((vector, part) -> levels.average(vector, observables), progress);
    }

    private ExactValues evolve(DoubleConsumer progress) {
        Expectations observables = observables();
        Timeline timeline = Timeline.of(
                problem.times(), terms, new double[0], problem.integration().tolerance());
        Evolution evolution = new Evolution(
                hamiltonian, workers, timeline.end(), problem.integration().tolerance());
        return average((vector, part) -> evolve(vector, timeline, evolution, observables, part), progress);
    }

    private double[] evolve(
            double[] initial,
            Timeline timeline,
            Evolution evolution,
            Expectations observables,
            DoubleConsumer progress) {
        double[] values = new double[observables.size() * problem.times().length];
        double[] vector = initial;
        evolution.forgetWeight();
        for (int k = 0; k < twoTimes.size(); k++) {
            evolution.reportTo(ExactRun.piece(progress, k, twoTimes.size() + 1));
            twoTimes.get(k).fill(vector, timeline, evolution, this::compile, values);
        }
        evolution.reportTo(ExactRun.piece(progress, twoTimes.size(), twoTimes.size() + 1));
        if (timeline.outputAt(0) == 0) {
            observables.measure(0, vector, values, 0);
        }
        for (Segment segment : timeline.segments()) {
            vector = evolution.ofUnit(vector, segment);
            int output = timeline.outputAt(segment.end());
            if (output >= 0) {
                observables.measure(segment.end(), vector, values, output * observables.size());
            }
        }
        weightAtCutoff = Math.max(weightAtCutoff, evolution.weightAtCutoff());
        return values;
    }
}
