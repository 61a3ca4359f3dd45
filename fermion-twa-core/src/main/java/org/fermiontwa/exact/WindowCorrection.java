package org.fermiontwa.exact;

import static org.fermiontwa.internal.Checks.require;

import org.fermiontwa.ensemble.CorrectedResult;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.statistics.Correction;
import org.fermiontwa.exact.internal.window.CorrectionRequest;
import org.fermiontwa.exact.internal.window.WindowRun;
import org.fermiontwa.internal.Checks;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Estimates and corrects fTWA's own error on a system too large for the exact solver. Until a disturbance has crossed
 * some sites, fTWA makes about the same error on a small piece as on the whole. So each window, with the terms and
 * jumps that lie inside it, is solved both exactly and by fTWA, and the difference is added to the full run, term by
 * term.
 *
 * <p>It needs an operator Hamiltonian, operator observables, and a state that is a product across the windows' edges.
 * Equal windows are solved once, mirrored and turned ones too, and the bits do not depend on the threads. Immutable and
 * thread-safe.
 */
public final class WindowCorrection {
    private static final Logger LOG = LoggerFactory.getLogger(WindowCorrection.class);

    private final CorrectionRequest request;

    private WindowCorrection(CorrectionRequest request) {
        this.request = request;
    }

    Problem problem() {
        return request.problem();
    }

    /** What these windows estimate for another form of the problem. */
    Correction.Estimate methodError(Problem other) {
        return WindowRun.methodError(request.with(other), LOG::warn);
    }

    /** The correction of a simulation from some windows. */
    public static WindowCorrection of(Simulation simulation, Windows windows) {
        return new WindowCorrection(new CorrectionRequest(
                EnsembleAccess.unwrap(simulation), Checks.given(windows).cover(), -1, -1, -1));
    }

    /**
     * The fTWA trajectories of each window; with disorder, they are shared out among its realisations. The default is
     * as many as the run has, held between 4000 and 20,000.
     */
    public WindowCorrection trajectories(long count) {
        require(count >= 4, "There are %s trajectories for each window; give at least 4", count);
        return new WindowCorrection(new CorrectionRequest(
                request.problem(), request.cover(), request.bosonCutoff(), count, request.realisations()));
    }

    /**
     * Solves the windows of at most this many of the run's first disorder realisations. The default is 64, and all for
     * a window that is the whole system.
     */
    public WindowCorrection realisations(long count) {
        require(request.problem().isDisordered(), "The simulation has no disorder; make it with ofDisorder");
        require(count >= 1, "There are %s realisations; give at least 1", count);
        return new WindowCorrection(new CorrectionRequest(
                request.problem(), request.cover(), request.bosonCutoff(), request.trajectories(), count));
    }

    /** Limits the total number of bosons in each window, as {@link ExactSolver#bosonCutoff} does. */
    public WindowCorrection bosonCutoff(int total) {
        require(total >= 0, "The boson cutoff is %s; give 0 or more", total);
        return new WindowCorrection(new CorrectionRequest(
                request.problem(), request.cover(), total, request.trajectories(), request.realisations()));
    }

    /** Fails now, before a long run, if it could not be corrected from these windows. It solves nothing. */
    public void requireSolvable() {
        WindowRun.check(request);
    }

    /** Solves the windows and runs the simulation, on all cores. */
    public CorrectedResult run() {
        return run(RunOptions.defaults());
    }

    /**
     * As {@link #run()}, with the options of a run. The windows come first, and are reported as its set-up. If they are
     * stopped, nothing is corrected; if the run after them is, its trajectories so far are.
     */
    public CorrectedResult run(RunOptions options) {
        return logged(WindowRun.run(request, EnsembleAccess.unwrap(options)));
    }

    /** Corrects a finished fTWA result of the simulation, such as a stored or merged one, on all cores. */
    public CorrectedResult correct(Result result) {
        return correct(result, RunOptions.defaults());
    }

    /**
     * As {@link #correct(Result)}, with the options' threads, time budget, cancellation and progress, which counts
     * windows. If it is stopped, nothing is corrected, unless some disorder realisations were done.
     */
    public CorrectedResult correct(Result result, RunOptions options) {
        return logged(WindowRun.correct(request, EnsembleAccess.unwrap(result), EnsembleAccess.unwrap(options)));
    }

    private static CorrectedResult logged(Correction correction) {
        correction.warnings().forEach(LOG::warn);
        return EnsembleAccess.corrected(correction);
    }
}
