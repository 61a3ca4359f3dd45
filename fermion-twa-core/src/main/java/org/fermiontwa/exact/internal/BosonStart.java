package org.fermiontwa.exact.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.state.BosonMode;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.MathArrays;

/** The initial state of all bosons in the number basis: a mixture of products of pure modes. */
final class BosonStart {
    /** The weight of a pure state's tail that is cut without being asked. */
    private static final double TAIL = 1e-13;
    /** The same for a thermal state, in tolerances: there each pure state costs an evolution. */
    private static final double THERMAL_TAIL = 1e-3;

    /** A weight below this is the rounding of the amplitudes. */
    private static final double NOTHING = 1e-25;

    private final List<BosonMode> modes;
    private final int cutoff;
    private final double tail;
    private final List<ThermalQuanta> mixture;
    /** For the modes that are not coherent. */
    private final Map<BosonMode, NumberStates> expanded = new HashMap<>();
    /** The total number is the sum of a Poisson variable with this mean, and one with the distribution below. */
    private final double coherentMean;

    private final double[] others;

    /** A negative {@code cutoff} means that none was given. */
    BosonStart(Problem problem, int cutoff) {
        modes = problem.state().bosons();
        this.cutoff = cutoff < 0 ? Integer.MAX_VALUE : cutoff;
        boolean thermal = modes.stream().anyMatch(mode -> mode.thermalNumber() > 0);
        tail = thermal ? Math.max(TAIL, THERMAL_TAIL * problem.integration().tolerance()) : TAIL;
        mixture = ThermalQuanta.likeliest(modes, this.cutoff, tail);
        Map<BosonMode, Integer> mostQuanta = new HashMap<>();
        for (ThermalQuanta state : mixture) {
            int[] quanta = state.byMode(modes.size());
            IntStream.range(0, quanta.length)
                    .filter(mode -> !modes.get(mode).isCoherent())
                    .forEach(mode -> mostQuanta.merge(modes.get(mode), quanta[mode], Math::max));
        }
        mostQuanta.forEach((mode, most) -> expanded.put(mode, new NumberStates(mode, most + 1)));
        coherentMean = modes.stream()
                .filter(BosonMode::isCoherent)
                .mapToDouble(mode -> Math.pow(mode.amplitude().norm(), 2))
                .sum();
        others = modes.stream()
                .flatMap(mode -> Stream.ofNullable(expanded.get(mode)))
                .map(NumberStates::distribution)
                .reduce(new double[] {1}, BosonStart::convolve);
    }

    private static double[] convolve(double[] first, double[] second) {
        double[] sum = MathArrays.convolve(second, first);
        int length = sum.length;
        while (length > 1 && sum[length - 1] < NOTHING) {
            length--;
        }
        return Arrays.copyOf(sum, length);
    }

    List<ThermalQuanta> mixture() {
        return mixture;
    }

    /** The total boson number above which the state has negligible weight, or the cutoff if that is less. */
    int mostBosons() {
        int count = (int) coherentMean;
        while (count < cutoff && weightAbove(count) > tail) {
            count += 1 + count / 1000;
        }
        return Math.min(count, cutoff);
    }

    private double weightAbove(int bosons) {
        double sum = 0;
        for (int k = 0; k < others.length; k++) {
            sum += others[k]
                    * (k > bosons ? 1 : coherentMean == 0 ? 0 : Gamma.regularizedGammaP(bosons - k + 1, coherentMean));
        }
        return sum;
    }

    /** The weight that is lost when vectors with up to so many bosons keep a weight of {@code kept}. */
    double lost(int bosons, double kept) {
        return expanded.isEmpty() ? weightAbove(bosons) : Math.max(0, 1 - kept);
    }

    /** Whether a weight is more than the rounding of the amplitudes. */
    boolean resolves(double weight) {
        return weight > (expanded.isEmpty() ? 0 : NOTHING);
    }

    /** The amplitude of some occupations, in the pure state with the given thermal quanta. */
    Complex amplitude(int[] occupations, int[] quanta) {
        Complex logarithm = new Complex(-coherentMean / 2);
        Complex product = Complex.ONE;
        for (int mode = 0; mode < occupations.length; mode++) {
            NumberStates states = expanded.get(modes.get(mode));
            Complex beta = modes.get(mode).amplitude();
            if (states != null) {
                product = product.multiply(states.amplitude(occupations[mode], quanta[mode]));
            } else if (occupations[mode] > 0) {
                if (beta.isZero()) {
                    return Complex.ZERO;
                }
                logarithm = logarithm
                        .add(beta.log().multiply(occupations[mode]))
                        .subtract(Gamma.logGamma(occupations[mode] + 1) / 2);
            }
        }
        return logarithm.exp().multiply(product);
    }
}
