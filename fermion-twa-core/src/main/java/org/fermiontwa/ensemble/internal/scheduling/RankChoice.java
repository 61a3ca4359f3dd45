package org.fermiontwa.ensemble.internal.scheduling;

import static org.fermiontwa.internal.Checks.require;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fermiontwa.ensemble.internal.problem.ClassicalProblem;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.SortedLongs;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.state.internal.BlockForm;
import org.fermiontwa.state.internal.GaussianState;
import org.fermiontwa.state.internal.OrbitalShape;
import org.fermiontwa.state.internal.Sampler;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives a problem the sampler of the rank that it asks for, and refuses a rank that is too high or does not hold. */
final class RankChoice {
    /** The rank that refusals suggest. */
    private static final int USUAL_RANK = 32;

    /** A run that this rank would make so many times smaller is told so. */
    private static final int WORTH_SAYING = 32;

    private static final Logger LOG = LoggerFactory.getLogger("org.fermiontwa.ensemble.Simulation");

    /** A symbol that reaches more modes than this from one mode is not local; a cube of 3 × 3 × 3 sites has 27. */
    private static final int MOST_PARTNERS = 32;

    private RankChoice() {}

    /** A run without noise starts at the mean point, which only the full rank can hold. */
    static Sampler sampler(ClassicalProblem classical, boolean stochastic) {
        Problem problem = classical.problem();
        Layout layout = classical.layout();
        int rank = stochastic ? problem.sampling().rank() : 0;
        OrbitalShape full = Sampler.fullShape(problem.state(), layout);
        requireRoom(full, rank, stochastic, bytesPerNumber(classical));
        if (stochastic && rank == 0 && numbers(full, Integer.MAX_VALUE) > WORTH_SAYING * numbers(full, USUAL_RANK)) {
            LOG.info(
                    "This run moves every orbital; lowRank({}) would move under 1/{} of them",
                    USUAL_RANK,
                    WORTH_SAYING);
        }
        if (!stochastic) {
            return new Sampler(problem.state(), layout);
        }
        Sampler sampler = atRank(classical, rank);
        if (rank > 0) {
            requireLocal(classical, sampler::sharesColumns, "lowRank", "leave lowRank out");
        }
        classical
                .environment()
                .ifPresent(jumps -> requireLocal(
                        classical, jumps.scatteredBlocks(), "gain beside loss", "use only one of the two"));
        return sampler;
    }

    /** With at most so many columns, or all for 0; but a block that jumps act on takes the form that they need. */
    static Sampler atRank(ClassicalProblem classical, int rank) {
        GaussianState state = classical.problem().state();
        Layout layout = classical.layout();
        Polynomial symbol = classical.symbol().orElse(Polynomial.ZERO);
        if (classical.environment().isEmpty()) {
            return rank == 0 ? new Sampler(state, layout) : Sampler.lowRank(state, layout, rank, symbol);
        }
        IntFunction<Optional<BlockForm>> needed = classical.environment().get().forms(state, rank);
        OrbitalShape full = Sampler.fullShape(state, layout);
        return Sampler.inForms(
                state,
                layout,
                block -> needed.apply(block)
                        .or(() -> rank > 0 && full.columns(block) > rank
                                ? Optional.of(new BlockForm(rank, BlockForm.Side.FEWER))
                                : Optional.empty()),
                symbol);
    }

    /** A trajectory's orbitals and, unless its steps are exact, the copy in double precision that checks them. */
    private static int bytesPerNumber(ClassicalProblem classical) {
        boolean exact = classical
                .symbol()
                .filter(symbol -> symbol.degree() <= 1 && symbol.isConstantInTime())
                .isPresent();
        return exact
                ? Double.BYTES
                : Double.BYTES + (classical.problem().integration().single() ? Float.BYTES : Double.BYTES);
    }

