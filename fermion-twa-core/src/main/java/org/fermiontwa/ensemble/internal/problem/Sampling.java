package org.fermiontwa.ensemble.internal.problem;

import java.io.Serializable;

/** Which trajectories a problem asks for, first to end − 1, and their noise. */
public record Sampling(long seed, long first, long end, boolean antithetic) implements Serializable {
    static final Sampling DEFAULT = new Sampling(0, 0, 1000, false);

    public Sampling withSeed(long other) {
        return new Sampling(other, first, end, antithetic);
    }

    public Sampling withRange(long otherFirst, long otherEnd) {
        return new Sampling(seed, otherFirst, otherEnd, antithetic);
    }

    public Sampling inPairs() {
        return new Sampling(seed, first, end, true);
    }
}
