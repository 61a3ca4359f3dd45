package org.fermiontwa.phasespace.internal;

import org.fermiontwa.operator.internal.Hermiticity;
import org.fermiontwa.operator.internal.Polynomial;

/** The field h of a real symbol, compiled once for many points. Immutable; each thread takes its own evaluator. */
public final class SymbolField {
    private final Layout layout;
    private final Slots slots;
    private final CompiledSymbol compiled;

    /** The field at a point and time, in storage that the next call may overwrite. */
    @FunctionalInterface
    public interface Evaluator {
        Coordinates at(double[] point, double time);
    }

    public SymbolField(Polynomial symbol, Layout layout) {
        long[] variables = symbol.alphabet();
        this.layout = layout;
        slots = new Slots(layout, variables);
        compiled = new CompiledSymbol(symbol, variables);
    }

    /** Refuses a symbol that is not real, and gives the form of it that is real under each drive. */
    public static Polynomial requireReal(Polynomial symbol) {
        Hermiticity hermiticity = new Hermiticity(symbol, Variable::conjugate, Variable::format);
        hermiticity.fault().ifPresent(fault -> {
            throw new IllegalArgumentException("The symbol is not real: " + fault
                    + ". Give each term its conjugate(); or, if the difference is noise, take (S + S*)/2");
        });
        return hermiticity.selfConjugate();
    }

    public Evaluator evaluator() {
        double[] values = new double[2 * slots.size()];
        double[] derivatives = new double[values.length];

        Coordinates field = Coordinates.zero(layout);
        return (point, time) -> {
            slots.read(point, values);
            compiled.differentiate(values, time, derivatives);
            slots.writeField(derivatives, field);
            return field;
        };
    }
}
