package org.fermiontwa.dynamics.internal.open;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Store;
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
        Map<Integer, Exchange> blocks = new TreeMap<>();
        Exchange[] mixings = jumps.stream()
                .map(jump -> blocks.computeIfAbsent(jump.block(), block -> new Exchange(orbitals, block)))
                .toArray(Exchange[]::new);
        return (durations, increments) -> {
            for (int k = 0; k < mixings.length; k++) {
                ReservoirJump jump = jumps.get(k);
                for (ReservoirJump.Orbital orbital : jump.orbitals()) {
                    mixings[k].apply(orbital, jump.rate() * durations[jump.modulation()], increments);
                }
            }
            blocks.values().forEach(Exchange::finish);
        };
    }

    /** The maps of one block. */
    private static final class Exchange {
        private final Orbitals orbitals;
        private final int block;
        private final boolean doubled;
        private final int vector;

        /** For each lane, where its columns of A start; those of B lie one vector further. */
        private final int[][] columns;

        /** The real and imaginary parts of W, for each column. */
        private final double[] noise;

        /** The last γw, which most jumps share with the one before, and what follows from it. */
        private double exposure;

        private double decay;
        private double spread;

        Exchange(Orbitals orbitals, int block) {
            this.orbitals = orbitals;
            this.block = block;
            doubled = orbitals.shape().layout().isDoubled(block);
            vector = orbitals.vector();
            columns = new int[orbitals.batchSize()][orbitals.shape().columns(block) / (doubled ? 2 : 1)];
            for (int lane = 0; lane < columns.length; lane++) {
                for (int column = 0; column < columns[lane].length; column++) {
                    columns[lane][column] = orbitals.column(block, lane, false, column);
                }
            }
            noise = new double[2 * columns[0].length];
            orbitals.releaseNumber(block);
        }

        void apply(ReservoirJump.Orbital orbital, double next, Increments increments) {
            if (next != exposure) {
                exposure = next;
                decay = StrictMath.expm1(-exposure / 2);
                // Each of the two parts of W has the variance ½.
                spread = increments.spread(exposure, 1) * Math.sqrt(0.5);
            }
            // B = share · A + weight · C.
            double share = doubled ? 0.25 : -orbitals.shift(block, 0);
            double weight = doubled ? 0.5 : Math.sqrt(0.5);
            boolean addsToA = orbital.fills() == (share > 0);
            double toA = addsToA ? spread / Math.sqrt(columns[0].length) : 0;
            double toB = addsToA ? share * toA : weight * spread;
            if (orbital.rows().length == 1) {
                mixRow(4 * vector * orbital.rows()[0], toA, toB, increments);
                return;
            }
            for (int lane = 0; lane < increments.used(); lane++) {
                increments.fill(lane, noise);
                for (int k = 0; k < noise.length; k += 2) {
                    mix(columns[lane][k / 2], orbital, toA * noise[k], toA * noise[k + 1]);
                    mix(columns[lane][k / 2] + vector, orbital, toB * noise[k], toB * noise[k + 1]);
                }
            }
        }

        /** The usual case, in which u is one row, at this offset in a panel. Its phase is lost in that of the noise. */
        private void mixRow(int row, double toA, double toB, Increments increments) {
            Store store = orbitals.store();
            for (int panel = orbitals.panels(block) - 1; panel >= 0; panel--) {
                int at = orbitals.panel(block, panel) + row;
                store.addScaled(at, at, decay, at, 4 * vector);
            }
            for (int lane = 0; lane < increments.used(); lane++) {
                increments.fill(lane, noise);
                if (toA != 0) {
                    addNoise(store, columns[lane], row, toA);
                }
                addNoise(store, columns[lane], row + vector, toB);
            }
        }

        private void addNoise(Store store, int[] starts, int offset, double factor) {
            for (int column = 0; column < starts.length; column++) {
                int real = starts[column] + offset;
                int imaginary = real + 2 * vector;
                store.set(real, store.get(real) + factor * noise[2 * column]);
                store.set(imaginary, store.get(imaginary) + factor * noise[2 * column + 1]);
            }
        }

        /** ψ += u (decay · u†ψ + gain) for the column that starts at an offset. */
        private void mix(int column, ReservoirJump.Orbital orbital, double gainRe, double gainIm) {
            Store store = orbitals.store();
            int[] rows = orbital.rows();
            double[] u = orbital.amplitudes();
            int imaginary = 2 * vector;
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

        void finish() {
            if (doubled) {
                orbitals.mirror(block);
            }
        }
    }
}
