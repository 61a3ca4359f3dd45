package org.fermiontwa.phasespace.internal;

import org.fermiontwa.phasespace.Generator;

/** A variable was asked of a space that lacks it. It carries the variable, so that automatic spaces can widen. */
public final class MissingVariableException extends IllegalArgumentException {
    private final long variable;

    MissingVariableException(long variable, Layout space) {
        super(Variable.generator(variable) + " is not in the phase space " + space + "; it needs "
                + needed(variable, space));
        this.variable = variable;
    }

    private static String needed(long variable, Layout space) {
        long[] alone = {variable};
        if (Variable.isBoson(variable)) {
            return "a space withBosons(" + Variable.span(alone, true) + ")";
        }
        boolean rho = Variable.generator(variable).kind() == Generator.Kind.RHO;
        return "PhaseSpace." + (rho ? "rho(" : "full(") + Math.max(space.modes(), Variable.span(alone, false)) + ")";
    }

    public long variable() {
        return variable;
    }
}
