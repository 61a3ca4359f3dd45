package org.fermiontwa.state.internal;

import java.util.function.DoubleSupplier;
import org.fermiontwa.internal.RandomStream;

/** Draws the orbitals of one block. Immutable. */
interface BlockSampler {
    /** The columns of A if the block is crossed, and else {@link OrbitalShape#MIXED}. */
    int rank();

    /**
     * Writes a sample, in the sampler's own basis, into a cleared block.
     *
     * @param random for the choices that an antithetic pair shares
     * @param noise numbers of mean 0 and variance 1, which are opposite in such a pair
     */
    void fill(RandomStream random, DoubleSupplier noise, int lane, Orbitals orbitals);

    /** Takes the samples of all lanes to the block's rows. */
    void rotate(Orbitals orbitals);
}
