package org.fermiontwa.models;

import java.io.Serializable;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;

/** A parameter value · drive(t). */
record Coupling(double value, Drive drive) implements Serializable {
    Coupling {
        Arguments.finite(value, "A model parameter");
    }

    static Coupling of(double value) {
        return new Coupling(value, Drive.ONE);
    }

    Operator times(Operator operator) {
        return operator.times(value).times(drive);
    }

    @Override
    public String toString() {
        return inWords(value) + (drive.equals(Drive.ONE) ? "" : " f(t)");
    }

    /** A parameter with all its digits, but 3 for 3.0. */
    static String inWords(double value) {
        return Double.toString(value).replaceFirst("\\.0$", "");
    }
}
