package org.fermiontwa.dynamics.internal.split;

import java.util.Arrays;
import org.fermiontwa.dynamics.internal.RungeKutta;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.Orbitals;

/**
 * Terms that couple rows in pairs, such as the conversion of two fermions into a boson. The pairs' own entries obey a
 * small closed system; one Runge–Kutta step on that gives a 2×2 unitary per pair, which is then applied to the
 * orbitals.
 */
final class PairFlow implements LocalFlow {
    private static final RungeKutta METHOD = RungeKutta.SIXTH;
    private static final int UNITARY = 8;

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
        private final RungeKutta.Stepper stepper;
        private final double[] y;
        private final double[] phase = new double[2];
        private final double[][] unitaries = new double[layout.blocks()][];

        Rotations(Orbitals orbitals) {
            this.orbitals = orbitals;
            kernels = orbitals.kernels();
            Arena arena = new Arena();
            stepper = new RungeKutta.Stepper(METHOD, equations.length(), arena, kernels);
            y = arena.allocate();
            Arrays.setAll(unitaries, block -> new double[UNITARY * pairs.first()[block].length]);
        }

        /** A block's sums are a vector for each row's density, then a kernel row for each pair's coherence. */
        private int coherences(int block) {
            return orbitals.sums(block) + layout.size(block) * kernels.lanes();
        }

        @Override
        public void measure(int block, int offset) {
            boolean crossed = orbitals.isCrossed(block);
            int[] first = pairs.first()[block];
            kernels.density(orbitals.data(), offset, layout.size(block), crossed, orbitals.sums(block));
            kernels.overlap(
                    orbitals.data(), offset, first, pairs.second()[block], 0, first.length, crossed, coherences(block));
        }

        @Override
        public double[] solve(double time, double dt) {
            int state = stepper.state();
            Arrays.fill(y, state, state + equations.length(), 0);
            for (int block = 0; block < layout.blocks(); block++) {
                readPairs(block);
            }
            int bosons = 2 * layout.bosons();
            System.arraycopy(orbitals.data(), orbitals.bosonOffset(), y, state + equations.bosonOffset(), bosons);
            equations.freeze(time);
            stepper.step(METHOD, equations, time, dt, y);
            System.arraycopy(y, state + equations.bosonOffset(), orbitals.data(), orbitals.bosonOffset(), bosons);
            int at = state;
            for (double[] ofBlock : unitaries) {
                for (int out = 0; out < ofBlock.length; out += UNITARY, at += PairEquations.STRIDE) {
                    writeUnitary(at, ofBlock, out);
                }
            }
            return equations.lastField();
        }

        private void readPairs(int block) {
            int lanes = kernels.lanes();
            for (int pair = 0; pair < pairs.first()[block].length; pair++) {
                int p = pairs.first()[block][pair];
                int q = pairs.second()[block][pair];
                double upper = orbitals.shift(block) + orbitals.takeSum(orbitals.sums(block) + p * lanes);
                double lower = p == q ? 0 : orbitals.shift(block) + orbitals.takeSum(orbitals.sums(block) + q * lanes);
                int at = stepper.state() + PairEquations.STRIDE * (pairs.firstPair()[block] + pair);
                y[at] = (upper + lower) / 2;
                y[at + 1] = orbitals.takeSum(coherences(block) + 2 * pair * lanes);
                y[at + 2] = -orbitals.takeSum(coherences(block) + (2 * pair + 1) * lanes);
                y[at + 3] = (upper - lower) / 2;
                y[at + PairEquations.ROTATION] = 1;
            }
        }

        /** exp(−iθ)(w − i v·σ), normalised so that it is unitary to rounding. */
        private void writeUnitary(int at, double[] unitary, int out) {
            double w = y[at + PairEquations.ROTATION];
            double vx = y[at + PairEquations.ROTATION + 1];
            double vy = y[at + PairEquations.ROTATION + 2];
            double vz = y[at + PairEquations.ROTATION + 3];
            Phase.set(-y[at + PairEquations.ANGLE], phase, 0);
            ComplexVectors.scale(1 / Math.sqrt(w * w + vx * vx + vy * vy + vz * vz), phase);
            writeEntry(unitary, out, w, -vz);
            writeEntry(unitary, out + 2, -vy, -vx);
            writeEntry(unitary, out + 4, vy, -vx);
            writeEntry(unitary, out + 6, w, vz);
        }

        private void writeEntry(double[] unitary, int at, double re, double im) {
            unitary[at] = re * phase[0] - im * phase[1];
            unitary[at + 1] = re * phase[1] + im * phase[0];
        }

        @Override
        public void apply(int block, int offset) {
            kernels.mix(orbitals.data(), offset, pairs.first()[block], pairs.second()[block], unitaries[block]);
        }
    }
}
