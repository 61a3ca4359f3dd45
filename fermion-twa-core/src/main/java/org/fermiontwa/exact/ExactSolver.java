package org.fermiontwa.exact;

import static org.fermiontwa.internal.Checks.require;

import java.util.concurrent.CancellationException;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.scheduling.Controls;
import org.fermiontwa.ensemble.internal.scheduling.Watch;
import org.fermiontwa.ensemble.internal.statistics.Outcome;
import org.fermiontwa.exact.internal.ExactRun;
import org.fermiontwa.exact.internal.GroundEnergy;
import org.fermiontwa.exact.internal.Mixture;
import org.fermiontwa.exact.internal.Workers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The exact many-body dynamics of a simulation whose Hamiltonian and observables are operators, of any even order.
 *
 * <p>It works within every sum of occupations that the Hamiltonian conserves, such as particle numbers and S^z, and
 * never forms the full matrix.
 * A constant Hamiltonian is evolved by Chebyshev polynomials, to rounding; a driven one by a series in
 * time, to the simulation's tolerance. A mixed state is summed over its pure states. A problem too large for the heap
 * is refused at once, with its dimension and the memory that it needs.
 *
 * <p>With {@linkplain Simulation#jump jumps} it solves the Lindblad equation to the tolerance, for a density matrix
 * with one block for each value of the conserved sums. Two-time observables, the diagonal ensemble and the ground
 * energy refuse jumps. Immutable and thread-safe.
 */
public final class ExactSolver {
    private static final Logger LOG = LoggerFactory.getLogger(ExactSolver.class);

    private final Problem problem;
    private final int bosonCutoff;

    /** 0 if none were given. */
    private final int threads;

    private ExactSolver(Problem problem, int bosonCutoff, int threads) {
        this.problem = problem;
        this.bosonCutoff = bosonCutoff;
        this.threads = threads;
    }

    /** The solver for a simulation, on all cores. */
    public static ExactSolver of(Simulation simulation) {
        return new ExactSolver(EnsembleAccess.unwrap(simulation), -1, 0);
    }

    /**
     * Limits the total number of bosons; see {@link Result#droppedWeight}. It is needed only where the Hamiltonian or a
     * jump can make any number, and not where they conserve the bosons plus some excitations of the fermions.
     * Without it, a coherent or squeezed state loses a tail of weight 1e-13, and a thermal one about a thousandth of
     * the simulation's tolerance.
     */
    public ExactSolver bosonCutoff(int total) {
        require(total >= 0, "The boson cutoff is %s; give 0 or more", total);
        return new ExactSolver(problem, total, threads);
    }

    /** The number of threads, in place of that of any options. It does not change the result. */
    public ExactSolver threads(int count) {
        require(count >= 1, "There are %s threads; give at least 1", count);
        return new ExactSolver(problem, bosonCutoff, count);
    }

    /** The observables at the output times. */
    public Result run() {
        problem.requireTimes();
        return result(ExactRun.of(problem, bosonCutoff, threads()));
    }

    /**
     * As {@link #run()}, with the options' threads, time budget, cancellation and progress, which counts thousandths of
     * the work. If it is stopped, the result's {@link Result#stop} says why, and its values are NaN unless some
     * disorder realisations were done. Options for trajectories, partial results and a target error have no effect, and
     * {@code resume} is refused.
     */
    public Result run(RunOptions options) {
        problem.requireTimes();
        return result(ExactRun.of(problem, bosonCutoff, controls(options)));
    }

    /**
     * The infinite-time average of the observables, as a result with the one time +∞. Coherences within degenerate
     * levels are kept. The Hamiltonian must be constant, with blocks of dimension 3000 at most.
     */
    public Result diagonalEnsemble() {
        return result(ExactRun.of(atInfinity(), bosonCutoff, threads()));
    }

    /**
     * As {@link #diagonalEnsemble()}, with options as in {@link #run(RunOptions)}. It stops between the blocks that it
     * diagonalises.
     */
    public Result diagonalEnsemble(RunOptions options) {
        return result(ExactRun.of(atInfinity(), bosonCutoff, controls(options)));
    }

    private Problem atInfinity() {
        problem.requireClosed("The diagonal ensemble");
        return problem.withTimes(new double[] {Double.POSITIVE_INFINITY});
    }

    /**
     * The lowest eigenvalue of H(0) with as many fermions of each declared species, and as many bosons, as the initial
     * state has; without declared species, with its total number of fermions. Numbers that the Hamiltonian changes are
     * left free. It needs no times and no observables.
     *
     * <p>A state with no one value of a conserved number, such as a coherent one, is refused. So is an energy that a
     * higher boson cutoff lowers by more than 1e-5 (or the simulation's tolerance, if looser) of itself or of a
     * typical coefficient.
     */
    public double groundEnergy() {
        return groundEnergy(threads());
    }

    /**
     * As {@link #groundEnergy()}, with the options' threads, time budget and cancellation. The number of its steps is
     * not known beforehand, so it is reported as a stage of set-up.
     *
     * @throws CancellationException if it is stopped
     */
    public double groundEnergy(RunOptions options) {
        Controls controls = controls(options);
        try (Watch watch = new Watch(controls)) {
            return watch.setUp("ground energy", 0, () -> groundEnergy(ExactRun.threadsOf(controls)))
                    .orElseThrow(() -> new CancellationException("The search for the ground energy was ended by "
                            + watch.stop().orElseThrow()));
        }
    }

    private double groundEnergy(int count) {
        problem.requireClosed("The ground energy");
        problem.requireOneHamiltonian();
        require(
                Mixture.of(problem.state()).fractional() == 0
                        && problem.state().bosons().stream().allMatch(mode -> mode.thermalNumber() == 0),
                "A mixed state has no one particle number; give a pure state in the sector that you want");
        try (Workers workers = new Workers(count)) {
            return new GroundEnergy(problem, workers).find(bosonCutoff);
        }
    }

    private int threads() {
        return threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
    }

    private Controls controls(RunOptions options) {
        Controls given = EnsembleAccess.unwrap(options);
        return threads > 0
                ? given.with(new Controls.Threads(threads, given.threads().executor()))
                : given;
    }

    private static Result result(Outcome outcome) {
        if (outcome.droppedWeight() > ExactRun.NOTABLE_LOSS) {
            LOG.warn(
                    "The boson cutoff drops a weight of {}; raise it until the results settle",
                    outcome.droppedWeight());
        }
        return EnsembleAccess.result(outcome);
    }
}
