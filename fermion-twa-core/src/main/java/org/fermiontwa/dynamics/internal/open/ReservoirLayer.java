package org.fermiontwa.dynamics.internal.open;

import java.util.List;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.Orbitals;

/**
 * Loss and gain on separate modes. A block is G = shift + AB† + BA† with B = −shift · A + C/√2. The M columns of A hold
 * the particles if the shift is −½, and the holes if it is ½; C holds the noise. Over a time w a jump mixes its orbital
 * u with a fresh mode of a bath, exactly:
 *
 * <pre>ψ ← ψ − (1 − exp(−γw/2)) u u†ψ    for every column ψ of A and of B.</pre>
 *
 * Then each column gains u W √(1 − exp(−γw)), with its own complex W of mean |W|² = 1. That goes to C if the jump takes
 * away what A holds, and to A, divided by √M, if it adds to it. The first is exact in means and covariances; the second
 * is exact in means, and adds O(1/M) to covariances.
 *
 * <p>A doubled block is the mean of such a G, with twice the variance, and of its mirror image: see {@link
 * Orbitals#mirror}.
 */
record ReservoirLayer(List<ReservoirJump> jumps) implements NoiseLayer {
    @Override
    public Action on(Orbitals orbitals, Arena arena) {
        Layout layout = orbitals.shape().layout();
        int[] blocks = jumps.stream().mapToInt(ReservoirJump::block).distinct().toArray();
        for (int block : blocks) {
            orbitals.releaseNumber(block);
        }
        return (durations, increments) -> {
            Mixing mixing = new Mixing(orbitals, increments);
            for (ReservoirJump jump : jumps) {
                mixing.expose(jump.rate() * durations[jump.modulation()]);
                for (ReservoirJump.Orbital orbital : jump.orbitals()) {
                    mixing.apply(jump.block(), orbital);
                }
            }
            for (int block : blocks) {
                if (layout.isDoubled(block)) {
                    orbitals.mirror(block);
                }
            }
        };
    }

    /** The map of one jump after another. */
    private static final class Mixing {
        private final Orbitals orbitals;
        private final Increments increments;
        private final Store store;
        private final int vector;
        private double exposure;
        private double decay;
        private double spread;

        Mixing(Orbitals orbitals, Increments increments) {
            this.orbitals = orbitals;
            this.increments = increments;
            store = orbitals.store();
            vector = orbitals.vector();
        }

        /** Sets γw, which most jumps share with the one before. */
        void expose(double next) {
            if (next != exposure) {
                exposure = next;
                decay = StrictMath.expm1(-exposure / 2);
                // Each of the two parts of W has the variance ½.
                spread = increments.spread(exposure, 1) * Math.sqrt(0.5);
            }
        }

        void apply(int block, ReservoirJump.Orbital orbital) {
            boolean doubled = orbitals.shape().layout().isDoubled(block);
            int columns = orbitals.shape().columns(block) / (doubled ? 2 : 1);
            // B = share · A + weight · C.
            double share = doubled ? 0.25 : -orbitals.shift(block, 0);
            double weight = doubled ? 0.5 : Math.sqrt(0.5);
            boolean addsToA = orbital.fills() == (share > 0);
            double toA = addsToA ? spread / Math.sqrt(columns) : 0;
            double toB = addsToA ? share * toA : weight * spread;
            for (int lane = 0; lane < increments.used(); lane++) {
                for (int column = 0; column < columns; column++) {
                    int inA = orbitals.column(block, lane, false, column);
                    double re = increments.next(lane);
                    double im = increments.next(lane);
                    mix(inA, orbital, toA * re, toA * im);
                    mix(inA + vector, orbital, toB * re, toB * im);
                }
            }
        }

        /** ψ += u (decay · u†ψ + gain) for the column that starts at an offset. */
        private void mix(int column, ReservoirJump.Orbital orbital, double gainRe, double gainIm) {
            int[] rows = orbital.rows();
            double[] u = orbital.amplitudes();
            int imaginary = 2 * vector;
            if (rows.length == 1) {
                // The usual case, in which the phase of u is lost in that of the noise.
                int at = column + 4 * vector * rows[0];
                store.set(at, (1 + decay) * store.get(at) + gainRe);
                store.set(at + imaginary, (1 + decay) * store.get(at + imaginary) + gainIm);
                return;
            }
            double re = gainRe;
            double im = gainIm;
            for (int k = 0; k < rows.length; k++) {
                int at = column + 4 * vector * rows[k];
                re += decay * (u[2 * k] * store.get(at) + u[2 * k + 1] * store.get(at + imaginary));
                im += decay * (u[2 * k] * store.get(at + imaginary) - u[2 * k + 1] * store.get(at));
            }
            for (int k = 0; k < rows.length; k++) {
                int at = column + 4 * vector * rows[k];
                store.set(at, store.get(at) + u[2 * k] * re - u[2 * k + 1] * im);
                store.set(at + imaginary, store.get(at + imaginary) + u[2 * k] * im + u[2 * k + 1] * re);
            }
        }
    }
}
