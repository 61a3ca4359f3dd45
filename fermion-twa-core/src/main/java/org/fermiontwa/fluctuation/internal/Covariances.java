package org.fermiontwa.fluctuation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.fermiontwa.internal.SortedLongs;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.hipparchus.complex.Complex;

/**
 * The covariances C_xy = Σ_d δx_d δy_d of those variables that stand together in a term of some symbols, and the
 * Gaussian averages that follow from them. A product of two has the average x̄ ȳ + C_xy, and a longer one the sum over
 * all ways to pair some of its factors, by Isserlis's theorem. Immutable.
 */
final class Covariances {
    private final long[] variables;
    private final RealForm.Reader[] readers;

    /** Ascending; each is the positions of two variables, the lower one first. */
    private final long[] pairs;

    Covariances(List<Polynomial> symbols, RealForm form) {
        variables = SortedLongs.distinct(symbols.stream()
                .flatMapToLong(symbol -> Arrays.stream(
                        symbol.filterMonomials(monomial -> monomial.length > 1).alphabet())));
        readers = Arrays.stream(variables).mapToObj(form::reader).toArray(RealForm.Reader[]::new);
        LongStream.Builder found = LongStream.builder();
        symbols.forEach(symbol -> symbol.forEachMonomial((monomial, re, im) -> {
            for (int j = 0; j < monomial.length; j++) {
                for (int k = j + 1; k < monomial.length; k++) {
                    found.add(pair(position(monomial[j]), position(monomial[k])));
                }
            }
        }));
        pairs = SortedLongs.distinct(found.build());
    }

    private int position(long variable) {
        return Arrays.binarySearch(variables, variable);
    }

    private long pair(int x, int y) {
        return (long) Math.min(x, y) * variables.length + Math.max(x, y);
    }

    /** The numbers that hold them: (re, im) of each. */
    int length() {
        return 2 * pairs.length;
    }

    /** Adds the share of the panel at an offset, whose rows have {@code width} numbers. */
    void add(Store store, int panel, int width, double[] sums) {
        double[] re = new double[width * variables.length];
        double[] im = new double[re.length];
        for (int x = 0; x < readers.length; x++) {
            RealForm.Reader reader = readers[x];
            for (int column = 0; column < width; column++) {
                double first = store.get(panel + width * reader.first() + column);
                double second = store.get(panel + width * reader.second() + column);
                re[width * x + column] = reader.firstWeight().getReal() * first
                        + reader.secondWeight().getReal() * second;
                im[width * x + column] = reader.firstWeight().getImaginary() * first
                        + reader.secondWeight().getImaginary() * second;
            }
        }
        for (int k = 0; k < pairs.length; k++) {
            int x = width * (int) (pairs[k] / variables.length);
            int y = width * (int) (pairs[k] % variables.length);
            double sumRe = 0;
            double sumIm = 0;
            for (int column = 0; column < width; column++) {
                sumRe += re[x + column] * re[y + column] - im[x + column] * im[y + column];
                sumIm += re[x + column] * im[y + column] + im[x + column] * re[y + column];
            }
            sums[2 * k] += sumRe;
            sums[2 * k + 1] += sumIm;
        }
    }

    /** The Gaussian with a mean, and with the covariances in {@code sums}. */
    FluctuationSolver.Gaussian about(Coordinates mean, double[] sums) {
        Complex[] means = Arrays.stream(variables).mapToObj(mean::get).toArray(Complex[]::new);
        return new FluctuationSolver.Gaussian() {
            @Override
            public Coordinates mean() {
                return mean;
            }

            @Override
            public double average(Polynomial symbol, double time) {
                double[] total = {0};
                symbol.parts().forEach((drive, terms) -> {
                    double weight = drive.value(time);
                    terms.forEachMonomial((monomial, re, im) -> {
                        Complex moment = monomial.length == 1
                                ? mean.get(monomial[0])
                                : moment(
                                        Arrays.stream(monomial)
                                                .mapToInt(x -> position(x))
                                                .toArray(),
                                        0);
                        total[0] += weight * (re * moment.getReal() - im * moment.getImaginary());
                    });
                });
                return total[0];
            }

            /** The average of the factors from {@code from} on, whose order this changes and then restores. */
            private Complex moment(int[] factors, int from) {
                if (from == factors.length) {
                    return Complex.ONE;
                }
                Complex sum = means[factors[from]].multiply(moment(factors, from + 1));
                for (int partner = from + 1; partner < factors.length; partner++) {
                    int at = 2 * Arrays.binarySearch(pairs, pair(factors[from], factors[partner]));
                    swap(factors, from + 1, partner);
                    sum = sum.add(new Complex(sums[at], sums[at + 1]).multiply(moment(factors, from + 2)));
                    swap(factors, from + 1, partner);
                }
                return sum;
            }
        };
    }

    private static void swap(int[] values, int j, int k) {
        int value = values[j];
        values[j] = values[k];
        values[k] = value;
    }
}
