package org.fermiontwa.dynamics.internal.open;

/**
 * A jump in the terms of one phase space. Its operator is scaled to size 1, so that {@link #rate} is the rate at which
 * it changes a variable.
 */
interface MappedJump {
    double rate();

    /** The position of its modulation in {@link MappedJumps#modulations}. */
    int modulation();

    /** The modes that it acts on, each once. Bosons are numbered after the fermions. */
    int[] modes();

    /** About the largest rate at which it changes a variable of one of those. */
    default double fastestRate() {
        return rate();
    }
}
