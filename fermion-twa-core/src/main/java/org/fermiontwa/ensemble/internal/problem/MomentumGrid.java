package org.fermiontwa.ensemble.internal.problem;

import java.io.Serializable;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Fourier;
import org.fermiontwa.operator.Operator;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexUtils;

/** Modes on a grid, the first axis fastest, and their Fourier transform c_k = V^(−1/2) Σ_r exp(−ik·r) c_r. */
public record MomentumGrid(int[] modes, int[] shape) implements Serializable {
    /** Adds n_k to {@code out} from {@code offset}, given ⟨c†_a c_b⟩ for modes a and b. */
    public void occupations(BiFunction<Integer, Integer, Complex> correlation, double[] out, int offset) {
        int volume = modes.length;
        // The conjugate of the correlation at each distance, whose transform is n_k.
        double[] re = new double[volume];
        double[] im = new double[volume];
        for (int r = 0; r < volume; r++) {
            for (int s = 0; s < volume; s++) {
                int distance = 0;
                for (int axis = 0, stride = 1; axis < shape.length; stride *= shape[axis++]) {
                    distance += stride * Math.floorMod(r / stride - s / stride, shape[axis]);
                }
                Complex value = correlation.apply(modes[r], modes[s]);
                re[distance] += value.getReal() / volume;
                im[distance] -= value.getImaginary() / volume;
            }
        }
        for (int axis = 0, stride = 1; axis < shape.length; stride *= shape[axis++]) {
            new Fourier(shape[axis]).transform(re, im, stride);
        }
        for (int k = 0; k < volume; k++) {
            out[offset + k] += re[k];
        }
    }

    /** k·r/2π for a momentum and a point, each by its number. */
    private double turns(int k, int r) {
        double turns = 0;
        for (int axis = 0, stride = 1; axis < shape.length; stride *= shape[axis++]) {
            turns += (double) (k / stride * (r / stride) % shape[axis]) / shape[axis];
        }
        return turns;
    }

    /** Each n_k as an operator, of V² terms. */
    public List<Operator> operators() {
        return IntStream.range(0, modes.length)
                .mapToObj(k -> {
                    Operator.Builder sum = Operator.builder();
                    for (int r = 0; r < modes.length; r++) {
                        sum.add(Operator.annihilate(modes[r])
                                .times(ComplexUtils.polar2Complex(
                                        1 / Math.sqrt(modes.length), -2 * Math.PI * turns(k, r))));
                    }
                    Operator wave = sum.build();
                    return wave.adjoint().times(wave);
                })
                .toList();
    }
}
