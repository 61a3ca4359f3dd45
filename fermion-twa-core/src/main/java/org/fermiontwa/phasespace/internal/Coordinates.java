package org.fermiontwa.phasespace.internal;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.LongFunction;
import org.ejml.data.ZMatrixRMaj;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.operator.internal.Ladder;
import org.hipparchus.complex.Complex;

/** The matrices and boson amplitudes of a point, or of a field h that acts on points, in a layout's order. */
public record Coordinates(Layout layout, double[] data) implements Serializable {
    /** A point of fewer numbers takes at most a megabyte, and is made too often to check the heap each time. */
    private static final int LONG = 1 << 17;
    /** The size of a probe's variables, which is about that of a sample's. Stored fingerprints depend on it. */
    private static final double PROBE_SIZE = 0.4;
    /** An imaginary part below this share of a diagonal entry is rounding. */
    private static final double ROUNDING = 1e-9;

    /** Stored fingerprints number the variables of this many modes as two 16-bit ladders, with the bosons last. */
    private static final int NARROW_MODES = 16_000;

    public static Coordinates zero(Layout layout) {
        if (layout.length() > LONG) {
            Checks.fitsHeap(8.0 * layout.length(), "A point of " + layout);
        }
        return new Coordinates(layout, new double[layout.length()]);
    }

    /** A fixed pseudo-random point, whose variables have the same values in every layout. */
    public static Coordinates probe(Layout layout, int index) {
        Coordinates probe = zero(layout);
        probe.fill(variable -> probeValue(variable, index));
        return probe;
    }

    public static Complex probeValue(long variable, int index) {
        long conjugate = Variable.conjugate(variable);
        long key = probeKey(Math.min(variable, conjugate)) + 2L * index;
        return new Complex(
                PROBE_SIZE * RandomStream.hashed(key),
                PROBE_SIZE * Long.compare(conjugate, variable) * RandomStream.hashed(key + 1));
    }

    private static long probeKey(long variable) {
        int x = Variable.first(variable);
        int y = Variable.second(variable);
        if (Math.max(Ladder.mode(x), Ladder.mode(y)) >= NARROW_MODES) {
            return RandomStream.mix(variable);
        }
        int narrow = Ladder.isBoson(x) ? Integer.signum(x) * (NARROW_MODES + Ladder.mode(x) + 1) : x;
        return (long) ((narrow << Short.SIZE) | (char) y) << Short.SIZE;
    }

    public Complex get(long variable) {
        if (Variable.isBoson(variable)) {
            layout.requireHolds(variable);
            int ladder = Variable.first(variable);
            int at = layout.boson(Ladder.mode(ladder));
            return new Complex(data[at], Integer.signum(ladder) * data[at + 1]);
        }
        Layout.Entry entry = layout.entries(variable).get(0);
        return new Complex(
                entry.sign() * data[layout.real(entry.block(), entry.row(), entry.column())],
                entry.sign() * data[layout.imaginary(entry.block(), entry.row(), entry.column())]);
    }

    /** X(x, y) for ladders in any order. */
    public Complex get(int x, int y) {
        if (x == y) {
            Checks.index(Ladder.mode(x), layout.modes(), "Mode");
            return Complex.ZERO;
        }
        return x < y ? get(Variable.of(x, y)) : get(Variable.of(y, x)).negate();
    }

    /** Sets a variable, and its conjugate with it. */
    public void set(long variable, Complex value) {
        if (Variable.isBoson(variable)) {
            layout.requireHolds(variable);
            int ladder = Variable.first(variable);
            int at = layout.boson(Ladder.mode(ladder));
            data[at] = value.getReal();
            data[at + 1] = Integer.signum(ladder) * value.getImaginary();
            return;
        }
        for (Layout.Entry entry : layout.entries(variable)) {
            setHermitian(
                    entry.block(),
                    entry.row(),
                    entry.column(),
                    entry.sign() * value.getReal(),
                    entry.sign() * value.getImaginary());
        }
    }

