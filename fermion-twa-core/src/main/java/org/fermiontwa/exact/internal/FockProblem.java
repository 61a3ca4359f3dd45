package org.fermiontwa.exact.internal;

import java.util.function.DoubleConsumer;

/** A problem without disorder, set up in Fock space. Setting it up refuses what the heap could not hold. */
interface FockProblem {
    /** That of the Hilbert space. */
    int dimension();

    /** About the heap that solving it takes. */
    double bytes();

    /** Every component at every output time. {@code progress} hears of the part of the work that is done. */
    double[] solve(DoubleConsumer progress);

    /** The cut tail of the initial state, and the largest weight that the solution had at the boson cutoff. */
    double droppedWeight();
}
