package org.fermiontwa.state.internal;

import org.fermiontwa.state.BosonMode;
import org.hipparchus.complex.Complex;

/**
 * Draws β = ⟨b⟩ + z cosh r − z* exp(iθ) sinh r, for a mode with the squeezing r exp(iθ). The complex Gaussian z has the
 * mean |z|² = n + ½, with n the thermal number. This is the mode's exact Wigner function.
 *
 * <p>The last three components are the symmetric 2×2 matrix that turns two unit normal numbers into (Re δβ, Im δβ).
 */
record BosonSampler(Complex mean, double realSpread, double imaginarySpread, double shear) {
    static BosonSampler of(BosonMode mode) {
        double spread = 0.5 * Math.sqrt(2 * mode.thermalNumber() + 1);
        double r = mode.squeezing().norm();
        Complex skew = mode.squeezing().multiply(r == 0 ? 0 : StrictMath.sinh(r) / r);
        return new BosonSampler(
                mode.amplitude(),
                spread * (StrictMath.cosh(r) - skew.getReal()),
                spread * (StrictMath.cosh(r) + skew.getReal()),
                -spread * skew.getImaginary());
    }

    void fill(double x, double y, int lane, int mode, Orbitals orbitals) {
        orbitals.setBoson(lane, 2 * mode, mean.getReal() + (realSpread * x + shear * y));
        orbitals.setBoson(lane, 2 * mode + 1, mean.getImaginary() + (shear * x + imaginarySpread * y));
    }
}
