package org.fermiontwa.exact;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Source;
import org.fermiontwa.ensemble.internal.scheduling.Ensemble;
import org.fermiontwa.ensemble.internal.statistics.Correction;
import org.fermiontwa.ensemble.internal.statistics.Moments;
import org.fermiontwa.ensemble.internal.statistics.Outcome;
import org.fermiontwa.exact.internal.Curvature;
import org.fermiontwa.exact.internal.Relabelling;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.weyl.Decoupling;
import org.jspecify.annotations.Nullable;

/**
 * Candidate decouplings and labellings of the species for one problem, the best first. Use it to choose among them, not
 * to fit weights: weights tuned to one state can be worse for another. Immutable and thread-safe.
 */
public final class DecouplingRanking {
    /** The best must lead by this many standard errors. */
    private static final double SIGNIFICANT = 4;
    /** The time step of the second difference, times the rate at which the state spreads. */
    private static final double SHORT = 0.01;
    /** Shares closer than this differ by no more than the error of that difference. */
    private static final double RESOLUTION = 0.005;

    private final List<Candidate> candidates;
    private final List<Entry> entries;
    private final String measure;
    private final double resolution;

    /**
     * One candidate.
     *
     * @param decoupling the candidate
     * @param value the share of the exact curvature, or the largest deviation from exact, measured or estimated
     * @param error how far that is from ideal: |1 − share|, or the deviation itself
     * @param standardError the sampling error of the value
     */
    public record Entry(Decoupling decoupling, double value, double error, double standardError) {}

    /** A decoupling, with the species as the simulation declares them or labelled anew. Immutable and thread-safe. */
    public static final class Candidate {
        private final Decoupling decoupling;
        private final String name;
        private final int @Nullable [] species;

        private Candidate(Decoupling decoupling, String name, int @Nullable [] species) {
            this.decoupling = Checks.given(decoupling);
            this.name = Checks.given(name);
            this.species = species;
        }

        /** With the species as declared. */
        public static Candidate of(Decoupling decoupling) {
            return new Candidate(decoupling, "", null);
        }

        /** With the labels of {@link Operator#withSpecies}, such as "by site", in place of any that are declared. */
        public static Candidate of(Decoupling decoupling, String name, int... speciesOfMode) {
            return new Candidate(decoupling, name, speciesOfMode.clone());
        }

        /** The simulation with this decoupling, and with these species in its Hamiltonian and its observables. */
        public Simulation applyTo(Simulation simulation) {
            return EnsembleAccess.simulation(applyTo(EnsembleAccess.unwrap(simulation)));
        }

        private Problem applyTo(Problem problem) {
            return species == null ? problem.with(decoupling) : Relabelling.of(problem.with(decoupling), species);
        }

        /** The weights, and the name of the labelling if there is one. */
        @Override
        public String toString() {
            return decoupling + (species == null ? "" : ", species " + name);
        }
    }

    private DecouplingRanking(
            List<Candidate> given, Function<Candidate, Entry> test, String measure, double resolution) {
        List<Map.Entry<Candidate, Entry>> ranked = given.stream()
                .map(candidate -> Map.entry(candidate, test.apply(candidate)))
                .sorted(Comparator.comparingDouble(tested -> tested.getValue().error))
                .toList();
        candidates = ranked.stream().map(Map.Entry::getKey).toList();
        entries = ranked.stream().map(Map.Entry::getValue).toList();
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
        return shortTime(simulation, asDeclared(candidates));
    }

