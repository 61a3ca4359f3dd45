package org.fermiontwa.ensemble.internal.measurement;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Real symbols, compiled together. Their terms lie end to end in a few arrays, since a large lattice has a short symbol
 * for each site. A <i>part</i> is the terms of one symbol under one drive. Immutable.
 */
final class SymbolList {

    private final Drive[] drives;

    // By part: its symbol, its drive, the end of its terms, and its terms of degree two if they are kept apart.
    private final int[] owners;
    private final int[] driveIndices;
    private final int[] termEnds;
    private final @Nullable QuadraticForm[] forms;

    // By term: (re, im) of its coefficient, and the end of its factors, which are places among the values.
    private final double[] coefficients;
    private final int[] factorEnds;
    private final int[] factors;

    /** {@code variables} must be ascending and hold those of the symbols. */
    SymbolList(List<Polynomial> symbols, long[] variables) {

        int parts = symbols.stream().mapToInt(symbol -> symbol.parts().size()).sum();
        owners = new int[parts];
        driveIndices = new int[parts];
        termEnds = new int[parts];
        forms = new QuadraticForm[parts];
        Map<Drive, Integer> known = new LinkedHashMap<>();
        DoubleStream.Builder allCoefficients = DoubleStream.builder();
        IntStream.Builder allEnds = IntStream.builder();
        IntStream.Builder allFactors = IntStream.builder();
        for (int owner = 0, part = 0, termCount = 0, factorCount = 0; owner < symbols.size(); owner++) {
            for (Map.Entry<Drive, Terms> driven : symbols.get(owner).parts().entrySet()) {
                Terms terms = driven.getValue();
                forms[part] = QuadraticForm.of(terms, variables).orElse(null);
                for (int term = 0; term < terms.size(); term++) {
                    if (forms[part] == null || terms.length(term) != 2) {
                        for (int k = 0; k < terms.length(term); k++, factorCount++) {
                            allFactors.add(2 * Arrays.binarySearch(variables, terms.variable(term, k)));
                        }
                        allCoefficients.add(terms.re(term)).add(terms.im(term));
                        allEnds.add(factorCount);
                        termCount++;
                    }
                }
                owners[part] = owner;
                driveIndices[part] = known.computeIfAbsent(driven.getKey(), drive -> known.size());
                termEnds[part++] = termCount;
            }
        }
        drives = known.keySet().toArray(Drive[]::new);
        coefficients = allCoefficients.build().toArray();
        factorEnds = allEnds.build().toArray();
        factors = allFactors.build().toArray();
    }

    /** Adds the value of each symbol to {@code out} from {@code offset}, given (re, im) of each variable. */
    void addTo(double[] values, double time, double[] out, int offset) {
        double[] weights = new double[drives.length];
        for (int k = 0; k < weights.length; k++) {
            weights[k] = drives[k].value(time);
        }

        for (int part = 0, term = 0, factor = 0; part < owners.length; part++) {
            QuadraticForm form = forms[part];
            double sum = form == null ? 0 : form.value(values);
            for (; term < termEnds[part]; term++) {
                double re = coefficients[2 * term];
                double im = coefficients[2 * term + 1];
                for (; factor < factorEnds[term]; factor++) {
                    int at = factors[factor];
                    double product = re * values[at] - im * values[at + 1];
                    im = re * values[at + 1] + im * values[at];
                    re = product;
                }
                sum += re;
            }
            out[offset + owners[part]] += weights[driveIndices[part]] * sum;
        }
    }
}
