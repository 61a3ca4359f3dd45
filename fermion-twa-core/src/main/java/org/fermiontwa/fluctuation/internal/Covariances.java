package org.fermiontwa.fluctuation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.fermiontwa.internal.Checks;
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
        return new WickAverages(mean, sums);
    }

    /** The averages at one time. Not thread-safe. */
    private final class WickAverages implements FluctuationSolver.Gaussian {
        private final Coordinates mean;
        private final Complex[] means;
        private final double[] sums;

        /** The pairings of a power of a boson are factorially many, but they leave few distinct products. */
        private final Map<List<Integer>, Complex> longProducts = new HashMap<>();

        WickAverages(Coordinates mean, double[] sums) {
            this.mean = mean;
            this.sums = sums;
            means = Arrays.stream(variables).mapToObj(mean::get).toArray(Complex[]::new);
        }

        @Override
        public Coordinates mean() {
            return mean;
        }

        @Override
        public double average(Polynomial symbol, double time) {
            Checks.checkInterrupt();
            double[] total = {0};
            symbol.parts().forEach((drive, terms) -> {
                double weight = drive.value(time);
                terms.forEachMonomial((monomial, re, im) -> {
                    Complex moment = monomial.length == 1
                            ? mean.get(monomial[0])
                            : moment(Arrays.stream(monomial)
                                    .mapToObj(Covariances.this::position)
                                    .toList());
                    total[0] += weight * (re * moment.getReal() - im * moment.getImaginary());
                });
            });
            return total[0];
        }

        /** The average of a product, given by the positions of its factors. */
        private Complex moment(List<Integer> factors) {
            if (factors.size() <= 2) {
                return factors.isEmpty() ? Complex.ONE : pairFirst(factors);
            }
            Complex moment = longProducts.get(factors);
            if (moment == null) {
                Checks.checkInterrupt();
                moment = pairFirst(factors);
                longProducts.put(factors, moment);
            }
            return moment;
        }

        /** The first factor either has its mean, or is paired with one of the others. */
        private Complex pairFirst(List<Integer> factors) {
            int first = factors.get(0);
            List<Integer> others = factors.subList(1, factors.size());
            Complex sum = means[first].multiply(moment(others));
            for (int k = 0; k < others.size(); k++) {
                List<Integer> unpaired = new ArrayList<>(others);
                int at = 2 * Arrays.binarySearch(pairs, pair(first, unpaired.remove(k)));
                sum = sum.add(new Complex(sums[at], sums[at + 1]).multiply(moment(unpaired)));
            }
            return sum;
        }
    }
}
