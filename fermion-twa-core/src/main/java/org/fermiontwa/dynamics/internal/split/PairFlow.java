package org.fermiontwa.dynamics.internal.split;

import java.util.Arrays;
import org.fermiontwa.dynamics.internal.RungeKutta;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.internal.kernel.Tile;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.Orbitals;

/**
 * Terms that couple rows in pairs, such as the conversion of two fermions into a boson. The pairs' own entries obey a
 * small closed system; one Runge–Kutta step on that gives a 2×2 unitary per pair, which is then applied to the orbitals.
 */
final class PairFlow implements LocalFlow {
    private static final RungeKutta METHOD = RungeKutta.SIXTH;
    private static final int HEIGHT = 5;

    private final Polynomial local;
    private final Layout layout;
    private final RowPairs pairs;

    PairFlow(Polynomial local, Layout layout, RowPairs pairs) {
        this.local = local;
        this.layout = layout;
        this.pairs = pairs;
    }

    @Override
    public Pass on(Orbitals orbitals) {
        return new Rotations(orbitals);
    }

    @Override
    public String toString() {
        return "pair rotations";
    }

    private final class Rotations implements Pass {
        private final Orbitals orbitals;
        private final Kernels kernels;
        private final PairEquations equations = new PairEquations(local, layout, pairs);
        private final double[] y = new double[equations.length()];
        private final double[][] work = new double[METHOD.slopes() + 1][y.length];
        private final double[] phase = new double[2];
        private final double[][] densities = new double[layout.blocks()][];
        private final double[][] coherences = new double[layout.blocks()][];
        private final Tile[][] tiles = new Tile[layout.blocks()][];

        Rotations(Orbitals orbitals) {
            this.orbitals = orbitals;
            kernels = orbitals.kernels();
            int width = kernels.width();
            for (int block = 0; block < tiles.length; block++) {
                densities[block] = new double[layout.size(block) * kernels.lanes()];
                coherences[block] = new double[pairs.first()[block].length * width];
                tiles[block] = new Tile[pairs.first()[block].length];
                for (int pair = 0; pair < tiles[block].length; pair++) {
                    int p = 2 * width * pairs.first()[block][pair];
                    int q = 2 * width * pairs.second()[block][pair];
                    // The padding row comes first, so that a real one overwrites it.
                    tiles[block][pair] = new Tile(
                            new int[] {p, p + width, q, q + width},
                            new int[] {p, p, p + width, q, q + width},
                            new double[4 * HEIGHT]);
                }
            }
        }

        @Override
        public void measure(int block, int offset) {
            boolean crossed = orbitals.isCrossed(block);
            kernels.density(orbitals.data(), offset, layout.size(block), crossed, densities[block], 0);
            kernels.overlap(
                    orbitals.data(),
                    offset,
                    pairs.first()[block],
                    pairs.second()[block],
                    0,
                    tiles[block].length,
                    crossed,
                    coherences[block]);
        }

        @Override
        public boolean solve(double time, double dt) {
            Arrays.fill(y, 0);
            for (int block = 0; block < tiles.length; block++) {
                readPairs(block);
            }
            int bosons = 2 * layout.bosons();
            System.arraycopy(orbitals.data(), orbitals.bosonOffset(), y, equations.bosonOffset(), bosons);
            equations.freeze(time);
            METHOD.step(equations, time, dt, y, work, kernels);
            System.arraycopy(y, equations.bosonOffset(), orbitals.data(), orbitals.bosonOffset(), bosons);
            int at = 0;
            for (Tile[] ofBlock : tiles) {
                for (Tile tile : ofBlock) {
                    writeUnitary(at, tile.weights());
                    at += PairEquations.STRIDE;
                }
            }
            return Double.isFinite(ComplexVectors.norm(y));
        }

        private void readPairs(int block) {
            int lanes = kernels.lanes();
            for (int pair = 0; pair < tiles[block].length; pair++) {
                int p = pairs.first()[block][pair];
                int q = pairs.second()[block][pair];
                double upper = orbitals.shift(block) + orbitals.sumLanes(densities[block], p * lanes);
                double lower = p == q ? 0 : orbitals.shift(block) + orbitals.sumLanes(densities[block], q * lanes);
                int at = PairEquations.STRIDE * (pairs.firstPair()[block] + pair);
                y[at] = (upper + lower) / 2;
                y[at + 1] = orbitals.sumLanes(coherences[block], 2 * pair * lanes);
                y[at + 2] = -orbitals.sumLanes(coherences[block], (2 * pair + 1) * lanes);
                y[at + 3] = (upper - lower) / 2;
                y[at + PairEquations.ROTATION] = 1;
            }
            Arrays.fill(densities[block], 0);
            Arrays.fill(coherences[block], 0);
        }

        /** exp(−iθ)(w − i v·σ), normalised so that it is unitary to rounding. */
        private void writeUnitary(int at, double[] weights) {
            double w = y[at + PairEquations.ROTATION];
            double vx = y[at + PairEquations.ROTATION + 1];
            double vy = y[at + PairEquations.ROTATION + 2];
            double vz = y[at + PairEquations.ROTATION + 3];
            Phase.set(-y[at + PairEquations.ANGLE], phase, 0);
            ComplexVectors.scale(1 / Math.sqrt(w * w + vx * vx + vy * vy + vz * vz), phase);
            writeEntry(weights, 0, 0, w, -vz);
            writeEntry(weights, 0, 1, -vy, -vx);
            writeEntry(weights, 1, 0, vy, -vx);
            writeEntry(weights, 1, 1, w, vz);
        }

        private void writeEntry(double[] weights, int row, int column, double re, double im) {
            int at = 2 * column * HEIGHT + 1 + 2 * row;
            weights[at] = re * phase[0] - im * phase[1];
            weights[at + 1] = re * phase[1] + im * phase[0];
            weights[at + HEIGHT] = -weights[at + 1];
            weights[at + HEIGHT + 1] = weights[at];
        }

        @Override
        public void apply(int block, int offset) {
            kernels.multiply(tiles[block], orbitals.data(), offset, orbitals.data(), offset);
        }
    }
}
