package org.fermiontwa.models;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.weyl.Decoupling;
import org.hipparchus.complex.Complex;

/**
 * The complex Sachdev–Ye–Kitaev model, (2N)^(−3/2) Σ_ijkl J_ij;kl c†_i c†_j c_k c_l, with J antisymmetric in each pair
 * and J_ij;kl = J*_kl;ij. The couplings are a dense matrix over pairs. Immutable and thread-safe.
 */
public final class Syk implements Serializable {
    /** The paper's H_τ, which follows the exact dynamics best. */
    public static final Decoupling TAU = Decoupling.PAIRING;

    /** The paper's H_ρ. */
    public static final Decoupling RHO = new Decoupling(0.5, 0.5, 0);

    /** The paper's H_+ = (H_ρ + H_τ)/2. */
    public static final Decoupling MIXED = new Decoupling(0.25, 0.25, 0.5);

    /** The heap that one coupling takes at the peak of setting up a run. */
    private static final double BYTES_PER_COUPLING = 200;

    private final int modes;
    private final int[][] pairs;
    private final double[][] real;
    private final double[][] imaginary;

    /** A table of couplings. */
    @FunctionalInterface
    public interface Couplings {
        /** J_ij;kl, asked only for i &lt; j and k &lt; l. */
        Complex at(int i, int j, int k, int l);
    }

    private Syk(int modes) {
        Arguments.require(modes >= 2, "SYK has %s modes; give at least 2", modes);
        Arguments.fitsHeap(
                BYTES_PER_COUPLING * Math.pow(modes * (modes - 1.0) / 2, 2),
                "SYK with " + modes + " modes",
                "use fewer modes");
        this.modes = modes;
        pairs = IntStream.range(0, modes)
                .boxed()
                .flatMap(i -> IntStream.range(i + 1, modes).mapToObj(j -> new int[] {i, j}))
                .toArray(int[][]::new);
        real = new double[pairs.length][pairs.length];
        imaginary = new double[pairs.length][pairs.length];
    }

    /** Gaussian couplings with mean |J|² = 1, which the seed fixes on every JDK. */
    public static Syk random(int modes, long seed) {
        Syk model = new Syk(modes);
        ZigguratSampler.NormalizedGaussian gaussian = ZigguratSampler.NormalizedGaussian.of(new SplitMix64(seed));
        for (int p = 0; p < model.pairs.length; p++) {
            model.real[p][p] = gaussian.sample();
            for (int q = 0; q < p; q++) {
                model.real[p][q] = gaussian.sample() * Math.sqrt(0.5);
                model.real[q][p] = model.real[p][q];
                model.imaginary[p][q] = gaussian.sample() * Math.sqrt(0.5);
                model.imaginary[q][p] = -model.imaginary[p][q];
            }
        }
        return model;
    }

    /** Given couplings, which must obey J_ij;kl = J*_kl;ij. */
    public static Syk of(int modes, Couplings couplings) {
        Syk model = new Syk(modes);
        for (int p = 0; p < model.pairs.length; p++) {
            for (int q = 0; q < model.pairs.length; q++) {
                int[] a = model.pairs[p];
                int[] b = model.pairs[q];
                Complex value = couplings.at(a[0], a[1], b[0], b[1]);
                model.real[p][q] = value.getReal();
                model.imaginary[p][q] = value.getImaginary();
                if (q <= p
                        && !(value.subtract(new Complex(model.real[q][p], -model.imaginary[q][p]))
                                        .norm()
                                <= 1e-12 * value.norm())) {
                    throw new IllegalArgumentException(
                            "The coupling of " + Arrays.toString(a) + " to " + Arrays.toString(b) + " is " + value
                                    + "; it must be finite, and the conjugate of the one with the pairs exchanged");
                }
            }
        }
        return model;
    }

    /** The number of modes. */
    public int modes() {
        return modes;
    }

    /**
     * The Hamiltonian. Simulate it with {@code decoupling(Syk.TAU)}: the default, direct, is far less accurate
     * here.
     */
    public Operator hamiltonian() {
        // Each pair comes in two orders.
        double scale = 4 / (2 * modes * Math.sqrt(2.0 * modes));
        Operator.Builder sum = Operator.builder();
        for (int p = 0; p < pairs.length; p++) {
            for (int q = 0; q < pairs.length; q++) {
                sum.addTwoBody(
                        pairs[p][0],
                        pairs[p][1],
                        pairs[q][0],
                        pairs[q][1],
                        new Complex(scale * real[p][q], scale * imaginary[p][q]));
            }
        }
        return sum.build();
    }

    /** The numbers of modes and couplings. */
    @Override
    public String toString() {
        return "SYK model: " + modes + " modes, " + (long) pairs.length * (pairs.length + 1) / 2
                + " independent couplings";
    }
}
