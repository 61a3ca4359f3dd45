package org.fermiontwa.ensemble.internal.measurement;

import org.fermiontwa.ensemble.internal.problem.MomentumGrid;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.Orbitals;
import org.fermiontwa.state.internal.Snapshot;

/** Measures n_k by transforming orbitals axis by axis, at the cost of about two stages of a split step. */
final class MomentumProbe {
    private final MomentumGrid grid;
    private final int block;
    /** -1 if the block holds c† of these modes, whose matrix is −ρ and not ρᵀ. */
    private final int sign;

    private final RowMap[] axes;

    MomentumProbe(MomentumGrid grid, Layout layout, Kernels kernels) {
        this.grid = grid;
        int[] modes = grid.modes();
        block = layout.blockOf(Ladder.fermion(modes[0]));
        sign = layout.row(Ladder.fermion(modes[0])) < 0 ? -1 : 1;
        axes = new RowMap[grid.shape().length];
        int stride = 1;
        for (int a = 0; a < axes.length; a++) {
            int length = grid.shape()[a];
            RowMap.Builder axis = new RowMap.Builder(2 * modes.length, 2 * layout.size(block));
            for (int k = 0; k < modes.length; k++) {
                int wave = k / stride % length;
                for (int x = 0; x < length; x++) {
                    int r = k + (x - wave) * stride;
                    double angle = -sign * 2 * Math.PI * (wave * x % length) / length;
                    axis.add(
                            k,
                            a == 0 ? layout.row(sign * Ladder.fermion(modes[r])) : r,
                            StrictMath.cos(angle) / Math.sqrt(length),
                            StrictMath.sin(angle) / Math.sqrt(length));
                }
            }
            axes[a] = axis.build(kernels);
            stride *= length;
        }
    }

    void measure(Snapshot snapshot, double[] out, int offset) {
        if (!(snapshot instanceof Orbitals orbitals)) {
            Coordinates point = snapshot.point();
            grid.occupations(
                    (a, b) -> point.get(-Ladder.fermion(a), Ladder.fermion(b)).add(a.equals(b) ? 0.5 : 0), out, offset);
            return;
        }
        int volume = grid.modes().length;
        int lanes = orbitals.kernels().lanes();
        int length = orbitals.panelLength(block);
        int transformed = orbitals.scratch() + 2 * length;
        for (int panel = 0; panel < orbitals.panels(block); panel++) {
            RowMap.applyAll(
                    axes, orbitals.data(), orbitals.panel(block, panel), transformed, orbitals.scratch(), length);
            orbitals.kernels()
                    .density(orbitals.data(), transformed, volume, orbitals.isCrossed(block), orbitals.sums(block));
        }
        for (int k = 0; k < volume; k++) {
            out[offset + k] = 0.5 + sign * (orbitals.shift(block) + orbitals.takeSum(orbitals.sums(block) + k * lanes));
        }
    }
}
