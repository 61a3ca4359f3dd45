package org.fermiontwa.exact.internal.window;

import static org.fermiontwa.internal.Checks.require;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.fermiontwa.ensemble.Result.Range;
import org.fermiontwa.ensemble.Result.Stop;
import org.fermiontwa.ensemble.RunOptions.Progress;
import org.fermiontwa.ensemble.internal.identity.Fingerprint;
import org.fermiontwa.ensemble.internal.identity.Identity;
import org.fermiontwa.ensemble.internal.identity.StoredMethod;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Quantity;
import org.fermiontwa.ensemble.internal.scheduling.Controls;
import org.fermiontwa.ensemble.internal.scheduling.Ensemble;
import org.fermiontwa.ensemble.internal.scheduling.Run;
import org.fermiontwa.ensemble.internal.scheduling.Watch;
import org.fermiontwa.ensemble.internal.statistics.Correction;
import org.fermiontwa.ensemble.internal.statistics.Outcome;
import org.fermiontwa.exact.internal.ExactRun;
import org.fermiontwa.exact.internal.QuantumProblem;
import org.fermiontwa.internal.Brief;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.Operator;
import org.jspecify.annotations.Nullable;

/**
 * One correction, from its checks to its outcome. The windows come before the plain run, so that a budget or a
 * cancellation that ends the run early still leaves corrected values.
 */
public final class WindowRun {
    private static final double REPORT_SECONDS = 0.1;
    /** Even a run that is stopped at once checks its problem for this long, so that a bad one is still refused. */
    private static final double CHECK_SECONDS = 0.5;

    private final WindowTask task;
    private final Problem problem;
    private final Identity identity;
    private final Coverage coverage;
    private final List<Range> ranges;
    private final boolean whole;
    private String solver = "no window was solved";
    private @Nullable Stop stop;

    /** A realisation, ready to be solved. */
    private record Prepared(ProductState state, Cover cover, Plan plan, Solving.Size size) {}

    /** The plain outcome is not known until the windows are done. */
    private interface Finding extends Function<Outcome, Shift> {}

    private WindowRun(WindowTask task, @Nullable Outcome plain) {
        this.task = task;
        problem = task.problem();
        problem.requireTimes();
        problem.requireObservables();
        problem.requireWholeGroups();
        require(
                problem.isDisordered() || problem.source().quantum().isPresent(),
                "The Hamiltonian is a function on phase space, which has no exact dynamics to correct it by; give it as"
                        + " an Operator");
        task.cover().requireFits(problem.state());
        identity = Identity.of(problem, StoredMethod.FTWA, Fingerprint.NONE);
        coverage = new Coverage(identity.columns());
        ranges = plain != null
                ? plain.ranges()
                : List.of(
                        new Range(problem.sampling().first(), problem.sampling().end()));
        whole = task.cover().holdsAllOf(problem.state());
        problem.observables().forEach((name, quantity) -> {
            if (!isCorrectable(quantity)) {
                coverage.notOperators(name);
            }
        });
        coverage.requireSomething();
    }

    private boolean isCorrectable(Quantity quantity) {
        return Targets.operators(quantity, Operator.ZERO).isPresent()
                || (whole && quantity instanceof Quantity.Momenta);
    }

    /** Refuses what a run would refuse before its first window is solved. */
    public static void check(WindowTask task) {
        WindowRun run = new WindowRun(task, null);
        run.fingerprint();
        if (run.whole) {
            run.checkWhole();
        } else {
            run.prepareFirst();
        }
    }

