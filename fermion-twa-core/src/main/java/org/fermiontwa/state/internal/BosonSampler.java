package org.fermiontwa.state.internal;

import org.fermiontwa.state.BosonMode;
import org.hipparchus.complex.Complex;

/** One mode's Wigner function: its mean, and the symmetric matrix that turns two unit normal numbers into δβ. */
record BosonSampler(Complex mean, double realSpread, double imaginarySpread, double shear) {
    /** δβ = z cosh r − z* exp(iθ) sinh r, where z is the thermal state's noise. */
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
