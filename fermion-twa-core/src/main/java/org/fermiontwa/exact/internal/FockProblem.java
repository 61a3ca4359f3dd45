package org.fermiontwa.exact.internal;

import java.util.function.DoubleConsumer;

/** A problem without disorder, set up in Fock space. Setting it up refuses what the heap could not hold. */
interface FockProblem {
    /** That of the Hilbert space. */
    int dimension();

    /** About the heap that solving it takes. */
    double bytes();

    /**
     * What solving gives.
     *
     * @param values every component at every output time
     * @param droppedWeight the cut tail of the initial state, and the largest weight at the boson cutoff
     */
    record ExactValues(double[] values, double droppedWeight) {}

    /** {@code progress} hears of the part of the work that is done. */
    ExactValues solve(DoubleConsumer progress);
}
