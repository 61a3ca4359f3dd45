package org.fermiontwa.operator.internal;

import java.util.Objects;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.operator.Operator;
import org.jspecify.annotations.Nullable;

/** How other packages convert between the public values of {@code operator} and their representations. */
public final class OperatorAccess {
    private static volatile @Nullable Bridge installed;

    private OperatorAccess() {}

    /** Implemented in the public package, which alone can see inside its values. */
    public interface Bridge {
        LadderSum unwrap(Operator operator);

        Operator operator(LadderSum sum);
    }

    public static void install(Bridge bridge) {
        installed = bridge;
    }

    public static LadderSum unwrap(Operator operator) {
        return bridge().unwrap(Checks.given(operator));
    }

    public static Operator operator(LadderSum sum) {
        return bridge().operator(sum);
    }

    private static Bridge bridge() {
        if (installed == null) {
            // Initialises the class that installs the bridge.
            Objects.requireNonNull(Operator.ZERO);
        }
        return Objects.requireNonNull(installed);
    }
}
