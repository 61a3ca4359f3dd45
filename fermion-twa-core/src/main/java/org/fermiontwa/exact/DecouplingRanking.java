package org.fermiontwa.exact;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Quantity;
import org.fermiontwa.ensemble.internal.problem.Source;
import org.fermiontwa.ensemble.internal.scheduling.Ensemble;
import org.fermiontwa.ensemble.internal.statistics.Moments;
import org.fermiontwa.ensemble.internal.statistics.Outcome;
import org.fermiontwa.exact.internal.Curvature;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.weyl.Decoupling;

/**
 * Candidate decouplings for one problem, the best first. Use it to choose among them, not to fit weights: weights tuned
 * to one state can be worse for another. Immutable and thread-safe.
 */
public final class DecouplingRanking {
    /** The best must lead by this many standard errors. */
    private static final double SIGNIFICANT = 4;
    /** The time step of the second difference, times the rate at which the state spreads. */
    private static final double SHORT = 0.01;
    /** Shares closer than this differ by no more than the error of that difference. */
    private static final double RESOLUTION = 0.005;

    private final List<Entry> entries;
    private final String measure;
    private final double resolution;

    /**
     * One candidate.
     *
     * @param decoupling the candidate
     * @param value the share of the exact curvature, or the largest deviation from exact
     * @param error how far that is from ideal: |1 − share|, or the deviation itself
     * @param standardError the sampling error of the value
     */
    public record Entry(Decoupling decoupling, double value, double error, double standardError) {}

    private DecouplingRanking(Stream<Entry> entries, String measure, double resolution) {
        this.entries = entries.sorted(Comparator.comparingDouble(Entry::error)).toList();
        this.measure = measure;
        this.resolution = resolution;
    }

    /**
     * Ranks by the share of the exact d²⟨O⟩/dt² at t = 0 that fTWA recovers, which is cheap at any size. It needs a
     * Fock state, a constant Hamiltonian, and observables that are diagonal in occupations; others are passed over.
     * Several components give one least-squares share. It uses the simulation's trajectories and seed, and not its
     * times.
     */
    public static DecouplingRanking shortTime(Simulation simulation, Decoupling... candidates) {
        requireChoice(candidates);
        Problem problem = EnsembleAccess.unwrap(simulation);
        Operator hamiltonian = problem.source()
                .quantum()
                .orElseThrow(() ->
                        new IllegalArgumentException("The short-time test needs one Hamiltonian, given as an Operator;"
                                + " with disorder, pick a realisation"));
        problem.requireHamiltonianFits(hamiltonian);
        Curvature curvature = new Curvature(hamiltonian, problem.state());
        List<Operator> diagonal = problem.observables().values().stream()
                .flatMap(quantity ->
                        quantity instanceof Quantity.Operators all ? all.operators().stream() : Stream.empty())
                .peek(operator -> problem.requireFits(operator, "An observable"))
                .filter(Curvature::isDiagonal)
                .toList();
        require(
                !diagonal.isEmpty(),
                "No observable is diagonal in occupations; add Observable.occupations, or rank againstExact");
        double[] exact = diagonal.stream().mapToDouble(curvature::of).toArray();
        double squares = Arrays.stream(exact).map(x -> x * x).sum();
        double size = diagonal.stream()
                .mapToDouble(
                        o -> OperatorAccess.unwrap(o).polynomial().staticTerms().largestCoefficient())
                .max()
                .orElseThrow();
        require(
                Math.sqrt(squares) > 1e-10 * size * curvature.rate() * curvature.rate(),
                "The short-time test cannot tell: no observable changes at second order. Observe others, or"
                        + " rank againstExact");
        Operator.Builder weighted = Operator.builder();
        IntStream.range(0, exact.length)
                .forEach(k -> weighted.add(diagonal.get(k).times(exact[k] / squares)));
        Observable projection = Observable.of(weighted.build());
        double step = SHORT / curvature.rate();
        // One step forward and two back give +t and −t on each trajectory, so that first-order noise cancels.
        Operator thereAndBack = hamiltonian.times(Drive.of(time -> time < step ? 1 : -1, step));
        Problem probe = problem.with(new Source.OfOperator(thereAndBack, null))
                .withObservables(Map.of("share", EnsembleAccess.unwrap(projection)))
                .withTimes(new double[] {0, step, 3 * step})
                .with(problem.integration().withTolerance(1e-10));
        probe.requireWholeGroups();
        return new DecouplingRanking(
                Arrays.stream(candidates).map(candidate -> share(probe, candidate, step)),
                "share of the exact curvature",
                RESOLUTION);
    }

    private static Entry share(Problem probe, Decoupling candidate, double step) {
        Problem problem = probe.with(candidate);
        Ensemble ensemble = new Ensemble(problem, true, Kernels.best());
        Moments moments = Moments.empty(1, true);
        long end = problem.sampling().end() / problem.groupSize();
        for (long first = problem.sampling().first() / problem.groupSize(); first < end; first += ensemble.batch()) {
            for (double[] at : ensemble.groups(first, (int) Math.min(ensemble.batch(), end - first))) {
                moments.add(0, new double[] {(at[1] + at[2] - 2 * at[0]) / (step * step)});
            }
        }
        double share = moments.means()[0];
        return new Entry(candidate, share, Math.abs(1 - share), moments.standardErrors()[0]);
    }

    /**
     * Ranks by the largest deviation from the exact solver, over all observables and times. The problem must fit that.
     */
    public static DecouplingRanking againstExact(Simulation simulation, Decoupling... candidates) {
        requireChoice(candidates);
        double[] exact = EnsembleAccess.unwrap(ExactSolver.of(simulation).run()).means();
        Stream<Entry> entries = Arrays.stream(candidates).map(candidate -> {
            Outcome outcome =
                    EnsembleAccess.unwrap(simulation.decoupling(candidate).run());
            double[] means = outcome.means();
            int worst = IntStream.range(0, exact.length)
                    .boxed()
                    .max(Comparator.comparingDouble(k -> Math.abs(means[k] - exact[k])))
                    .orElseThrow();
            double deviation = Math.abs(means[worst] - exact[worst]);
            return new Entry(candidate, deviation, deviation, outcome.standardErrors()[worst]);
        });
        return new DecouplingRanking(
                entries,
                "largest deviation from exact",
                EnsembleAccess.unwrap(simulation).integration().tolerance());
    }

    private static void requireChoice(Decoupling[] candidates) {
        require(candidates.length >= 2, "There are %s candidates; give at least two", candidates.length);
    }

    /** The candidates, by rising error. */
    public List<Entry> entries() {
        return entries;
    }

    /** The winner; empty if the test cannot tell, because its lead is within four standard errors. */
    public Optional<Decoupling> best() {
        Entry first = entries.get(0);
        boolean leads = entries.stream()
                .skip(1)
                .allMatch(other -> other.error - first.error
                        > resolution + SIGNIFICANT * Math.hypot(first.standardError, other.standardError));
        return leads ? Optional.of(first.decoupling) : Optional.empty();
    }

    /** A table and a verdict, for people. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder("direct exchange pairing  " + measure + "\n");
        entries.forEach(entry -> text.append(String.format(
                Locale.ROOT,
                "%6.2f %8.2f %7.2f  %.3f +- %.3f\n",
                entry.decoupling.direct(),
                entry.decoupling.exchange(),
                entry.decoupling.pairing(),
                entry.value,
                entry.standardError)));
        return text
                + (best().isPresent() ? "The first is best." : "This test cannot tell the leading candidates apart.");
    }
}