    /** Solves the windows, which count as the set-up, and then runs the problem. */
    public static Correction run(WindowTask task, Controls controls) {
        WindowRun run = new WindowRun(task, null);
        Finding finding;
        double left;
        try (Watch watch = new Watch(controls)) {
            watch.setUp("mapping", CHECK_SECONDS, run::fingerprint);
            finding = run.find(controls, watch, (done, total) -> watch.report("windows, " + 100 * done / total + "%"));
            left = Math.max(0, controls.stopRules().budgetSeconds() - watch.seconds());
        }
        Controls.StopRules rules = controls.stopRules().withBudget(left);
        Controls rest = controls.with(run.stop == Stop.CANCELLED ? rules.withCancellation(() -> true) : rules);
        return run.correction(Run.of(task.problem(), StoredMethod.FTWA, rest, Kernels.best()), finding);
    }

    /** Corrects a finished run of the problem. Progress counts windows. */
    public static Correction correct(WindowTask task, Outcome plain, Controls controls) {
        require(
                plain.identity().method() == StoredMethod.FTWA,
                "The result is %s; give one of fTWA",
                plain.identity().method());
        require(plain.moments().count() > 0, "The result has no trajectories; run it first");
        WindowRun run = new WindowRun(task, plain);
        try (Watch watch = new Watch(controls)) {
            Fingerprint own = watch.setUp("fingerprint", Double.POSITIVE_INFINITY, run::fingerprint)
                    .orElseThrow();
            plain.identity().difference(run.identity.with(own)).ifPresent(what -> {
                throw new IllegalArgumentException("The result is from another simulation: the two have different "
                        + what + ". Give the simulation that made it");
            });
            return run.correction(
                    plain, run.find(controls, watch, controls.reports().progress()));
        }
    }

    /** The estimated error of each value, without a run of the problem unless a window is all of it. */
    public static Correction.Estimate methodError(WindowTask task, Consumer<String> warn) {
        WindowRun run = new WindowRun(task, null);
        Controls controls = Controls.defaults();
        if (run.whole) {
            Correction correction = run(task, controls);
            correction.warnings().forEach(warn);
            return correction.methodError();
        }
        try (Watch watch = new Watch(controls)) {
            Shift shift = run.solveWindows(controls, watch, (done, total) -> {});
            if (watch.stop().isPresent()) {
                throw new CancellationException("The thread was interrupted");
            }
            run.coverage.warnings().forEach(warn);
            return shift.methodError();
        }
    }

    private Fingerprint fingerprint() {
        return new Ensemble(problem, true, Kernels.best()).fingerprint();
    }

    private Correction correction(Outcome plain, Finding finding) {
        Shift shift = finding.apply(plain);
        if (plain.moments().count() == 0) {
            coverage.warn("stop", "The run was stopped before its first trajectory");
        }
        return shift.applyTo(
                plain,
                whole || problem.isDisordered(),
                coverage.warnings(),
                stop != null ? stop : plain.stop(),
                solver);
    }

    private Finding find(Controls controls, Watch watch, Progress progress) {
        if (!whole) {
            Shift shift = solveWindows(controls, watch, progress);
            return plain -> shift;
        }
        Optional<Outcome> exact = watch.setUp("exact solution", 0, () -> solveWhole(controls));
        if (exact.isEmpty()) {
            Shift unknown = stopped(watch);
            return plain -> unknown;
        }
        solver = "one window, the whole system, of " + exact.get().solver();
        noteCutoff(exact.get().droppedWeight());
        return plain -> Shift.toExact(plain, exact.get());
    }

    private Shift stopped(Watch watch) {
        stop = watch.stop().orElseThrow();
        coverage.warn("stop", "The windows were stopped before they were all solved");
        return Shift.unknown(identity);
    }

    private void checkWhole() {
        Region region = Collections.max(task.cover().windows(), Comparator.comparingInt(Region::size));
        Problem first = problem.realisation(problem.sampling().seed(), task.realisationsOf(ranges)[0]);
        Solving.naming(region, () -> Solving.size(first, task.bosonCutoff()));
    }

