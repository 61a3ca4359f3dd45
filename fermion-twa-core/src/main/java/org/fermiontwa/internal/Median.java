package org.fermiontwa.internal;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** The typical size of some numbers, where a few huge ones, such as the energy of a wall, must not count. */
public final class Median {
    private Median() {}

    /** The middle value, or the lower of the two middle ones. */
    public static OptionalDouble of(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(sorted[(sorted.length - 1) / 2]);
    }
}
