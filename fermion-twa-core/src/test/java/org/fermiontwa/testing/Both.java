package org.fermiontwa.testing;

import org.fermiontwa.operator.Operator;
import org.hipparchus.complex.Complex;

/** One operator built twice, step by step: by the library, and as an explicit matrix. */
public record Both(Operator operator, Matrix matrix) {
    public Both plus(Both other) {
        return new Both(operator.plus(other.operator), matrix.plus(other.matrix));
    }

    public Both times(Both other) {
        return new Both(operator.times(other.operator), matrix.times(other.matrix));
    }

    public Both times(Complex factor) {
        return new Both(operator.times(factor), matrix.times(factor));
    }

    public Both times(double factor) {
        return times(new Complex(factor));
    }

    public Both adjoint() {
        return new Both(operator.adjoint(), matrix.adjoint());
    }

    public Both plusAdjoint() {
        return plus(adjoint());
    }
}
