package org.fermiontwa.exact.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.internal.HermitianEigen;
import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;

/** The lowest energy of H(0), with particles free to take any mode of their species, even one that no term leads to. */
public final class GroundEnergy {
    private static final int VECTORS = 6;
    /** The relative error past which an energy is refused, unless the simulation's tolerance is looser. */
    private static final double ACCURACY = 1e-5;
    /** An amplitude of the initial state below this is rounding. */
    private static final double NEGLIGIBLE = 1e-7;
    /** Past this ratio of the largest coefficient to a typical one, small problems are diagonalised in full. */
    private static final double WIDE = 1e4;

    private static final int LARGEST_DENSE = 500;

    private final Problem problem;
    private final Workers workers;
    private final PureState state;
    private final Polynomial terms;
    private final Factors factors;
    private final Set<List<Integer>> shifts;
    private final double constant;
    /** H(0) without the constant, which would only add its rounding. */
    private final Polynomial varying;

    private final double typical;

    public GroundEnergy(Problem problem, Workers workers) {
        this.problem = problem;
        this.workers = workers;
        LadderSum hamiltonian = QuantumProblem.hamiltonian(problem);
        terms = hamiltonian.polynomial();
        state = new PureState(problem.state());
        factors = Factors.of(
                List.of(terms),
                hamiltonian.species(),
                true,
                problem.state().modes(),
                problem.state().bosonModes());
        shifts = factors.shifts(List.of(terms));
        Terms initial = terms.at(0).staticTerms();
        constant = initial.find(new int[0]) < 0 ? 0 : initial.re(0);
        varying = terms.at(0).filter(word -> word.length > 0);
        DoubleStream.Builder coefficients = DoubleStream.builder();
        varying.forEach((word, re, im) -> coefficients.add(Math.abs(re) + Math.abs(im)));
        double[] sizes = coefficients.build().sorted().toArray();
        typical = sizes.length == 0 ? 0 : sizes[(sizes.length - 1) / 2];
    }

    /** A negative {@code bosonCutoff} means that none was given. */
    public double find(int bosonCutoff) {
        int bosons = new BosonStart(problem, bosonCutoff).mostBosons();
        List<List<Integer>> seeds = state.seeds(factors, bosons);
        int cutoff = bosonCutoff < 0
                ? QuantumProblem.sufficientCutoff(terms, problem.state(), factors, seeds, shifts, bosons)
                : bosonCutoff;
        requireOneSector(seeds, cutoff);
        HilbertSpace space = new HilbertSpace(factors, seeds, shifts, cutoff, VECTORS);
        double energy = lowest(space);
        if (space.sectors().stream().anyMatch(HilbertSpace.Sector::atCutoff)) {
            // About twice the states, and room for one more action of any term.
            int step = shifts.stream()
                    .mapToInt(shift -> shift.get(shift.size() - 1))
                    .max()
                    .orElseThrow();
            int higher = cutoff + step + cutoff / problem.state().bosonModes();
            double better = lowest(new HilbertSpace(factors, seeds, shifts, higher, VECTORS));
            require(
                    energy - better <= allowed(energy),
                    "The ground energy is %s with up to %s bosons, and %s with up to %s; raise the bosonCutoff until it"
                            + " settles",
                    constant + energy,
                    cutoff,
                    constant + better,
                    higher);
        }
        return constant + energy;
    }

    /** The state must lie within the sectors that the Hamiltonian connects to any one of its parts. */
    private void requireOneSector(List<List<Integer>> seeds, int cutoff) {
        Polynomial mixing = state.parent().map((word, re, im, sum) -> {
            if (Math.abs(re) + Math.abs(im) > NEGLIGIBLE) {
                sum.add(word, re, im);
            }
        });
        // With room above the cutoff, since the way between two sectors may lead past it.
        int room = cutoff + terms.degree();
        Set<List<Integer>> connected =
                HilbertSpace.reach(factors, seeds.subList(0, 1), shifts, room).keySet();
        require(
                connected.containsAll(HilbertSpace.reach(factors, seeds, factors.shifts(List.of(mixing)), room)
                        .keySet()),
                "The state has no one value of a particle number that the Hamiltonian conserves,"
                        + " as with a coherent or paired state; give a state in the sector that you want");
    }

    private double allowed(double energy) {
        return Math.max(ACCURACY, problem.integration().tolerance()) * Math.max(typical, Math.abs(energy));
    }

    private double lowest(HilbertSpace space) {
        AtomicLong cacheBytes =
                new AtomicLong((Runtime.getRuntime().maxMemory() - 16L * VECTORS * space.dimension()) / 3);
        DrivenOperator operator = DrivenOperator.of(varying, space, workers, cacheBytes);
        boolean wide = varying.staticTerms().largestCoefficient() > WIDE * typical;
        if (wide && space.dimension() <= LARGEST_DENSE) {
            List<int[]> whole = List.of(IntStream.range(0, space.dimension()).toArray());
            return HermitianEigen.of(operator.matrices(whole).get(0), 1e-12).values()[0];
        }
        Lanczos ends = Lanczos.of(operator, operator.weights(0), wide ? 1e-15 : 1e-14);
        double rounding = 1e-15 * Math.max(Math.abs(ends.lowest()), Math.abs(ends.highest()));
        require(
                rounding <= allowed(ends.lowest()),
                "The energies reach %.3g, so rounding would move the lowest by %.3g; lower the largest terms, or leave"
                        + " out the modes that they shut off",
                ends.highest(),
                rounding);
        return ends.lowest();
    }
}
