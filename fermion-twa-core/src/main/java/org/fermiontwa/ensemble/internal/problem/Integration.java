package org.fermiontwa.ensemble.internal.problem;

import java.io.Serializable;
import org.fermiontwa.dynamics.Propagation;

/** How a problem's trajectories are integrated. What changes their values must also be a setting of the identity. */
public record Integration(double tolerance, Propagation propagation, boolean single) implements Serializable {
    static final Integration DEFAULT = new Integration(1e-5, Propagation.AUTOMATIC, false);

    public Integration withTolerance(double other) {
        return new Integration(other, propagation, single);
    }

    public Integration withPropagation(Propagation other) {
        return new Integration(tolerance, other, single);
    }

    public Integration inSinglePrecision() {
        return new Integration(tolerance, propagation, true);
    }
}
