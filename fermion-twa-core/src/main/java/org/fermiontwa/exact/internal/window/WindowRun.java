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
import org.fermiontwa.exact.internal.PacedProgress;
import org.fermiontwa.internal.Brief;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.Operator;
import org.jspecify.annotations.Nullable;

/**
 * One correction, from its checks to its outcome. For a term O of an observable, and the windows W that hold it,
 *
 * <pre>δ = Σ_W p_W (⟨O⟩_exact − ⟨O⟩_fTWA)_W,    corrected = ⟨O⟩_fTWA + w δ.</pre>
 *
 * {@link DistinctWindows} has the weights p, and {@link Damping} the share w.
 *
 * <p>The windows come before the plain run, so that a budget or a
 * cancellation that ends the run early still leaves corrected values.
 */
public final class WindowRun {
    /** Even a run that is stopped at once checks its problem for this long, so that a bad one is still refused. */
    private static final double CHECK_SECONDS = 0.5;

    private final CorrectionRequest request;
    private final Problem problem;
    private final Identity identity;
    private final Caveats caveats;
    private final List<Range> ranges;
    private final boolean whole;
    private String solver = "no window was solved";
    private @Nullable Stop stop;

    /** A realisation, ready to be solved. */
    private record Realisation(ProductState state, Cover cover, DistinctWindows distinct, ExactRun.Cost cost) {}

    /** What the windows found, as a function of the plain run, which comes after them. */
    private interface Findings extends Function<Outcome, ValueErrors> {}

    private WindowRun(CorrectionRequest request, @Nullable Outcome plain) {
        this.request = request;
        problem = request.problem();
        problem.requireTimes();
        problem.requireObservables();
        problem.requireWholeGroups();
        require(
                problem.isDisordered() || problem.source().quantum().isPresent(),
                "The Hamiltonian is a function on phase space, which has no exact dynamics to correct it by; give it as"
                        + " an Operator");
        request.cover().requireFits(problem.state());
        identity = Identity.of(problem, StoredMethod.FTWA, Fingerprint.NONE);
        caveats = new Caveats(identity.columns());
        ranges = plain != null
                ? plain.ranges()
                : List.of(
                        new Range(problem.sampling().first(), problem.sampling().end()));
        whole = request.cover().holdsAllOf(problem.state());
        problem.observables().forEach((name, quantity) -> {
            if (!isCorrectable(quantity)) {
                caveats.notOperators(name);
            }
        });
        caveats.requireSomething();
    }

    private boolean isCorrectable(Quantity quantity) {
        return !ObservedTerms.operators(quantity, Operator.ZERO).isEmpty()
                || (whole && !quantity.grids().isEmpty());
    }

    /** Refuses what a run would refuse before its first window is solved. */
    public static void check(CorrectionRequest request) {
        WindowRun run = new WindowRun(request, null);
        run.fingerprint();
        if (run.whole) {
            run.checkWhole();
        } else {
            run.prepareFirst();
        }
    }

    /** Solves the windows, which count as the set-up, and then runs the problem. */
    public static Correction run(CorrectionRequest request, Controls controls) {
        WindowRun run = new WindowRun(request, null);
        Findings finding;
        double left;
        try (Watch watch = new Watch(controls)) {
            watch.setUp("mapping", CHECK_SECONDS, run::fingerprint);
            finding = run.find(controls, watch, (done, total) -> watch.report("windows, " + 100 * done / total + "%"));
            left = Math.max(0, controls.stopRules().budgetSeconds() - watch.seconds());
        }
        Controls.StopRules rules = controls.stopRules().withBudget(left);
        Controls rest = controls.with(run.stop == Stop.CANCELLED ? rules.withCancellation(() -> true) : rules);
        return run.correction(Run.of(request.problem(), StoredMethod.FTWA, rest, Kernels.best()), finding);
    }

