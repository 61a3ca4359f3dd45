package org.fermiontwa.state.internal;

import org.fermiontwa.internal.Conversion;
import org.fermiontwa.state.InitialState;

/** How other packages convert between the public values of {@code state} and their representations. */
public final class StateAccess {
    public static final Conversion<InitialState, GaussianState> STATES = new Conversion<>(() -> InitialState.fock(0));

    private StateAccess() {}

    public static GaussianState unwrap(InitialState state) {
        return STATES.unwrap(state);
    }
}
