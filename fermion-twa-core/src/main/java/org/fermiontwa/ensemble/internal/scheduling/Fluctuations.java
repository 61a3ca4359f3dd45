package org.fermiontwa.ensemble.internal.scheduling;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.fermiontwa.dynamics.internal.Timeline;
import org.fermiontwa.ensemble.internal.identity.Fingerprint;
import org.fermiontwa.ensemble.internal.measurement.GaussianAverages;
import org.fermiontwa.ensemble.internal.problem.ClassicalProblem;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.fluctuation.internal.FluctuationSolver;
import org.fermiontwa.internal.Brief;
import org.fermiontwa.internal.SharedJobs;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.internal.Polynomial;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A problem made ready for the {@link FluctuationSolver}. A sample is the solution for one Hamiltonian. */
final class Fluctuations implements SampleSource {
    private static final Logger LOG = LoggerFactory.getLogger("org.fermiontwa.ensemble.Simulation");

    /** The share of the heap that the realisations which are solved side by side may fill. */
    private static final double HEAP_SHARE = 0.5;

    /** The end of the remarks, with a time, if the tolerance was missed. A resumed run reads it back. */
    private static final String LIMIT = "; THE TOLERANCE HOLDS ONLY UP TO t = ";

    private final Problem problem;
    private final Kernels kernels;
    private final SharedJobs threads;
    private final ClassicalProblem typical;
    private final FluctuationSolver typicalSolver;
    private volatile @Nullable Work work;

    // The worst of the solutions so far.
    private long steps;
    private double difference;

    /** Infinite while every solution meets the tolerance. */
    private double agreeUntil;

    /**
     * Refuses what the solver cannot take.
     *
     * @param earlier how the result that is resumed describes its solver, or nothing
     */
    Fluctuations(Problem problem, Kernels kernels, SharedJobs threads, String earlier) {
        problem.requireClosed("fluctuations()");
        problem.observables().forEach(GaussianAverages::requireAverageable);
        this.problem = problem;
        this.kernels = kernels;
        this.threads = threads;
        typical = ClassicalProblem.of(problem.realisation(problem.sampling().seed(), 0), true, null);
        typicalSolver = solver(typical);
        int limit = earlier.indexOf(LIMIT);
        agreeUntil =
                limit < 0 ? Double.POSITIVE_INFINITY : Double.parseDouble(earlier.substring(limit + LIMIT.length()));
    }

    private FluctuationSolver solver(ClassicalProblem classical) {
        return new FluctuationSolver(
                hamiltonian(classical), problem.state(), classical.layout(), new GaussianAverages(classical), kernels);
    }

    private static Polynomial hamiltonian(ClassicalProblem classical) {
        return classical
                .symbol()
                .orElseThrow(() -> new IllegalArgumentException(
                        "The Hamiltonian is a function on phase space, whose second derivatives fluctuations() cannot"
                                + " see; give it as an Operator or a Symbol, or use run()"));
    }

    @Override
    public Fingerprint fingerprint() {
        return Fingerprint.of(problem, typical);
    }

    @Override
    public String path() {
        String path = typicalSolver.directions() + " directions, " + kernels
                + (problem.integration().single() ? " in double precision" : "");
        LOG.info("Phase space {}; {}", typical.layout(), path);
        return path;
    }

    @Override
    public int batch() {
        return 1;
    }

    @Override
    public long mostAtOnce() {
        return (long) Math.max(1, HEAP_SHARE * Runtime.getRuntime().maxMemory() / typicalSolver.bytes());
    }

    @Override
    public double[][] groups(long first, int count, Consumer<double[]> each) {
        double[][] samples = new double[count][];
        for (int k = 0; k < count; k++) {
            samples[k] = solve(first + k);
            each.accept(samples[k]);
        }
        return samples;
    }

    private double[] solve(long realisation) {
        boolean alone = !problem.isDisordered();
        ClassicalProblem own = alone
                ? typical
                : ClassicalProblem.of(problem.realisation(problem.sampling().seed(), realisation), true, null);
        double tolerance = problem.integration().tolerance();
        Timeline timeline =
                Timeline.of(problem.times(), hamiltonian(own), own.hamiltonian().breakpoints(), tolerance);
        FluctuationSolver.FinestPass solution = (alone ? typicalSolver : solver(own))
                .solve(timeline, tolerance, threads::forEach, (done, planned) -> {
                    work = alone ? new Work(done, planned) : null;
                });
        note(solution);
        return Arrays.stream(solution.values()).flatMapToDouble(Arrays::stream).toArray();
    }

    private synchronized void note(FluctuationSolver.FinestPass solution) {
        boolean known = missesTolerance();
        steps = Math.max(steps, solution.steps());
        difference = Math.max(difference, solution.difference());
        if (solution.difference() > problem.integration().tolerance()) {
            agreeUntil = Math.min(agreeUntil, solution.agreeUntil());
        }
        if (missesTolerance() && !known) {
            LOG.warn(
                    "fluctuations() meets its tolerance only up to t = {}. Later the motion amplifies rounding errors,"
                            + " and the values depend on the steps; end the run earlier, or loosen the tolerance",
                    agreeUntil);
        }
    }

    private boolean missesTolerance() {
        return Double.isFinite(agreeUntil);
    }

    @Override
    public Optional<Work> work() {
        return Optional.ofNullable(work);
    }

    @Override
    public synchronized String remarks() {
        String passes = steps == 0
                ? ""
                : String.format(
                        Locale.ROOT, ", %s, within %.1e of a coarser pass", Brief.count(steps, "step"), difference);
        return passes + (missesTolerance() ? LIMIT + agreeUntil : "");
    }
}
