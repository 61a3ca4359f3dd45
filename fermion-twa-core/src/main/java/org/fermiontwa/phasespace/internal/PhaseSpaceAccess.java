package org.fermiontwa.phasespace.internal;

import java.util.Objects;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.Gradient;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.Symbol;
import org.jspecify.annotations.Nullable;

/** How other packages convert between the public values of {@code phasespace} and their representations. */
public final class PhaseSpaceAccess {
    private static volatile @Nullable Bridge installed;

    private PhaseSpaceAccess() {}

    /** Implemented in the public package, which alone can see inside its values. */
    public interface Bridge {
        Polynomial unwrap(Symbol symbol);

        Symbol symbol(Polynomial polynomial);

        Coordinates unwrap(PhasePoint point);

        PhasePoint point(Coordinates coordinates);

        Coordinates unwrap(Gradient gradient);

        Gradient gradient(Coordinates field);
    }

    public static void install(Bridge bridge) {
        installed = bridge;
    }

    public static Polynomial unwrap(Symbol symbol) {
        return bridge().unwrap(Checks.given(symbol));
    }

    public static Symbol symbol(Polynomial polynomial) {
        return bridge().symbol(polynomial);
    }

    public static Coordinates unwrap(PhasePoint point) {
        return bridge().unwrap(Checks.given(point));
    }

    public static PhasePoint point(Coordinates coordinates) {
        return bridge().point(coordinates);
    }

    public static Coordinates unwrap(Gradient gradient) {
        return bridge().unwrap(Checks.given(gradient));
    }

    public static Gradient gradient(Coordinates field) {
        return bridge().gradient(field);
    }

    private static Bridge bridge() {
        if (installed == null) {
            // Initialises the class that installs the bridge.
            Objects.requireNonNull(Symbol.ZERO);
        }
        return Objects.requireNonNull(installed);
    }
}
