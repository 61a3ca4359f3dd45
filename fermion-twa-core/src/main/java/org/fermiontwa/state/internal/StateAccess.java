package org.fermiontwa.state.internal;

import java.util.Objects;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.state.InitialState;
import org.jspecify.annotations.Nullable;

/** How other packages convert between the public values of {@code state} and their representations. */
public final class StateAccess {
    private static volatile @Nullable Bridge installed;

    private StateAccess() {}

    /** Implemented in the public package, which alone can see inside its values. */
    public interface Bridge {
        GaussianState unwrap(InitialState state);

        InitialState state(GaussianState gaussian);
    }

    public static void install(Bridge bridge) {
        installed = bridge;
    }

    public static GaussianState unwrap(InitialState state) {
        return bridge().unwrap(Checks.given(state));
    }

    public static InitialState state(GaussianState gaussian) {
        return bridge().state(gaussian);
    }

    private static Bridge bridge() {
        if (installed == null) {
            // Initialises the class that installs the bridge.
            Objects.requireNonNull(InitialState.fock(0));
        }
        return Objects.requireNonNull(installed);
    }
}
