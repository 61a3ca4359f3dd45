package org.fermiontwa.state.internal;

/**
 * The square roots √P and √(1 − P) of one block's one-body matrix, in some basis. The first acts on A, unless A stands
 * for holes, and the other on C. Each is a weight for every basis vector, followed by one map to the block's rows.
 */
interface OccupationRoots {
    /** Whether A stands for the particles. */
    boolean ofParticles();

    /** The weight of a basis vector in A. */
    double inA(int vector);

    /** The weight of a basis vector in C. */
    double inC(int vector);

    /** For each basis vector, a fermion mode near which it lies. */
    int[] places();

    /** Maps the weighted columns of all lanes, of which B holds {@code shareOfA} times A beside its noise. */
    void toRows(Orbitals orbitals, double shareOfA);
}
