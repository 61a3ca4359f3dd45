package org.fermiontwa.dynamics.internal.open;

import java.util.Arrays;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.operator.internal.Jump;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.internal.Layout;
import org.hipparchus.complex.Complex;

/**
 * L = constant + Σ u_i b_i + v_i b†_i. It moves the amplitudes by dβ_i = v_i dZ* − u_i* dZ, where dZ = γ L_W dt/2 +
 * √(γ/2) dW.
 *
 * @param bosons the boson modes i
 * @param u (re, im) for each of those; with {@code v}, its squares sum to 1
 */
record BosonJump(double rate, int modulation, int[] modes, int[] bosons, double[] u, double[] v, Complex constant)
        implements MappedJump {
    static BosonJump of(Jump jump, int modulation, Layout layout) {
        Terms terms = jump.terms();
        int[] bosons = terms.letters().map(Ladder::mode).distinct().sorted().toArray();
        double[] u = new double[2 * bosons.length];
        double[] v = new double[2 * bosons.length];
        Complex constant = Complex.ZERO;
        for (int term = 0; term < terms.size(); term++) {
            if (terms.length(term) == 0) {
                constant = new Complex(terms.re(term), terms.im(term));
            } else {
                int ladder = terms.letter(term, 0);
                double[] target = ladder > 0 ? u : v;
                int at = 2 * Arrays.binarySearch(bosons, Ladder.mode(ladder));
                target[at] = terms.re(term);
                target[at + 1] = terms.im(term);
            }
        }
        double size = Math.sqrt(ComplexVectors.squaredNorm(u) + ComplexVectors.squaredNorm(v));
        return new BosonJump(
                jump.rate() * size * size,
                modulation,
                Arrays.stream(bosons).map(mode -> layout.modes() + mode).toArray(),
                bosons,
                Arrays.stream(u).map(x -> x / size).toArray(),
                Arrays.stream(v).map(x -> x / size).toArray(),
                constant.divide(size));
    }

    /** [L, L†]: L_W decays at γ/2 times this, or grows if it is negative. */
    double commutator() {
        return ComplexVectors.squaredNorm(u) - ComplexVectors.squaredNorm(v);
    }

    /** L_W, from (re, im) of every boson mode, which start at {@code first}. */
    Complex symbol(double[] amplitudes, int first) {
        double re = constant.getReal();
        double im = constant.getImaginary();
        for (int k = 0; k < u.length; k += 2) {
            double x = amplitudes[first + 2 * bosons[k / 2]];
            double y = amplitudes[first + 2 * bosons[k / 2] + 1];
            re += (u[k] + v[k]) * x + (v[k + 1] - u[k + 1]) * y;
            im += (u[k + 1] + v[k + 1]) * x + (u[k] - v[k]) * y;
        }
        return new Complex(re, im);
    }

    /** Adds v_i z* − u_i* z to numbers that lie as the amplitudes do. */
    void displace(double[] amplitudes, int first, double re, double im) {
        for (int k = 0; k < u.length; k += 2) {
            int at = first + 2 * bosons[k / 2];
            amplitudes[at] += (v[k] - u[k]) * re + (v[k + 1] - u[k + 1]) * im;
            amplitudes[at + 1] += (v[k + 1] + u[k + 1]) * re - (v[k] + u[k]) * im;
        }
    }
}
