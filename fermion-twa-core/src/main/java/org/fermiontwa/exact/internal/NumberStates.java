package org.fermiontwa.exact.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.state.BosonMode;
import org.hipparchus.complex.Complex;

/**
 * The pure states D S |n⟩ that one boson mode's state mixes, in the number basis. They are overlaps of wave functions,
 * for which the trapezoidal rule is exact to rounding; the recurrences between the amplitudes are unstable.
 */
final class NumberStates {
    /** How far past its turning point a wave function is followed, in units of the vacuum's width. */
    private static final double MARGIN = 9;

    private static final int MOST_LEVELS = 20_000;
    private static final double HUGE = 1e100;

    private final BosonMode mode;
    private final int count;
    /** (re, im) of ⟨m|D S|n⟩ for each n; none where D S is 1. */
    private final double[][] rows;

    /** Those with n below {@code count}. */
    NumberStates(BosonMode mode, int count) {
        this.mode = mode;
        this.count = count;
        rows = new double[mode.amplitude().isZero() && mode.squeezing().isZero() ? 0 : count][];
        double levels = rows.length == 0 ? 0 : levels(count - 1);
        require(
                levels <= MOST_LEVELS,
                "%s spreads over %.0f number states, and the exact solver takes at most %s;"
                        + " squeeze or displace it less",
                mode,
                levels,
                MOST_LEVELS);
        Checks.fitsHeap(16 * levels * count, "The exact form of " + mode);
        Arrays.setAll(rows, this::row);
    }

    /** The radius in phase space that holds state n. */
    private double radius(int n) {
        return (Math.sqrt(2.0 * n + 1) + MARGIN)
                        * StrictMath.exp(mode.squeezing().norm())
                + Math.sqrt(2) * mode.amplitude().norm();
    }

    private double levels(int n) {
        return Math.ceil(radius(n) * radius(n) / 2);
    }

    private double[] row(int n) {
        // In a frame turned by half the angle of the squeezing, it only narrows x.
        double turn = mode.squeezing().getArgument() / 2;
        Complex centre =
                mode.amplitude().multiply(Complex.valueOf(0, -turn).exp()).multiply(Math.sqrt(2));
        double narrowing = StrictMath.exp(mode.squeezing().norm());
        double step = 2 * Math.PI / (2 * radius(n) + MARGIN);
        int points = (int) ((Math.sqrt(2.0 * n + 1) + MARGIN) / narrowing / step) + 1;
        double[] row = new double[2 * (int) levels(n)];
        for (int point = -points; point <= points; point++) {
            Checks.checkInterrupt();
            double offset = point * step;
            double size = step * Math.sqrt(narrowing) * hermite(narrowing * offset, n + 1)[n];
            double re = size * StrictMath.cos(centre.getImaginary() * offset);
            double im = size * StrictMath.sin(centre.getImaginary() * offset);
            double[] basis = hermite(centre.getReal() + offset, row.length / 2);
            for (int m = 0; m < basis.length; m++) {
                row[2 * m] += basis[m] * re;
                row[2 * m + 1] += basis[m] * im;
            }
        }
        for (int m = 0; m < row.length / 2; m++) {
            Complex turned = new Complex(row[2 * m], row[2 * m + 1])
                    .multiply(Complex.valueOf(0, m * turn).exp());
            row[2 * m] = turned.getReal();
            row[2 * m + 1] = turned.getImaginary();
        }
        return row;
    }

    /** The first oscillator functions at x. Their Gaussian factor is kept apart, since it underflows far out. */
    private static double[] hermite(double x, int length) {
        double[] values = new double[length];
        double logarithm = -x * x / 2 - StrictMath.log(Math.PI) / 4;
        double factor = StrictMath.exp(logarithm);
        double older = 0;
        double current = 1;
        for (int m = 0; m < length; m++) {
            values[m] = factor * current;
            double next = (Math.sqrt(2) * x * current - Math.sqrt(m) * older) / Math.sqrt(m + 1.0);
            older = current;
            current = next;
            if (Math.abs(current) > HUGE) {
                older /= HUGE;
                current /= HUGE;
                logarithm += StrictMath.log(HUGE);
                factor = StrictMath.exp(logarithm);
            }
        }
        return values;
    }

    /** ⟨m|D S|n⟩, up to a phase for each n. */
    Complex amplitude(int m, int n) {
        if (rows.length == 0) {
            return m == n ? Complex.ONE : Complex.ZERO;
        }
        return 2 * m < rows[n].length ? new Complex(rows[n][2 * m], rows[n][2 * m + 1]) : Complex.ZERO;
    }

    /** The probability of each boson number, in the thermal mixture of these states. */
    double[] distribution() {
        double[] probabilities = new double[rows.length == 0 ? count : rows[count - 1].length / 2];
        double weight = 1 / (1 + mode.thermalNumber());
        for (int n = 0; n < count; n++, weight *= mode.thermalNumber() / (1 + mode.thermalNumber())) {
            if (rows.length == 0) {
                probabilities[n] = weight;
            } else {
                for (int k = 0; k < rows[n].length; k++) {
                    probabilities[k / 2] += weight * rows[n][k] * rows[n][k];
                }
            }
        }
        return probabilities;
    }
}