    /** The same, for candidates that may label the species anew. */
    public static DecouplingRanking shortTime(Simulation simulation, List<Candidate> candidates) {
        requireChoice(candidates);
        Problem problem = EnsembleAccess.unwrap(simulation);
        problem.requireClosed("The ranking by short times");
        Operator hamiltonian = problem.source()
                .quantum()
                .orElseThrow(() ->
                        new IllegalArgumentException("The short-time test needs one Hamiltonian, given as an Operator;"
                                + " with disorder, pick a realisation"));
        problem.requireHamiltonianFits(hamiltonian);
        Curvature curvature = new Curvature(hamiltonian, problem.state());
        List<Operator> diagonal = problem.observables().values().stream()
                .flatMap(quantity -> quantity.listed().stream())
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
                candidates,
                candidate -> share(candidate.applyTo(probe), step),
                "share of the exact curvature",
                RESOLUTION);
    }

    private static Entry share(Problem problem, double step) {
        Ensemble ensemble = new Ensemble(problem, true, Kernels.best());
        Moments moments = Moments.empty(1, true);
        long end = problem.sampling().end() / problem.groupSize();
        for (long first = problem.sampling().first() / problem.groupSize(); first < end; first += ensemble.batch()) {
            for (double[] at : ensemble.groups(first, (int) Math.min(ensemble.batch(), end - first))) {
                moments.add(0, new double[] {(at[1] + at[2] - 2 * at[0]) / (step * step)});
            }
        }
        double share = moments.means()[0];
        return new Entry(problem.decoupling(), share, Math.abs(1 - share), moments.standardErrors()[0]);
    }

    /**
     * Ranks by the largest deviation from the exact solver, over all observables and times. The problem must fit that.
     */
    public static DecouplingRanking againstExact(Simulation simulation, Decoupling... candidates) {
        return againstExact(simulation, asDeclared(candidates));
    }

    /** The same, for candidates that may label the species anew. */
    public static DecouplingRanking againstExact(Simulation simulation, List<Candidate> candidates) {
        requireChoice(candidates);
        double[] exact = EnsembleAccess.unwrap(ExactSolver.of(simulation).run()).means();
        return new DecouplingRanking(
                candidates,
                candidate -> {
                    Outcome outcome =
                            EnsembleAccess.unwrap(candidate.applyTo(simulation).run());
                    double[] means = outcome.means();
                    double[] deviations = IntStream.range(0, exact.length)
                            .mapToDouble(k -> Math.abs(means[k] - exact[k]))
                            .toArray();
                    return worst(candidate, deviations, outcome.standardErrors());
                },
                "largest deviation from exact",
                EnsembleAccess.unwrap(simulation).integration().tolerance());
    }

    /**
     * Ranks by the largest error that the windows of a correction estimate, over the observables that they hold and all
     * times. The whole system is never run, so it may have any size. What the windows leave out is logged.
     */
    public static DecouplingRanking inWindows(WindowCorrection correction, Decoupling... candidates) {
        return inWindows(correction, asDeclared(candidates));
    }

    /** The same, for candidates that may label the species anew. */
    public static DecouplingRanking inWindows(WindowCorrection correction, List<Candidate> candidates) {
        requireChoice(candidates);
        Problem problem = correction.problem();
        return new DecouplingRanking(
                candidates,
                candidate -> {
                    Correction.Estimate error = correction.methodError(candidate.applyTo(problem));
                    return worst(candidate, error.means(), error.errors());
                },
                "largest error in the windows",
                problem.integration().tolerance());
    }

    private static Entry worst(Candidate candidate, double[] deviations, double[] standardErrors) {
        int worst = IntStream.range(0, deviations.length)
                .filter(k -> !Double.isNaN(deviations[k]))
                .boxed()
                .max(Comparator.comparingDouble(k -> deviations[k]))
                .orElseThrow(() -> new CancellationException("The thread was interrupted"));
        return new Entry(candidate.decoupling, deviations[worst], deviations[worst], standardErrors[worst]);
    }

    private static List<Candidate> asDeclared(Decoupling[] decouplings) {
        return Arrays.stream(decouplings).map(Candidate::of).toList();
    }

    private static void requireChoice(List<Candidate> candidates) {
        require(candidates.size() >= 2, "There are %s candidates; give at least two", candidates.size());
    }

    /** The candidates as they were given, in the order of {@link #entries}. */
    public List<Candidate> candidates() {
        return candidates;
    }

    /** The candidates, by rising error. */
    public List<Entry> entries() {
        return entries;
    }

    /** The winner; empty if the test cannot tell, because its lead is within four standard errors. */
    public Optional<Decoupling> best() {
        return bestCandidate().map(candidate -> candidate.decoupling);
    }

    /** As {@link #best}, with its labelling of the species. */
    public Optional<Candidate> bestCandidate() {
        Entry first = entries.get(0);
        boolean leads = entries.stream()
                .skip(1)
                .allMatch(other -> other.error - first.error
                        > resolution + SIGNIFICANT * Math.hypot(first.standardError, other.standardError));
        return leads ? Optional.of(candidates.get(0)) : Optional.empty();
    }

    /** A table and a verdict, for people. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder("direct exchange pairing  " + measure + "\n");
        for (int k = 0; k < entries.size(); k++) {
            Entry entry = entries.get(k);
            text.append(String.format(
                    Locale.ROOT,
                    "%6.2f %8.2f %7.2f  %.3f +- %.3f%s\n",
                    entry.decoupling.direct(),
                    entry.decoupling.exchange(),
                    entry.decoupling.pairing(),
                    entry.value,
                    entry.standardError,
                    candidates.get(k).species == null ? "" : "  species " + candidates.get(k).name));
        }
        return text
                + (best().isPresent() ? "The first is best." : "This test cannot tell the leading candidates apart.");
    }
}
