package org.fermiontwa.ensemble.internal.measurement;

import java.util.Arrays;
import org.fermiontwa.ensemble.internal.problem.MomentumGrid;
import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.Orbitals;
import org.fermiontwa.state.internal.Reading;
import org.fermiontwa.state.internal.Snapshot;

/** Measures n_k by transforming orbitals axis by axis, at the cost of about two stages of a split step. */
final class MomentumProbe implements Reading {
    private final MomentumGrid grid;
    private final int block;
    /** -1 if the block holds c† of these modes, whose matrix is −ρ and not ρᵀ. */
    private final int sign;

    private final RowMap[] axes;

    MomentumProbe(MomentumGrid grid, Layout layout) {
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
            axes[a] = axis.build();
            stride *= length;
        }
    }

    @Override
    public double[] of(Snapshot snapshot) {
        Coordinates point = snapshot.point();
        double[] occupations = new double[grid.modes().length];
        grid.occupations(
                (a, b) -> point.get(-Ladder.fermion(a), Ladder.fermion(b)).add(a.equals(b) ? 0.5 : 0), occupations, 0);
        return occupations;
    }

    @Override
    public double[][] ofLanes(Orbitals orbitals) {
        double[][] all = orbitals.diagonal(block, axes, grid.modes().length);
        for (double[] diagonal : all) {
            Arrays.setAll(diagonal, k -> 0.5 + sign * diagonal[k]);
        }
        return all;
    }
}
