package org.fermiontwa.exact;

import static org.fermiontwa.internal.Checks.require;

import java.util.function.Function;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.statistics.Outcome;
import org.fermiontwa.exact.internal.ExactRun;
import org.fermiontwa.exact.internal.GroundEnergy;
import org.fermiontwa.exact.internal.Mixture;
import org.fermiontwa.exact.internal.QuantumProblem;
import org.fermiontwa.exact.internal.Workers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The exact many-body dynamics of a simulation whose Hamiltonian and observables are operators, of any even order.
 *
 * <p>It works in the particle-number sectors that the Hamiltonian reaches from the initial state, and never forms the
 * full matrix. A constant Hamiltonian is evolved by Chebyshev polynomials, to rounding; a driven one by a series in
 * time, to the simulation's tolerance. A mixed state is summed over its pure states. A problem too large for the heap
 * is refused at once, with its dimension and the memory that it needs. Immutable and thread-safe.
 */
public final class ExactSolver {
    private static final Logger LOG = LoggerFactory.getLogger(ExactSolver.class);

    private final Problem problem;
    private final int bosonCutoff;
    private final int threads;

    private ExactSolver(Problem problem, int bosonCutoff, int threads) {
        problem.requireClosed("The exact solver");
        this.problem = problem;
        this.bosonCutoff = bosonCutoff;
        this.threads = threads;
    }

    /** The solver for a simulation, on all cores. */
    public static ExactSolver of(Simulation simulation) {
        return new ExactSolver(
                EnsembleAccess.unwrap(simulation), -1, Runtime.getRuntime().availableProcessors());
    }

    /**
     * Limits the total number of bosons; see {@link Result#droppedWeight}. It is needed only where the Hamiltonian can
     * make any number, and not where it conserves the bosons plus some excitations of the fermions.
     * Without it, a coherent or squeezed state loses a tail of weight 1e-13, and a thermal one about a thousandth of
     * the simulation's tolerance.
     */
    public ExactSolver bosonCutoff(int total) {
        require(total >= 0, "The boson cutoff is %s; give 0 or more", total);
        return new ExactSolver(problem, total, threads);
    }

    /** The number of threads, which does not change the result. */
    public ExactSolver threads(int count) {
        require(count >= 1, "There are %s threads; give at least 1", count);
        return new ExactSolver(problem, bosonCutoff, count);
    }

    /** The observables at the output times. */
    public Result run() {
        problem.requireTimes();
        return average(problem, QuantumProblem::evolve);
    }

    /**
     * The infinite-time average of the observables, as a result with the one time +∞. Coherences within degenerate
     * levels are kept. The Hamiltonian must be constant, with blocks of dimension 3000 at most.
     */
    public Result diagonalEnsemble() {
        Problem atInfinity = problem.withTimes(new double[] {Double.POSITIVE_INFINITY});
        return average(atInfinity, QuantumProblem::diagonalEnsemble);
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
        problem.requireOneHamiltonian();
        require(
                Mixture.of(problem.state()).fractional() == 0
                        && problem.state().bosons().stream().allMatch(mode -> mode.thermalNumber() == 0),
                "A mixed state has no one particle number; give a pure state in the sector that you want");
        try (Workers workers = new Workers(threads)) {
            return new GroundEnergy(problem, workers).find(bosonCutoff);
        }
    }

    private Result average(Problem asked, Function<QuantumProblem, double[]> solve) {
        Outcome outcome = ExactRun.of(asked, bosonCutoff, threads, solve);
        if (outcome.droppedWeight() > ExactRun.NOTABLE_LOSS) {
            LOG.warn(
                    "The boson cutoff drops a weight of {}; raise it until the results settle",
                    outcome.droppedWeight());
        }
        return EnsembleAccess.result(outcome);
    }
}