    private Outcome solveWhole(Controls controls) {
        checkWhole();
        Map<String, Quantity> observables = new LinkedHashMap<>(problem.observables());
        observables.values().removeIf(quantity -> !isCorrectable(quantity));
        long first = ranges.get(0).first();
        long groups = (ranges.get(ranges.size() - 1).end() - first) / problem.groupSize();
        long end = first
                + problem.groupSize() * (task.realisations() < 0 ? groups : Math.min(groups, task.realisations()));
        return ExactRun.of(
                problem.withObservables(observables).with(problem.sampling().withRange(first, end)),
                task.bosonCutoff(),
                controls.threads().executor() == null ? controls.threads().count() : 1,
                QuantumProblem::evolve);
    }

    private Prepared prepareFirst() {
        ProductState state = new ProductState(problem.state());
        return prepare(state, coverage.whereProduct(task.cover(), state), task.realisationsOf(ranges)[0]);
    }

    private Prepared prepare(ProductState state, Cover cover, long realisation) {
        Plan plan = new Plan(problem.realisation(problem.sampling().seed(), realisation), state, cover, coverage);
        return new Prepared(state, cover, plan, Solving.size(task, plan));
    }

    private Shift solveWindows(Controls controls, Watch watch, Progress progress) {
        Optional<Prepared> ready = watch.setUp("windows", CHECK_SECONDS, this::prepareFirst);
        if (ready.isEmpty()) {
            return stopped(watch);
        }
        Prepared first = ready.get();
        long[] realisations = task.realisationsOf(ranges);
        long windows = first.cover.all().count();
        Tally tally = new Tally(first.plan, identity, problem.isDisordered());
        Solving solving = new Solving(task, controls, watch, task.trajectoriesEach(ranges));
        Progress paced = paced(progress, watch);
        int done = 0;
        while (ready.isPresent()) {
            long before = done * windows;
            int jobs = ready.get().plan.jobs().size();
            IntConsumer report =
                    solved -> paced.update(before + windows * solved / jobs, realisations.length * windows);
            if (!add(realisations[done], ready.get(), solving, tally, report) || ++done == realisations.length) {
                break;
            }
            long next = realisations[done];
            ready = watch.setUp("windows", 0, () -> prepare(first.state, first.cover, next));
        }
        if (done == 0) {
            return stopped(watch);
        }
        if (done < realisations.length) {
            stop = watch.stop().orElseThrow();
        }
        paced.update(done * windows, realisations.length * windows);
        solver = first.cover.windows().size() + " windows and "
                + first.cover.smaller().size() + " smaller ones"
                + (problem.isDisordered() ? " in each of " + Brief.count(done, "realisation") : "") + "; " + solving;
        noteCutoff(solving.droppedWeight());
        tally.finish();
        return Blend.of(identity, tally, coverage);
    }

    /** With disorder the earlier realisations are of use without this one, so it is added only when it is whole. */
    private boolean add(long realisation, Prepared prepared, Solving solving, Tally tally, IntConsumer progress) {
        Map<Plan.Job, Tally.Difference> held = new LinkedHashMap<>();
        BiConsumer<Plan.Job, Tally.Difference> sink =
                problem.isDisordered() ? held::put : tally.begin(realisation, prepared.plan);
        boolean finished = solving.solve(realisation, prepared.plan, prepared.size, tally.bins(), sink, progress);
        if (finished && problem.isDisordered()) {
            held.forEach(tally.begin(realisation, prepared.plan));
        }
        return finished;
    }

    /** Passes on every change, and otherwise about ten reports a second. */
    private static Progress paced(Progress progress, Watch watch) {
        return new Progress() {
            private long last = -1;
            private double reported;

            @Override
            public void update(long done, long total) {
                if (done != last || watch.seconds() - reported >= REPORT_SECONDS) {
                    last = done;
                    reported = watch.seconds();
                    progress.update(done, total);
                }
            }
        };
    }

    private void noteCutoff(double dropped) {
        if (dropped > ExactRun.NOTABLE_LOSS) {
            coverage.warn(
                    "cutoff",
                    "The boson cutoff drops a weight of " + Brief.number(dropped)
                            + " in a window; raise it until the results settle");
        }
    }
}
