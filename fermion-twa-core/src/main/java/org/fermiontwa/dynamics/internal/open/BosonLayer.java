package org.fermiontwa.dynamics.internal.open;

import java.util.Arrays;
import java.util.List;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.state.internal.Orbitals;
import org.hipparchus.complex.Complex;

/**
 * Boson jumps on separate modes. Under {@link BosonJump}'s equation the symbol obeys dL_W = −κ dZ with κ = [L, L†],
 * which is an Ornstein–Uhlenbeck process. So over a time w, exactly,
 *
 * <pre>Z = L_W (1 − exp(−γκw/2))/κ + W √((1 − exp(−γκw))/2κ),</pre>
 *
 * where W is complex with mean |W|² = 1.
 */
record BosonLayer(List<BosonJump> jumps) implements NoiseLayer {
    @Override
    public Action on(Orbitals orbitals, Arena arena) {
        double[][] amplitudes =
                new double[orbitals.batchSize()][2 * orbitals.shape().layout().bosons()];
        return (durations, increments) -> {
            for (int lane = 0; lane < increments.used(); lane++) {
                int first = orbitals.bosons() + lane;
                Arrays.setAll(amplitudes[lane], k -> orbitals.store().get(first + k * orbitals.vector()));
            }
            for (BosonJump jump : jumps) {
                move(jump, jump.rate() * durations[jump.modulation()], amplitudes, increments);
            }
            for (int lane = 0; lane < increments.used(); lane++) {
                for (int k = 0; k < amplitudes[lane].length; k++) {
                    orbitals.setBoson(lane, k, amplitudes[lane][k]);
                }
            }
        };
    }

    /** {@code exposure} is γw. */
    private static void move(BosonJump jump, double exposure, double[][] amplitudes, Increments increments) {
        double commutator = jump.commutator();
        double damping = Increments.saturated(exposure / 2, commutator);
        // Each of the two parts of W has the variance ½.
        double spread = increments.spread(exposure, commutator) / 2;
        for (int lane = 0; lane < increments.used(); lane++) {
            Complex symbol = jump.symbol(amplitudes[lane], 0);
            jump.displace(
                    amplitudes[lane],
                    0,
                    damping * symbol.getReal() + spread * increments.next(lane),
                    damping * symbol.getImaginary() + spread * increments.next(lane));
        }
    }
}
