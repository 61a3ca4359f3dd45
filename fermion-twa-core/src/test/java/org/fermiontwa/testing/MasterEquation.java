package org.fermiontwa.testing;

import java.util.List;
import org.hipparchus.complex.Complex;

/** The Lindblad equation on explicit matrices, for expected values. The rates are in the jumps. */
public record MasterEquation(Matrix hamiltonian, List<Matrix> jumps) {
    private static final double LONGEST_STEP = 0.25;
    private static final int ORDER = 14;

    public Matrix rate(Matrix density) {
        Matrix sum = hamiltonian.commutator(density).times(Complex.MINUS_I);
        for (Matrix jump : jumps) {
            Matrix adjoint = jump.adjoint();
            sum = sum.plus(jump.times(jump.times(density.adjoint()).adjoint()))
                    .minus(adjoint.times(jump).symmetrised(density));
        }
        return sum;
    }

    /** By a Taylor series, which suits rates and energies up to about 10. */
    public Matrix evolved(Matrix density, double time) {
        int steps = (int) Math.ceil(time / LONGEST_STEP);
        Matrix sum = density;
        for (int step = 0; step < steps; step++) {
            Matrix term = sum;
            for (int k = 1; k <= ORDER; k++) {
                term = rate(term).times(time / steps / k);
                sum = sum.plus(term);
            }
        }
        return sum;
    }
}
