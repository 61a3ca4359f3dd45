package org.fermiontwa.phasespace;

import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;

/** Opens this package's values to {@link PhaseSpaceAccess}. */
final class PhaseSpaceBridge implements PhaseSpaceAccess.Bridge {
    @Override
    public Polynomial unwrap(Symbol symbol) {
        return symbol.polynomial();
    }

    @Override
    public Symbol symbol(Polynomial polynomial) {
        return new Symbol(polynomial);
    }

    @Override
    public Coordinates unwrap(PhasePoint point) {
        return point.coordinates();
    }

    @Override
    public PhasePoint point(Coordinates coordinates) {
        return new PhasePoint(coordinates);
    }

    @Override
    public Coordinates unwrap(Gradient gradient) {
        return gradient.field();
    }

    @Override
    public Gradient gradient(Coordinates field) {
        return new Gradient(field);
    }
}
