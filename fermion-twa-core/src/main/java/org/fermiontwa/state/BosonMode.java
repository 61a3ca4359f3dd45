package org.fermiontwa.state;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import org.fermiontwa.internal.Checks;
import org.hipparchus.complex.Complex;

/**
 * The Gaussian state of one boson mode: a thermal state, squeezed by exp((ξ* b² − ξ b†²)/2), and then displaced. Give
 * one for each mode to {@link InitialState#withBosons}.
 *
 * @param amplitude the displacement ⟨b⟩
 * @param squeezing ξ = r exp(iθ), which narrows the quadrature b exp(−iθ/2) + h.c. by the factor exp(−r)
 * @param thermalNumber the mean number before squeezing and displacement; at frequency ω it is 1/(exp(ω/T) − 1)
 */
public record BosonMode(Complex amplitude, Complex squeezing, double thermalNumber) implements Serializable {
    /** Past this, the narrow quadrature is lost in the rounding of the wide one. */
    private static final int MOST_SQUEEZING = 12;

    /** Checks the ranges. */
    public BosonMode {
        Checks.finite(amplitude.getReal(), "A boson amplitude");
        Checks.finite(amplitude.getImaginary(), "A boson amplitude");
        require(
                squeezing.norm() <= MOST_SQUEEZING,
                "The squeezing is %s; give one of size %s at most, which is r and not decibels",
                squeezing,
                MOST_SQUEEZING);
        require(
                Checks.finite(thermalNumber, "A thermal boson number") >= 0,
                "The thermal boson number is %s; give 0 or more",
                thermalNumber);
    }

    /** A coherent state; the amplitude 0 gives the vacuum. */
    public static BosonMode coherent(Complex amplitude) {
        return new BosonMode(amplitude, Complex.ZERO, 0);
    }

    /** The thermal state with a mean number of bosons. */
    public static BosonMode thermal(double meanNumber) {
        return new BosonMode(Complex.ZERO, Complex.ZERO, meanNumber);
    }

    /** The squeezed vacuum, which holds sinh²r bosons. */
    public static BosonMode squeezed(Complex squeezing) {
        return new BosonMode(Complex.ZERO, squeezing, 0);
    }

    /** Whether it is neither thermal nor squeezed. */
    public boolean isCoherent() {
        return thermalNumber == 0 && squeezing.isZero();
    }
}