    private static void requireRoom(OrbitalShape full, int rank, boolean stochastic, int bytesPerNumber) {
        double numbers = numbers(full, rank == 0 ? Integer.MAX_VALUE : rank);
        String remedy = "";
        if (!stochastic) {
            remedy = ". A run without noise moves every orbital, whatever the rank";
        } else if (numbers > 2 * numbers(full, USUAL_RANK)) {
            remedy = ". With lowRank(" + USUAL_RANK + "), or --rank " + USUAL_RANK
                    + ", time and memory grow only as the number of sites";
        }
        try {
            Checks.fitsHeap(bytesPerNumber * numbers, "One trajectory of " + full.layout());
            require(
                    numbers < Integer.MAX_VALUE,
                    "One trajectory of %s has %.3g numbers, and a Java array holds %.3g",
                    full.layout(),
                    numbers,
                    (double) Integer.MAX_VALUE);
        } catch (IllegalArgumentException tooLarge) {
            throw new IllegalArgumentException(tooLarge.getMessage() + remedy, tooLarge);
        }
    }

    /** A and B have a real and an imaginary part for each row and column. */
    private static double numbers(OrbitalShape full, int rank) {
        return IntStream.range(0, full.layout().blocks())
                .mapToDouble(block -> 4.0 * full.layout().size(block) * Math.min(rank, full.columns(block)))
                .sum();
    }

    /**
     * At rank M the mean of G_ab G_ba is too high by about n_a n_b/M, however far apart a and b lie. Between neighbours
     * that is one more error of order 1/M. But it hides a correlation that decays, and in a sum over all pairs it grows
     * as the square of the size.
     *
     * @param scattered the blocks that have this error, for the given cause
     */
    private static void requireLocal(ClassicalProblem classical, IntPredicate scattered, String cause, String remedy) {
        Layout layout = classical.layout();
        if (IntStream.range(0, layout.blocks()).noneMatch(scattered)) {
            return;
        }
        classical
                .observables()
                .forEach((name, quantity) -> quantity.parts().forEach(part -> {
                    LongStream.Builder multiplied = LongStream.builder();
                    part.symbols()
                            .forEach(symbol -> symbol.parts()
                                    .values()
                                    .forEach(terms -> addProducts(terms, layout, scattered, multiplied)));
                    long[] variables = SortedLongs.distinct(multiplied.build());
                    // Variables sort by their first ladder, so those of one ladder are adjacent.
                    for (int k = MOST_PARTNERS; k < variables.length; k++) {
                        if (Variable.first(variables[k]) == Variable.first(variables[k - MOST_PARTNERS])) {
                            throw new IllegalArgumentException("Observable '" + name
                                    + "' multiplies coherences between mode "
                                    + Ladder.mode(Variable.first(variables[k])) + " and more than " + MOST_PARTNERS
                                    + " others, and " + cause
                                    + " adds to each such product an error that does not fall with"
                                    + " the distance. Observe near pairs only; keep the factors on one site, with the"
                                    + " direct decoupling and each site a species of the observed operators; or "
                                    + remedy);
                        }
                    }
                }));
    }

    /** Adds the coherences that a term multiplies with another of their block, if its orbitals share columns. */
    private static void addProducts(Terms terms, Layout layout, IntPredicate scattered, LongStream.Builder multiplied) {
        for (int term = 0; term < terms.size(); term++) {
            for (int j = 1; j < terms.length(term); j++) {
                int block = sharingBlock(terms.variable(term, j), layout, scattered);
                for (int k = 0; block >= 0 && k < j; k++) {
                    if (sharingBlock(terms.variable(term, k), layout, scattered) == block) {
                        multiplied.add(terms.variable(term, j)).add(terms.variable(term, k));
                    }
                }
            }
        }
    }

    /** The block of a coherence, if its orbitals share columns; else -1. */
    private static int sharingBlock(long variable, Layout layout, IntPredicate scattered) {
        if (Variable.isBoson(variable) || Variable.isDiagonal(variable)) {
            return -1;
        }
        int block = layout.blockOf(Variable.first(variable));
        return scattered.test(block) ? block : -1;
    }
}
