package org.fermiontwa.dynamics.internal.split;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fermiontwa.dynamics.internal.Integrator;

/**
 * A scheme, and how its hops are taken.
 *
 * @param sheared whether they are {@link Shears}, or else exact
 * @param price the cost of a stage, relative to one with an exact hop
 */
record Splitting(SplitScheme scheme, boolean sheared, double price) implements Integrator.Scheme {
    /** Every scheme with whole hops. Each still has the error of the splitting itself. */
    static final List<Splitting> UNSHEARED = Arrays.stream(SplitScheme.values())
            .map(scheme -> new Splitting(scheme, false, 1))
            .toList();

    /** The unsheared ones, and then those schemes that need no weak flow, with shears at some price. */
    static List<Splitting> withShears(double price) {
        return Stream.concat(
                        UNSHEARED.stream(),
                        Stream.of(SplitScheme.SIXTH, SplitScheme.FOURTH, SplitScheme.SHORT_FOURTH)
                                .map(scheme -> new Splitting(scheme, true, price)))
                .toList();
    }

    @Override
    public int order() {
        return scheme.order();
    }

    @Override
    public long stages(int steps) {
        return scheme.stages(steps);
    }
}
