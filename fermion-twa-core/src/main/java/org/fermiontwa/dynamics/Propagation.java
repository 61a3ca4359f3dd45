package org.fermiontwa.dynamics;

/** How trajectories are integrated. */
public enum Propagation {
    /** A fast path that the Hamiltonian's structure allows, if there is one. */
    AUTOMATIC,
    /** Full matrices and adaptive Dormand–Prince 8(5,3) steps: slow, but it takes everything, and checks the others. */
    GENERAL
}
