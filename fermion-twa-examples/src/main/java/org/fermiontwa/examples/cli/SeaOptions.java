package org.fermiontwa.examples.cli;

import java.util.Arrays;
import java.util.Objects;
import org.fermiontwa.models.LatticeModel;
import org.fermiontwa.state.InitialState;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a Fermi sea is filled. */
public final class SeaOptions {
    @Option(
            names = "--filled",
            paramLabel = "K",
            description = "The filled levels of each spin or flavour (default: the command's own).")
    @Nullable
    Integer filled;

    @Option(names = "--fractional", description = "Fill an open shell equally, instead of refusing it.")
    boolean fractional;

    public InitialState state(LatticeModel model, int byDefault) {
        int[] levels = new int[model.species()];
        Arrays.fill(levels, Objects.requireNonNullElse(filled, byDefault));
        try {
            return fractional
                    ? model.states().fractionalFermiSea(levels)
                    : model.states().fermiSea(levels);
        } catch (IllegalArgumentException refused) {
            throw new IllegalArgumentException(
                    String.valueOf(refused.getMessage()).replace("fractionalFermiSea", "--fractional"), refused);
        }
    }
}
