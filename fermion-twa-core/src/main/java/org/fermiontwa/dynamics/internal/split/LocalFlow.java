package org.fermiontwa.dynamics.internal.split;

import org.fermiontwa.state.internal.Orbitals;

/** The nonlinear half of a split step, which mixes each row with at most one other. Immutable. */
interface LocalFlow {
    /**
     * The flow's working state on one trajectory's orbitals. Panels are passed one by one, while they are in the cache.
     */
    interface Pass {
        /** Adds a panel's share of the entries of G that the flow depends on. */
        void measure(int block, int offset);

        /**
         * Uses up the measurements to find the flow over {@code dt}, and moves the bosons. Gives the field.
         */
        double[] solve(double time, double dt);

        /** Applies the flow found to a panel. */
        void apply(int block, int offset);
    }

    Pass on(Orbitals orbitals);
}