    /** Corrects a finished run of the problem. Progress counts windows. */
    public static Correction correct(CorrectionRequest request, Outcome plain, Controls controls) {
        require(
                plain.identity().method() == StoredMethod.FTWA,
                "The result is %s; give one of fTWA",
                plain.identity().method());
        require(plain.moments().count() > 0, "The result has no trajectories; run it first");
        WindowRun run = new WindowRun(request, plain);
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
    public static Correction.Estimate methodError(CorrectionRequest request, Consumer<String> warn) {
        WindowRun run = new WindowRun(request, null);
        Controls controls = Controls.defaults();
        if (run.whole) {
            Correction correction = run(request, controls);
            correction.warnings().forEach(warn);
            return correction.methodError();
        }
        try (Watch watch = new Watch(controls)) {
            ValueErrors valueErrors = run.solveWindows(controls, watch, (done, total) -> {});
            if (watch.stop().isPresent()) {
                throw new CancellationException("The thread was interrupted");
            }
            run.caveats.warnings().forEach(warn);
            return valueErrors.methodError();
        }
    }

    private Fingerprint fingerprint() {
        return new Ensemble(problem, true, Kernels.best()).fingerprint();
    }

    private Correction correction(Outcome plain, Findings finding) {
        ValueErrors valueErrors = finding.apply(plain);
        if (plain.moments().count() == 0) {
            caveats.warn("stop", "The run was stopped before its first trajectory");
        }
        return valueErrors.applyTo(
                plain, whole || problem.isDisordered(), caveats.warnings(), stop != null ? stop : plain.stop(), solver);
    }

    private Findings find(Controls controls, Watch watch, Progress progress) {
        if (!whole) {
            ValueErrors valueErrors = solveWindows(controls, watch, progress);
            return plain -> valueErrors;
        }
        Optional<Outcome> exact = watch.setUp("exact solution", 0, () -> solveWhole(controls));
        if (exact.isEmpty()) {
            ValueErrors unknown = stopped(watch);
            return plain -> unknown;
        }
        solver = "one window, the whole system, of " + exact.get().solver();
        noteCutoff(exact.get().droppedWeight());
        return plain -> ValueErrors.toExact(plain, exact.get());
    }

    private ValueErrors stopped(Watch watch) {
        stop = watch.stop().orElseThrow();
        caveats.warn("stop", "The windows were stopped before they were all solved");
        return ValueErrors.unknown(identity);
    }

    private void checkWhole() {
        WindowModes region = Collections.max(request.cover().windows(), Comparator.comparingInt(WindowModes::size));
        Problem first = problem.realisation(problem.sampling().seed(), request.realisationsOf(ranges)[0]);
        WindowSolver.naming(region, () -> ExactRun.cost(first, request.bosonCutoff()));
    }

    private Outcome solveWhole(Controls controls) {
        checkWhole();
        Map<String, Quantity> observables = new LinkedHashMap<>(problem.observables());
        observables.values().removeIf(quantity -> !isCorrectable(quantity));
        long first = ranges.get(0).first();
        long groups = (ranges.get(ranges.size() - 1).end() - first) / problem.groupSize();
        long end = first
                + problem.groupSize()
                        * (request.realisations() < 0 ? groups : Math.min(groups, request.realisations()));
        return ExactRun.of(
                problem.withObservables(observables).with(problem.sampling().withRange(first, end)),
                request.bosonCutoff(),
                ExactRun.threadsOf(controls));
    }

    private Realisation prepareFirst() {
        ProductState state = new ProductState(problem.state());
        return prepare(state, caveats.whereProduct(request.cover(), state), request.realisationsOf(ranges)[0]);
    }

    private Realisation prepare(ProductState state, Cover cover, long realisation) {
        DistinctWindows distinct =
                new DistinctWindows(problem.realisation(problem.sampling().seed(), realisation), state, cover, caveats);
        return new Realisation(state, cover, distinct, WindowSolver.cost(request, distinct));
    }

    private ValueErrors solveWindows(Controls controls, Watch watch, Progress progress) {
        Optional<Realisation> ready = watch.setUp("windows", CHECK_SECONDS, this::prepareFirst);
        if (ready.isEmpty()) {
            return stopped(watch);
        }
        Realisation first = ready.get();
        long[] realisations = request.realisationsOf(ranges);
        long windows = first.cover.all().count();
        TermErrors termErrors = new TermErrors(first.distinct, identity, problem.isDisordered());
        WindowSolver windowSolver = new WindowSolver(request, controls, watch, request.trajectoriesEach(ranges));
        Progress paced = new PacedProgress(progress, watch);
        int done = 0;
        while (ready.isPresent()) {
            long before = done * windows;
            int representatives = ready.get().distinct.representatives().size();
            IntConsumer report =
                    solved -> paced.update(before + windows * solved / representatives, realisations.length * windows);
            if (!add(realisations[done], ready.get(), windowSolver, termErrors, report)
                    || ++done == realisations.length) {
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
                + (problem.isDisordered() ? " in each of " + Brief.count(done, "realisation") : "") + "; "
                + windowSolver;
        noteCutoff(windowSolver.droppedWeight());
        termErrors.finish();
        return Damping.of(identity, termErrors, caveats);
    }

    /** With disorder the earlier realisations are of use without this one, so it is added only once it is complete. */
    private boolean add(
            long realisation,
            Realisation prepared,
            WindowSolver windowSolver,
            TermErrors termErrors,
            IntConsumer progress) {
        Map<DistinctWindows.Representative, TermErrors.WindowError> held = new LinkedHashMap<>();
        BiConsumer<DistinctWindows.Representative, TermErrors.WindowError> sink =
                problem.isDisordered() ? held::put : termErrors.begin(realisation, prepared.distinct);
        boolean finished =
                windowSolver.solve(realisation, prepared.distinct, prepared.cost, termErrors.bins(), sink, progress);
        if (finished && problem.isDisordered()) {
            held.forEach(termErrors.begin(realisation, prepared.distinct));
        }
        return finished;
    }

    private void noteCutoff(double dropped) {
        if (dropped > ExactRun.NOTABLE_LOSS) {
            caveats.warn(
                    "cutoff",
                    "The boson cutoff drops a weight of " + Brief.number(dropped)
                            + " in a window; raise it until the results settle");
        }
    }
}
