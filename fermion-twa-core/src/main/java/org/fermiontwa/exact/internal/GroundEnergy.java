package org.fermiontwa.exact.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.internal.HermitianEigen;
import org.fermiontwa.internal.Median;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;

/**
 * The lowest E of H(0) ψ = E ψ, by {@link Lanczos}. Particles are free to take any mode of their species, even one that
 * no term leads to. A large space is split by the sums of occupations that H conserves, and the least of the parts'
 * energies is taken.
 */
public final class GroundEnergy {
    private static final int VECTORS = 6;
    /** The relative error past which an energy is refused, unless the simulation's tolerance is looser. */
    private static final double ACCURACY = 1e-5;
    /** An amplitude of the initial state below this is rounding. */
    private static final double NEGLIGIBLE = 1e-7;
    /** Past this ratio of the largest coefficient to a typical one, small problems are diagonalised in full. */
    private static final double WIDE = 1e4;

    private static final int LARGEST_DENSE = 500;

    /** A smaller space is not worth splitting. */
    private static final int SMALLEST_SPLIT = 1000;

    /** The relative rounding error of a sum of many terms. */
    private static final double ROUNDING = 1e-12;

    /** The rounding error of a Lanczos value, relative to the largest eigenvalue. */
    private static final double EPSILON = 1e-15;

    private final Problem problem;
    private final Workers workers;
    private final PureState state;
    private final Polynomial terms;
    private final List<Integer> species;
    private final Set<List<Integer>> moves;

    /** The hops within each species, and among the bosons. */
    private final Set<List<Integer>> freedom = new LinkedHashSet<>();

    private final double constant;
    /** H(0) without the constant, which would only add its rounding. */
    private final Polynomial varying;

    private final double typical;

    public GroundEnergy(Problem problem, Workers workers) {
        this.problem = problem;
        this.workers = workers;
        LadderSum hamiltonian = ClosedProblem.hamiltonian(problem);
        terms = hamiltonian.polynomial();
        state = new PureState(problem.state());
        species = hamiltonian.species();
        moves = Moves.generating(List.of(terms), problem.state().modes());
        IntStream.range(0, problem.state().modes())
                .boxed()
                .collect(Collectors.groupingBy(mode -> species.isEmpty() ? 0 : species.get(mode)))
                .values()
                .forEach(modes -> freedom.addAll(
                        Moves.hopsAmong(modes.stream().mapToInt(Ladder::fermion).toArray())));
        freedom.addAll(Moves.hopsAmong(IntStream.range(0, problem.state().bosonModes())
                .map(Ladder::boson)
                .toArray()));
        Terms initial = terms.at(0).staticTerms();
        constant = initial.find(new int[0]) < 0 ? 0 : initial.re(0);
        varying = terms.at(0).filter(word -> word.length > 0);
        DoubleStream.Builder coefficients = DoubleStream.builder();
        varying.forEach((word, re, im) -> coefficients.add(Math.abs(re) + Math.abs(im)));
        typical = Median.of(coefficients.build()).orElse(0);
    }

