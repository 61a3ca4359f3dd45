package org.fermiontwa.ensemble.internal.scheduling;

import java.util.Optional;
import java.util.function.Consumer;
import org.fermiontwa.dynamics.internal.Pilots;
import org.fermiontwa.dynamics.internal.Propagator;
import org.fermiontwa.dynamics.internal.RunContext;
import org.fermiontwa.dynamics.internal.SharedSteps;
import org.fermiontwa.dynamics.internal.Task;
import org.fermiontwa.dynamics.internal.open.Environment;
import org.fermiontwa.ensemble.internal.identity.Fingerprint;
import org.fermiontwa.ensemble.internal.measurement.GroupMeans;
import org.fermiontwa.ensemble.internal.measurement.Recorder;
import org.fermiontwa.ensemble.internal.measurement.StepErrors;
import org.fermiontwa.ensemble.internal.problem.ClassicalProblem;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.statistics.Outcome;
import org.fermiontwa.internal.Lazy;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.state.internal.Sampler;
import org.fermiontwa.state.internal.Start;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.NOPLogger;

/** A problem made ready to give the values of any groups of trajectories. Thread-safe. */
public final class Ensemble implements SampleSource {
    private static final Logger LOG = LoggerFactory.getLogger("org.fermiontwa.ensemble.Simulation");
    /** A single trajectory reports its progress in so many parts. */
    private static final int PARTS = 100;

    private final Problem problem;
    private final boolean stochastic;
    private final Logger log;
    private final Kernels kernels;
    private final ClassicalProblem typical;
    private final Sampler sampler;
    private final Recorder recorder;
    private final RunContext context;
    private final StepErrors stepErrors = new StepErrors();
    private volatile double done;

    private final Lazy<Propagator> propagator = new Lazy<>(this::newPropagator);
    private final Lazy<SharedSteps> sharedSteps = new Lazy<>(this::newSharedSteps);

    /** One Hamiltonian, ready to run its trajectories, which are those with first ≤ index &lt; end. */
    record Realised(ClassicalProblem classical, Recorder recorder, Propagator propagator, long first, long end) {
        boolean holds(long trajectory) {
            return first <= trajectory && trajectory < end;
        }
    }

    /** Checks the problem; {@code stochastic} is false for mean-field. The slow calibration waits for its first use. */
    public Ensemble(Problem problem, boolean stochastic, Kernels kernels) {
        this(problem, stochastic, kernels, false, RunContext.ALONE);
    }

    Ensemble(Problem problem, boolean stochastic, Kernels kernels, boolean quiet, RunContext run) {
        log = quiet ? NOPLogger.NOP_LOGGER : LOG;
        this.problem = problem;
        this.stochastic = stochastic;
        this.kernels = kernels;
        context = new RunContext(run.cores(), run.progress().andThen(share -> done = share), run.started());
        typical = ClassicalProblem.of(problem.realisation(PilotChoice.SEED, 0), stochastic, null);
        sampler = RankChoice.sampler(typical, stochastic);
        recorder = new Recorder(typical);
        typical.environment().flatMap(Environment::warning).ifPresent(log::warn);
    }

    @Override
    public Fingerprint fingerprint() {
        return Fingerprint.of(problem, typical);
    }

    /** Calibrates, and describes the path of the Hamiltonian or, with disorder, of a typical realisation. */
    @Override
    public String path() {
        return (problem.isDisordered() ? sharedSteps.get() : propagator.get()).toString();
    }

    private Propagator newPropagator() {
        Task task = task(typical, recorder);
        Start start = start(sampler);
        return logged(stochastic ? Propagator.forEnsemble(task, start, pilots()) : Propagator.forOne(task, start));
    }

    private SharedSteps newSharedSteps() {
        return logged(new SharedSteps(task(typical, recorder), pilots()));
    }

    private <T> T logged(T path) {
        log.info("Phase space {}; {}", typical.layout(), path);
        return path;
    }

    private Task task(ClassicalProblem classical, Recorder recording) {
        return classical.task(kernels).observing(recording.observed(stepErrors)).within(context);
    }

    private Pilots pilots() {
        return PilotChoice.of(typical, sampler, stochastic, kernels);
    }

    @Override
    public Optional<Work> work() {
        return stochastic || problem.isDisordered() || done == 0
                ? Optional.empty()
                : Optional.of(new Work((long) (PARTS * done), PARTS));
    }

    @Override
    public void review(Outcome outcome) {
        double tolerance = problem.integration().tolerance();
        typical.observables().keySet().stream()
                .filter(stepErrors::knows)
                .flatMap(name ->
                        stepErrors.warning(name, outcome.means(name), outcome.standardErrors(name), tolerance).stream())
                .forEach(log::warn);
    }

    private Start start(Sampler source) {
        return stochastic
                ? source.random(problem.sampling().seed(), problem.sampling().antithetic())
                : source.mean();
    }

    /** The fewest groups that are worth computing together. */
    @Override
    public int batch() {
        return problem.isDisordered()
                ? 1
                : (propagator.get().batchSize() + problem.groupSize() - 1) / problem.groupSize();
    }

    /** The mean of each observable at each time, for each of {@code count} groups from {@code first}. */
    public double[][] groups(long first, int count) {
        return groups(first, count, values -> {});
    }

    /** The same, and hands the values of each trajectory to {@code each}, in order. They must not be modified. */
    @Override
    public double[][] groups(long first, int count, Consumer<double[]> each) {
        double[][] values = new double[count][recorder.size() * problem.times().length];
        int size = trajectoriesPerGroup();
        int together = problem.isDisordered() ? 1 : count;
        for (long group = first; group < first + count; group += together) {
            Realised own = realised(group);

            own.propagator.run(
                    group * size,
                    (long) together * size,
                    new GroupMeans(own.recorder, values, first * size, size, each));
        }
        return values;
    }

    private int trajectoriesPerGroup() {
        return stochastic ? problem.groupSize() : 1;
    }

    /** The Hamiltonian of a group. */
    Realised realised(long group) {
        if (!problem.isDisordered()) {
            return new Realised(typical, recorder, propagator.get(), 0, Long.MAX_VALUE);
        }
        ClassicalProblem own = ClassicalProblem.of(
                problem.realisation(problem.sampling().seed(), group), stochastic, typical.layout());
        Sampler source = own.layout().equals(typical.layout()) ? sampler : RankChoice.sampler(own, stochastic);
        int size = trajectoriesPerGroup();
        long first = group * size;
        Recorder recording = new Recorder(own);
        Propagator lent = sharedSteps.get().lend(task(own, recording), start(source), first, size);
        return new Realised(own, recording, lent, first, first + size);
    }
}
