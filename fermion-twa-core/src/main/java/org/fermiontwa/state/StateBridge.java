package org.fermiontwa.state;

import org.fermiontwa.state.internal.GaussianState;
import org.fermiontwa.state.internal.StateAccess;

/** Opens this package's values to {@link StateAccess}. */
final class StateBridge implements StateAccess.Bridge {
    @Override
    public GaussianState unwrap(InitialState state) {
        return state.gaussian();
    }

    @Override
    public InitialState state(GaussianState gaussian) {
        return new InitialState(gaussian);
    }
}
