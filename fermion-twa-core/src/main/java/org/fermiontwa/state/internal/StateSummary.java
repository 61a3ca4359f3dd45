package org.fermiontwa.state.internal;

import java.util.Arrays;
import org.fermiontwa.internal.Brief;

/** A state in one line, for people. */
public final class StateSummary {
    private StateSummary() {}

    public static String of(GaussianState state) {
        boolean pure = state.pieces().stream()
                .flatMapToDouble(piece -> Arrays.stream(piece.occupations()))
                .allMatch(occupation -> occupation == 0 || occupation == 1);
        double fermions =
                state.pieces().stream().mapToDouble(StateSummary::fermions).sum();
        double bosons = Arrays.stream(state.bosons()).map(part -> part * part).sum();
        return (pure ? "a pure" : "a mixed") + " state of " + Brief.count(state.modes(), "mode") + " with <N> = "
                + Brief.number(fermions)
                + (state.bosonModes() == 0
                        ? ""
                        : " and " + Brief.count(state.bosonModes(), "boson mode") + " with <N> = "
                                + Brief.number(bosons))
                + (state.flavours() == 1 ? "" : ", averaged over " + state.flavours() + " flavours");
    }

    /** The part of a quasi-particle that removes a fermion counts when the quasi-particle is absent. */
    private static double fermions(GaussianState.Piece piece) {
        double sum = 0;
        for (int j = 0; j < piece.vectors().length; j++) {
            double[] vector = piece.vectors()[j];
            for (int p = 0; p < piece.ladders().length; p++) {
                double weight = vector[2 * p] * vector[2 * p] + vector[2 * p + 1] * vector[2 * p + 1];
                sum += weight * (piece.ladders()[p] > 0 ? piece.occupations()[j] : 1 - piece.occupations()[j]);
            }
        }
        return sum;
    }
}
