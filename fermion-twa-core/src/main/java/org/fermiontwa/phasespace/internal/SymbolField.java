package org.fermiontwa.phasespace.internal;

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
        int[] variables = symbol.alphabet();
        this.layout = layout;
        slots = new Slots(layout, variables);
        compiled = new CompiledSymbol(symbol, variables);
    }

    public static void requireReal(Polynomial symbol) {
        symbol.hermiticityFault(Variable::conjugate, Variable::format).ifPresent(fault -> {
            throw new IllegalArgumentException("The symbol is not real: " + fault + ". Add its conjugate()");
        });
    }

    public Evaluator evaluator() {
        double[] values = new double[2 * slots.size()];
        double[] derivatives = new double[values.length];
        double[] weights = new double[compiled.drives()];
        Coordinates field = Coordinates.zero(layout);
        return (point, time) -> {
            slots.read(point, values);
            compiled.weigh(time, weights);
            compiled.differentiate(values, weights, derivatives);
            slots.writeField(derivatives, field);
            return field;
        };
    }
}
