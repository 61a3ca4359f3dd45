package org.fermiontwa.exact.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.state.internal.GaussianState;

/**
 * Any Gaussian state, as a sum of projectors. With ψ₀ the pure state in which every fractionally filled quasi-particle
 * d_j is empty,
 *
 * <pre>ρ = Σ_S Π_(j in S) n_j Π_(j not in S) (1 − n_j) |S⟩⟨S|,    |S⟩ = Π_(j in S) d†_j |ψ₀⟩,</pre>
 *
 * times the mixture of the bosons. Each |S⟩ then costs one application of an operator.
 */
final class MixedState {
    private final PureState emptiest;
    private final BosonStart bosons;
    private final int modes;
    private final List<Polynomial> creators = new ArrayList<>();
    private final List<Double> occupations = new ArrayList<>();

    /** A negative {@code bosonCutoff} means that none was given. */
    MixedState(Problem problem, int bosonCutoff) {
        GaussianState state = problem.state();
        Mixture.requireExact(state);
        modes = state.modes();
        List<GaussianState.Piece> pieces = new ArrayList<>();
        for (GaussianState.Piece piece : state.pieces()) {
            for (int j = 0; j < piece.occupations().length; j++) {
                if (piece.occupations()[j] > 0 && piece.occupations()[j] < 1) {
                    creators.add(creator(piece.ladders(), piece.vectors()[j]));
                    occupations.add(piece.occupations()[j]);
                }
            }
            pieces.add(piece.withOccupations(
                    Arrays.stream(piece.occupations()).map(n -> n < 1 ? 0 : 1).toArray()));
        }
        Checks.fitsHeap(
                HilbertSpace.BYTES_PER_AMPLITUDE * DrivenSeries.STEADY_VECTORS * Math.pow(2, creators.size()),
                "Even the diagonal of a density matrix with " + creators.size() + " fractionally filled modes");
        emptiest = new PureState(state.withPieces(pieces));
        bosons = new BosonStart(problem, bosonCutoff);
    }

    private static Polynomial creator(int[] ladders, double[] vector) {
        Polynomial.Builder sum = new Polynomial.Builder();
        for (int p = 0; p < ladders.length; p++) {
            sum.add(Drive.ONE, new int[] {-ladders[p]}, vector[2 * p], vector[2 * p + 1]);
        }
        return sum.build();
    }

    /** The sectors that hold this state and all that it can become; the arguments are those of {@link Sectors#of}. */
    Sectors sectors(List<Polynomial> conserving, List<Polynomial> others, List<Integer> species, int bosonCutoff) {
        List<Polynomial> numbers = creators.stream().map(OpenProblem::square).toList();
        Sectors sectors = Sectors.of(
                emptiest,
                Moves.generating(
                        Stream.concat(conserving.stream(), numbers.stream()).toList(), modes),
                Moves.of(others),
                species,
                bosons.mostBosons(),
                bosonCutoff);
        for (Polynomial creator : creators) {
            sectors = sectors.plus(sectors.after(List.of(creator)));
        }
        return sectors;
    }

    /** Gives each unit vector of the mixture with its probability, less what the boson cutoff takes of that. */
    void forEach(Function<Polynomial, DrivenOperator> compile, ObjDoubleConsumer<double[]> action) {
        DrivenOperator parent = compile.apply(emptiest.parent());
        List<DrivenOperator> compiled = creators.stream().map(compile).toList();
        int most = bosons.mostBosons();
        for (int index = 0; index < bosons.mixture().size(); index++) {
            emptiest.withBosons(parent, bosons, index, most)
                    .ifPresent(pure -> fill(compiled, 0, pure.vector(), pure.weight(), action));
        }
    }

    private void fill(
            List<DrivenOperator> compiled, int j, double[] vector, double weight, ObjDoubleConsumer<double[]> action) {
        if (j == compiled.size()) {
            action.accept(vector, weight);
            return;
        }
        fill(compiled, j + 1, vector, weight * (1 - occupations.get(j)), action);
        double[] filled = new double[vector.length];
        compiled.get(j).addTo(1, new double[] {1}, vector, filled);
        fill(compiled, j + 1, filled, weight * occupations.get(j), action);
    }

    /** The weight that is lost if the vectors keep a weight of {@code kept} in all. */
    double lost(double kept) {
        return bosons.lost(bosons.mostBosons(), kept);
    }
}