    /** Sets X(x, y) for ladders in any order, refusing a value that its symmetry forbids. */
    public void set(int x, int y, Complex value) {
        if (x == y) {
            require(value.norm() == 0, "An antisymmetric matrix has %s on its diagonal; give 0", value);
            return;
        }
        if (x == -y && Math.abs(value.getImaginary()) > ROUNDING * (1 + Math.abs(value.getReal()))) {
            throw new IllegalArgumentException(
                    "A Hermitian matrix has " + value + " on its diagonal; give a real number");
        }
        set(Variable.of(Math.min(x, y), Math.max(x, y)), x < y ? value : value.negate());
    }

    public void setHermitian(int block, int row, int column, double re, double im) {
        data[layout.real(block, row, column)] = re;
        data[layout.real(block, column, row)] = re;
        data[layout.imaginary(block, row, column)] = row == column ? 0 : im;
        data[layout.imaginary(block, column, row)] = row == column ? 0 : -im;
    }

    /** A copy of one block. */
    public ZMatrixRMaj matrix(int block) {
        int size = layout.size(block);
        ZMatrixRMaj matrix = new ZMatrixRMaj(size, size);
        for (int k = 0; k < size * size; k++) {
            matrix.data[2 * k] = data[layout.real(block, 0, k)];
            matrix.data[2 * k + 1] = data[layout.imaginary(block, 0, k)];
        }
        return matrix;
    }

    /** Sets every variable. */
    public void fill(LongFunction<Complex> values) {
        for (int block = 0; block < layout.blocks(); block++) {
            for (int row = 0; row < layout.size(block); row++) {
                for (int column = 0; column <= row; column++) {
                    int x = -layout.ladder(block, column);
                    int y = layout.ladder(block, row);
                    if (x != y) {
                        long variable = Variable.of(Math.min(x, y), Math.max(x, y));
                        set(variable, values.apply(variable));
                    }
                }
            }
        }
        for (int mode = 0; mode < layout.bosons(); mode++) {
            long variable = Variable.boson(Ladder.boson(mode));
            set(variable, values.apply(variable));
        }
    }

    /** A copy in another layout, with zero for the variables that this one lacks. */
    public Coordinates in(Layout target) {
        if (target.equals(layout)) {
            return new Coordinates(layout, data.clone());
        }
        Coordinates copy = zero(target);
        copy.fill(variable -> layout.holds(variable) ? get(variable) : Complex.ZERO);
        return copy;
    }

    /**
     * Writes dG/dt = −i[h, G] and dβ/dt = −i ∂H/∂β* into {@code rate}, where this is the field: the matrices h, and
     * ∂H/∂β* in the place of β. These are Eqs. 4 and 20 of arXiv:1604.08664, with ρ and τ gathered in G.
     */
    public void flow(double[] point, double[] rate) {
        Arrays.fill(rate, 0);
        for (int block = 0; block < layout.blocks(); block++) {
            int size = layout.size(block);
            int re = layout.real(block, 0, 0);
            int im = layout.imaginary(block, 0, 0);
            for (int p = 0; p < size * size; p += size) {
                for (int q = 0; q < size; q++) {
                    double hRe = data[re + p + q];
                    double hIm = data[im + p + q];
                    if (hRe != 0 || hIm != 0) {
                        for (int k = 0; k < size; k++) {
                            double gRe = point[re + q * size + k];
                            double gIm = point[im + q * size + k];
                            rate[re + p + k] += hRe * gIm + hIm * gRe;
                            rate[im + p + k] += hIm * gIm - hRe * gRe;
                        }
                    }
                }
            }
            // With M = −i h G, the commutator is M + M†.
            for (int p = 0; p < size; p++) {
                for (int q = 0; q <= p; q++) {
                    int below = p * size + q;
                    int above = q * size + p;
                    rate[re + below] += rate[re + above];
                    rate[re + above] = rate[re + below];
                    rate[im + below] -= rate[im + above];
                    rate[im + above] = -rate[im + below];
                }
            }
        }
        for (int at = layout.boson(0); at < data.length; at += 2) {
            rate[at] = data[at + 1];
            rate[at + 1] = -data[at];
        }
    }
}
