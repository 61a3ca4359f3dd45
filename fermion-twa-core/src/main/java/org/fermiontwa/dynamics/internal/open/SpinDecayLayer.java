package org.fermiontwa.dynamics.internal.open;

import java.util.List;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.state.internal.Orbitals;

/**
 * The decay of separate spins. For the occupation n = G_ff + ½ of the row that decays, and the coherence g = G_ft,
 *
 * <pre>dn = −γ n dt + √γ n dW₁ (Itô)        dg = −½ γ g dt + √(γ/2) dW₂,</pre>
 *
 * with a real W₁ and a complex W₂. The drift is the Lindblad equation's. The noise keeps the mean square of each spin
 * component at ¼, as it is for the operators. Both equations are solved exactly.
 *
 * <p>G changes its eigenvalues here, so the block is written anew, in two columns: A = 1 and B = (G − shift)/2.
 */
record SpinDecayLayer(List<SpinDecay> jumps) implements NoiseLayer {
    static final int COLUMNS = 2;

    @Override
    public Action on(Orbitals orbitals, Arena arena) {
        return (durations, increments) -> {
            for (SpinDecay jump : jumps) {
                double exposure = jump.rate() * durations[jump.modulation()];
                double damping = StrictMath.exp(-exposure / 2);
                double along = increments.spread(exposure, 0);
                double across = increments.spread(exposure, 1) / 2;
                for (int lane = 0; lane < increments.used(); lane++) {
                    Spin spin = new Spin(orbitals, jump.block(), lane);
                    double shift = orbitals.shift(jump.block(), lane);
                    double upper = spin.real(jump.from(), jump.from());
                    double lower = spin.real(jump.to(), jump.to());
                    // The 1.5 is the decay, and ½ from Itô's lemma.
                    double lost =
                            -(upper + shift + 0.5) * StrictMath.expm1(along * increments.next(lane) - 1.5 * exposure);
                    double re = damping * spin.real(jump.from(), jump.to()) + across * increments.next(lane);
                    double im = damping * spin.imaginary(jump.from(), jump.to()) + across * increments.next(lane);
                    spin.setColumn(jump.from(), upper - lost, re, -im);
                    spin.setColumn(jump.to(), lower + lost, re, im);
                }
            }
        };
    }

    /** AB† + BA† of one block in one lane. */
    private record Spin(Orbitals orbitals, int block, int lane) {
        /** The real part of A for {@code part} 0, that of B for 1, and the imaginary parts for 2 and 3. */
        private int at(int row, int column, int part) {
            return orbitals.column(block, lane, false, column) + (4 * row + part) * orbitals.vector();
        }

        private double product(int p, int pPart, int q, int qPart) {
            Store store = orbitals.store();
            return store.get(at(p, 0, pPart)) * store.get(at(q, 0, qPart))
                    + store.get(at(p, 1, pPart)) * store.get(at(q, 1, qPart));
        }

        double real(int p, int q) {
            return product(p, 0, q, 1) + product(p, 2, q, 3) + product(p, 1, q, 0) + product(p, 3, q, 2);
        }

        double imaginary(int p, int q) {
            return product(p, 2, q, 1) - product(p, 0, q, 3) + product(p, 3, q, 0) - product(p, 1, q, 2);
        }

        /** Sets a column of A to the unit vector, and that of B to half the given entries. */
        void setColumn(int column, double diagonal, double re, double im) {
            Store store = orbitals.store();
            for (int row = 0; row < COLUMNS; row++) {
                store.set(at(row, column, 0), row == column ? 1 : 0);
                store.set(at(row, column, 1), (row == column ? diagonal : re) / 2);
                store.set(at(row, column, 2), 0);
                store.set(at(row, column, 3), row == column ? 0 : im / 2);
            }
        }
    }
}
