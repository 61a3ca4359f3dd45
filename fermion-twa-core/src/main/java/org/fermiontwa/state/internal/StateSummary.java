package org.fermiontwa.state.internal;

import java.util.stream.IntStream;
import org.fermiontwa.internal.Brief;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.state.BosonMode;

/** A state in one line, for people. */
public final class StateSummary {
    private StateSummary() {}

    public static String of(GaussianState state) {
        double bosons =
                state.bosons().stream().mapToDouble(StateSummary::bosons).sum();
        String kinds =
                (state.bosons().stream().anyMatch(mode -> !mode.squeezing().isZero()) ? "squeezed " : "")
                        + (state.bosons().stream().anyMatch(mode -> mode.thermalNumber() > 0) ? "thermal " : "");
        return state.thermal()
                        .map(large -> "a thermal state of " + Brief.count(state.modes(), "mode") + " at T = "
                                + Brief.number(large.temperature()))
                        .orElseGet(() -> ofPieces(state))
                + (state.bosonModes() == 0
                        ? ""
                        : " and " + Brief.count(state.bosonModes(), kinds + "boson mode") + " with <N> = "
                                + Brief.number(bosons))
                + (state.flavours() == 1 ? "" : ", averaged over " + state.flavours() + " flavours");
    }

    private static String ofPieces(GaussianState state) {
        boolean pure = state.fractionalOccupations().findAny().isEmpty()
                && state.bosons().stream().allMatch(mode -> mode.thermalNumber() == 0);
        Contractions mean = new Contractions(state.modes(), state.pieces());
        double fermions = IntStream.range(0, state.modes())
                .map(Ladder::fermion)
                .mapToDouble(c -> mean.of(-c, c).getReal())
                .sum();
        return (pure ? "a pure" : "a mixed") + " state of " + Brief.count(state.modes(), "mode") + " with <N> = "
                + Brief.number(fermions);
    }

    private static double bosons(BosonMode mode) {
        double squeezed = Math.pow(Math.sinh(mode.squeezing().norm()), 2);
        return Math.pow(mode.amplitude().norm(), 2) + mode.thermalNumber() + (2 * mode.thermalNumber() + 1) * squeezed;
    }
}
