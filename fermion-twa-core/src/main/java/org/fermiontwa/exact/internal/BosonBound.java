package org.fermiontwa.exact.internal;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.state.internal.GaussianState;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * The limit that a conserved number of excitations, N_bosons + Σ q_a n_a, sets on the bosons. In the Tavis–Cummings
 * model, for one, an atom must fall to its lower level to make a photon.
 */
final class BosonBound {
    private static final double ROUNDING = 1e-7;

    private BosonBound() {}

    /** A term, by the fermion ladders that change an occupation and the number of bosons that it takes away. */
    private record Move(List<Integer> ladders, int absorbed) {
        double imbalance(double[] charges) {
            return absorbed
                    + ladders.stream()
                            .mapToDouble(ladder -> Integer.signum(ladder) * charges[Ladder.mode(ladder)])
                            .sum();
        }
    }

    /** The most bosons that the fermions of a pure state can add; empty if no such number is conserved. */
    static OptionalInt mostAdded(Polynomial hamiltonian, GaussianState state) {
        Set<Move> moves = new HashSet<>();
        hamiltonian.forEach((word, re, im) -> moves.add(new Move(
                Arrays.stream(Factors.moved(word)).boxed().toList(),
                Arrays.stream(word).filter(Ladder::isBoson).map(Integer::signum).sum())));
        if (moves.stream().anyMatch(move -> move.ladders.isEmpty() && move.absorbed != 0)) {
            return OptionalInt.empty();
        }
        double[] charges = bestCharges(moves, state.modes());
        if (moves.stream().anyMatch(move -> Math.abs(move.imbalance(charges)) > ROUNDING)) {
            return OptionalInt.empty();
        }
        double stored = 0;
        for (GaussianState.Piece piece : state.pieces()) {
            for (int mode :
                    Arrays.stream(piece.ladders()).map(Ladder::mode).distinct().toArray()) {
                // A mode on its own is filled or empty for certain; any other may be either.
                boolean atLowest = piece.ladders().length == 1 && (piece.occupations()[0] == 1) == (charges[mode] < 0);
                stored += atLowest ? 0 : Math.abs(charges[mode]);
            }
        }
        return OptionalInt.of((int) (stored + ROUNDING * state.modes()));
    }

    /** The smallest q among those that balance the moves best, by least squares. */
    private static double[] bestCharges(Set<Move> moves, int modes) {
        RealMatrix normal = MatrixUtils.createRealMatrix(modes, modes);
        ArrayRealVector pull = new ArrayRealVector(modes);
        for (Move move : moves) {
            for (int x : move.ladders) {
                pull.addToEntry(Ladder.mode(x), -Integer.signum(x) * move.absorbed);
                for (int y : move.ladders) {
                    normal.addToEntry(Ladder.mode(x), Ladder.mode(y), Integer.signum(x) * Integer.signum(y));
                }
            }
        }
        return new SingularValueDecomposition(normal).getSolver().solve(pull).toArray();
    }
}