    /** A negative {@code bosonCutoff} means that none was given. */
    public double find(int bosonCutoff) {
        int bosons = new BosonStart(problem, bosonCutoff).mostBosons();
        Factors factors = state.factors(Sectors.union(moves, freedom), species);
        List<List<Integer>> seeds = state.seeds(factors, bosons);
        Sectors sectors = Sectors.grow(factors, factors.shifts(moves), bosonCutoff, seeds, Sectors.MOST);
        if (bosonCutoff < 0 && sectors.refusal().isPresent()) {
            // The dynamics may limit the bosons where the species do not, as in the Tavis–Cummings model.
            Sectors moving = Sectors.of(state, moves, Set.of(), species, bosons, bosonCutoff);
            int most = Sectors.mostBosons(moving.factors(), moving.numbers());
            sectors = Sectors.grow(factors, sectors.shifts(), most, seeds, Sectors.MOST);
        }
        requireOneSector(sectors, seeds);
        double energy = lowestOfParts(sectors, bosons);
        if (sectors.reached().containsValue(true)) {
            // About twice the states, and room for one more action of any term.
            int cutoff = sectors.bosonCutoff();
            int higher = cutoff
                    + Sectors.mostBosons(factors, sectors.shifts())
                    + cutoff / problem.state().bosonModes();
            double better = lowestOfParts(sectors.upTo(higher), bosons);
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
    private void requireOneSector(Sectors sectors, List<List<Integer>> seeds) {
        Polynomial mixing = state.parent().map((word, re, im, sum) -> {
            if (Math.abs(re) + Math.abs(im) > NEGLIGIBLE) {
                sum.add(word, re, im);
            }
        });
        // With room above the cutoff, since the way between two sectors may lead past it.
        int room = Sectors.mostBosons(sectors.factors(), sectors.numbers()) + terms.degree();
        Factors factors = sectors.factors();
        Sectors connected = Sectors.grow(factors, sectors.shifts(), room, seeds.subList(0, 1), Sectors.MOST);
        Sectors spanned = Sectors.grow(
                factors,
                factors.shifts(Moves.generating(List.of(mixing), problem.state().modes())),
                room,
                seeds,
                Sectors.MOST);
        require(
                connected.numbers().containsAll(spanned.numbers()),
                "The state has no one value of a particle number that the Hamiltonian conserves,"
                        + " as with a coherent or paired state; give a state in the sector that you want");
    }

    private double allowed(double energy) {
        return Math.max(ACCURACY, problem.integration().tolerance()) * Math.max(typical, Math.abs(energy));
    }

    private double lowestOfParts(Sectors whole, int bosons) {
        List<Sectors> parts = whole.dimension() < SMALLEST_SPLIT ? List.of(whole) : split(whole, bosons);
        // The largest goes first, so that a refusal is prompt.
        return parts.stream()
                .sorted(Comparator.comparingDouble(part -> -part.dimension()))
                .mapToDouble(part -> lowest(HilbertSpace.of(part, VECTORS)))
                .min()
                .orElseThrow();
    }

    /** The parts of a space that H does not connect; or the space itself, if they are too many or no smaller. */
    private List<Sectors> split(Sectors whole, int bosons) {
        Factors factors = state.factors(moves, species);
        if (factors.isFragmented()) {
            return List.of(whole);
        }
        Sectors all = Sectors.grow(
                factors,
                factors.shifts(Sectors.union(moves, freedom)),
                whole.bosonCutoff(),
                state.seeds(factors, bosons),
                Sectors.FEW);
        // Other factors may lose a rule of the whole, such as the parity of one species, and so hold more states.
        if (!(Math.abs(all.dimension() - whole.dimension()) <= ROUNDING * whole.dimension())) {
            return List.of(whole);
        }
        List<Sectors> parts = new Sectors(
                        factors, factors.shifts(moves), all.bosonCutoff(), all.reached(), all.refusal())
                .components();
        return parts.stream().allMatch(part -> 2 * part.dimension() <= whole.dimension()) ? parts : List.of(whole);
    }

    private double lowest(HilbertSpace space) {
        DrivenOperator operator = DrivenOperator.of(varying, space, workers);
        boolean wide = varying.staticTerms().largestCoefficient() > WIDE * typical;
        if (wide && space.dimension() <= LARGEST_DENSE) {
            List<int[]> whole = List.of(IntStream.range(0, space.dimension()).toArray());
            return HermitianEigen.of(operator.matrices(whole).get(0), ROUNDING).values()[0];
        }
        Lanczos ends = Lanczos.of(operator, operator.weights(0), wide ? EPSILON : 10 * EPSILON);
        double rounding = EPSILON * Math.max(Math.abs(ends.lowest()), Math.abs(ends.highest()));
        require(
                rounding <= allowed(ends.lowest()),
                "The energies reach %.3g, so rounding would move the lowest by %.3g; lower the largest terms, or leave"
                        + " out the modes that they shut off",
                ends.highest(),
                rounding);
        return ends.lowest();
    }
}
