package org.fermiontwa.phasespace.internal;

import org.fermiontwa.internal.Conversion;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.Gradient;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.phasespace.Symbol;

/** How other packages convert between the public values of {@code phasespace} and their representations. */
public final class PhaseSpaceAccess {
    public static final Conversion<Symbol, Polynomial> SYMBOLS = new Conversion<>(() -> Symbol.constant(0));
    public static final Conversion<PhasePoint, Coordinates> POINTS =
            new Conversion<>(() -> PhasePoint.builder(PhaseSpace.rho(0)));
    public static final Conversion<Gradient, Coordinates> GRADIENTS =
            new Conversion<>(() -> Gradient.builder(PhaseSpace.rho(0)));

    private PhaseSpaceAccess() {}

    public static Polynomial unwrap(Symbol symbol) {
        return SYMBOLS.unwrap(symbol);
    }

    public static Symbol symbol(Polynomial polynomial) {
        return SYMBOLS.wrap(polynomial);
    }

    public static Coordinates unwrap(PhasePoint point) {
        return POINTS.unwrap(point);
    }

    public static PhasePoint point(Coordinates coordinates) {
        return POINTS.wrap(coordinates);
    }

    public static Coordinates unwrap(Gradient gradient) {
        return GRADIENTS.unwrap(gradient);
    }

    public static Gradient gradient(Coordinates field) {
        return GRADIENTS.wrap(field);
    }
}
