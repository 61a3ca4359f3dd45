package org.fermiontwa.exact.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.fermiontwa.state.internal.GaussianState;

/** A mixed Gaussian state as the weighted sum of its pure ones: each fractional mode is either filled or empty. */
public record Mixture(GaussianState state, int fractional) {
    private static final int MOST_FRACTIONAL = 12;

    /** Refuses a state that no Fock space could hold, before its pieces are read. */
    static void requireExact(GaussianState state) {
        require(
                state.thermal().isEmpty(),
                "The state is thermal on hundreds of modes, a mixture of far too many pure states for the exact solver;"
                        + " make the problem smaller");
        require(
                state.flavours() == 1,
                "A state averaged over flavours has no exact dynamics;"
                        + " give the Hamiltonian and the state with every flavour's modes");
    }

    public static Mixture of(GaussianState state) {
        requireExact(state);
        long fractional = state.fractionalOccupations().count();
        require(
                fractional <= MOST_FRACTIONAL,
                "The state has %s fractionally filled modes, a mixture of 2^%s pure states;"
                        + " the exact solver takes at most %s",
                fractional,
                fractional,
                MOST_FRACTIONAL);
        return new Mixture(state, (int) fractional);
    }

    /** The pure state with half of the fractional modes filled, whose sectors are about the largest. */
    public GaussianState halfFilled() {
        // The bits are 0110 repeated: in pairs, so that neither of two alternating species gets them all.
        return pure(0x6666_6666);
    }

    /** Gives each pure state with its probability. */
    public void forEach(ObjDoubleConsumer<GaussianState> action) {
        double[] fractions = state.fractionalOccupations().toArray();
        for (int choice = 0; choice < 1 << fractional; choice++) {
            double probability = 1;
            for (int bit = 0; bit < fractional; bit++) {
                probability *= ((choice >> bit) & 1) == 1 ? fractions[bit] : 1 - fractions[bit];
            }
            action.accept(pure(choice), probability);
        }
    }

    /** The state in which the bits of {@code choice} say which of the fractional modes are filled. */
    private GaussianState pure(int choice) {
        List<GaussianState.Piece> pieces = new ArrayList<>();
        int bit = 0;
        for (GaussianState.Piece piece : state.pieces()) {
            double[] occupations = piece.occupations().clone();
            for (int j = 0; j < occupations.length; j++) {
                if (occupations[j] > 0 && occupations[j] < 1) {
                    occupations[j] = (choice >> bit++) & 1;
                }
            }
            pieces.add(piece.withOccupations(occupations));
        }
        return state.withPieces(pieces);
    }
}
