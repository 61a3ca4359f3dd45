package org.fermiontwa.ensemble.internal.problem;

import java.io.Serializable;

/**
 * Which trajectories a problem asks for, first to end − 1, and their noise.
 *
 * @param rank the most columns of orbitals in a block, or 0 for all that the state needs
 */
public record Sampling(long seed, long first, long end, boolean antithetic, int rank) implements Serializable {
    static final Sampling DEFAULT = new Sampling(0, 0, 1000, false, 0);

    public Sampling withSeed(long other) {
        return new Sampling(other, first, end, antithetic, rank);
    }

    public Sampling withRange(long otherFirst, long otherEnd) {
        return new Sampling(seed, otherFirst, otherEnd, antithetic, rank);
    }

    public Sampling inPairs() {
        return new Sampling(seed, first, end, true, rank);
    }

    public Sampling withRank(int columns) {
        return new Sampling(seed, first, end, antithetic, columns);
    }
}
