package org.fermiontwa.ensemble.internal;

import java.util.ArrayList;
import java.util.List;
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

    private final List<RowMap> axes = new ArrayList<>();

    MomentumProbe(MomentumGrid grid, Layout layout, Kernels kernels) {
        this.grid = grid;
        int[] modes = grid.modes();
        block = layout.blockOf(Ladder.fermion(modes[0]));
        sign = layout.row(Ladder.fermion(modes[0])) < 0 ? -1 : 1;
        int stride = 1;
        for (int length : grid.shape()) {
            RowMap.Builder axis = new RowMap.Builder(2 * modes.length, 2 * layout.size(block));
            for (int k = 0; k < modes.length; k++) {
                int wave = k / stride % length;
                for (int x = 0; x < length; x++) {
                    int r = k + (x - wave) * stride;
                    double angle = -sign * 2 * Math.PI * (wave * x % length) / length;
                    axis.add(
                            k,
                            axes.isEmpty() ? layout.row(sign * Ladder.fermion(modes[r])) : r,
                            StrictMath.cos(angle) / Math.sqrt(length),
                            StrictMath.sin(angle) / Math.sqrt(length));
                }
            }
            axes.add(axis.build(kernels));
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
        double[] scratch = orbitals.scratch();
        double[] sums = new double[volume * lanes];
        for (int panel = 0; panel < orbitals.panels(block); panel++) {
            axes.get(0).apply(orbitals.data(), orbitals.panel(block, panel), scratch, 0);
            for (int k = 1; k < axes.size(); k++) {
                axes.get(k).apply(scratch, (k - 1) % 2 * length, scratch, k % 2 * length);
            }
            orbitals.kernels()
                    .density(scratch, (axes.size() - 1) % 2 * length, volume, orbitals.isCrossed(block), sums, 0);
        }
        for (int k = 0; k < volume; k++) {
            out[offset + k] = 0.5 + sign * (orbitals.shift(block) + orbitals.sumLanes(sums, k * lanes));
        }
    }
}
