package org.fermiontwa.phasespace.internal;

import java.util.Arrays;
import java.util.function.LongFunction;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.hipparchus.complex.Complex;

/** A symbol whose letters are slots in a list of variables, evaluated on (re, im) pairs without allocation. */
public final class CompiledSymbol {
    private final Drive[] drives;
    private final Terms[] parts;

    /** {@code variables} must be ascending and hold those of the symbol. */
    public CompiledSymbol(Polynomial symbol, long[] variables) {
        drives = symbol.parts().keySet().toArray(Drive[]::new);
        parts = symbol.parts().values().stream()
                .map(terms -> terms.renamed(variable -> Arrays.binarySearch(variables, variable)))
                .toArray(Terms[]::new);
    }

    /** The value of a symbol, given that of each variable. */
    public static Complex evaluate(Polynomial symbol, LongFunction<Complex> valueOf, double time) {
        long[] variables = symbol.alphabet();
        double[] values = values(variables, valueOf);
        CompiledSymbol compiled = new CompiledSymbol(symbol, variables);
        return new Complex(compiled.project(values, time, 1, 0), compiled.project(values, time, 0, -1));
    }

    /** The (re, im) of each variable in turn, which is how the other methods take them. */
    public static double[] values(long[] variables, LongFunction<Complex> valueOf) {
        double[] values = new double[2 * variables.length];
        for (int slot = 0; slot < variables.length; slot++) {
            Complex value = valueOf.apply(variables[slot]);
            values[2 * slot] = value.getReal();
            values[2 * slot + 1] = value.getImaginary();
        }
        return values;
    }

    /** The real part of the value. */
    public double value(double[] values, double time) {
        return project(values, time, 1, 0);
    }

    private double project(double[] values, double time, double factorRe, double factorIm) {
        double total = 0;
        for (int part = 0; part < parts.length; part++) {
            Terms terms = parts[part];
            double sum = 0;
            for (int term = 0; term < terms.size(); term++) {
                double re = terms.re(term);
                double im = terms.im(term);
                for (int k = 0; k < terms.length(term); k++) {
                    int at = 2 * terms.letter(term, k);
                    double product = re * values[at] - im * values[at + 1];
                    im = re * values[at + 1] + im * values[at];
                    re = product;
                }
                sum += factorRe * re - factorIm * im;
            }
            total += drives[part].value(time) * sum;
        }
        return total;
    }

    /** Overwrites {@code derivatives} with ∂/∂X for each slot, a variable and its conjugate being independent. */
    public void differentiate(double[] values, double time, double[] derivatives) {
        Arrays.fill(derivatives, 0);
        for (int part = 0; part < parts.length; part++) {
            Terms terms = parts[part];
            double weight = drives[part].value(time);
            for (int term = 0; weight != 0 && term < terms.size(); term++) {
                int length = terms.length(term);
                if (length == 2) {
                    // Nearly every term is a product of two, which needs no loops.
                    int a = 2 * terms.letter(term, 0);
                    int b = 2 * terms.letter(term, 1);
                    double re = weight * terms.re(term);
                    double im = weight * terms.im(term);
                    derivatives[a] += re * values[b] - im * values[b + 1];
                    derivatives[a + 1] += re * values[b + 1] + im * values[b];
                    derivatives[b] += re * values[a] - im * values[a + 1];
                    derivatives[b + 1] += re * values[a + 1] + im * values[a];
                    continue;
                }
                for (int omitted = 0; omitted < length; omitted++) {
                    double re = weight * terms.re(term);
                    double im = weight * terms.im(term);
                    for (int k = 0; k < length; k++) {
                        if (k != omitted) {
                            int at = 2 * terms.letter(term, k);
                            double product = re * values[at] - im * values[at + 1];
                            im = re * values[at + 1] + im * values[at];
                            re = product;
                        }
                    }
                    int at = 2 * terms.letter(term, omitted);
                    derivatives[at] += re;
                    derivatives[at + 1] += im;
                }
            }
        }
    }
}
