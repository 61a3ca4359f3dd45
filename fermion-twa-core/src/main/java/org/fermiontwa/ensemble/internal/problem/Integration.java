package org.fermiontwa.ensemble.internal.problem;

import java.io.Serializable;
import org.fermiontwa.dynamics.Propagation;

/**
 * How a problem's trajectories are integrated. What changes their values must also show in the identity.
 *
 * @param hartreeFock whether the symbols are Wick expectation values, and not those of the decoupling
 */
public record Integration(double tolerance, Propagation propagation, boolean single, boolean hartreeFock)
        implements Serializable {
    static final Integration DEFAULT = new Integration(1e-5, Propagation.AUTOMATIC, false, false);

    public Integration withTolerance(double other) {
        return new Integration(other, propagation, single, hartreeFock);
    }

    public Integration withPropagation(Propagation other) {
        return new Integration(tolerance, other, single, hartreeFock);
    }

    public Integration inSinglePrecision() {
        return new Integration(tolerance, propagation, true, hartreeFock);
    }

    public Integration inHartreeFock() {
        return new Integration(tolerance, propagation, single, true);
    }
}
