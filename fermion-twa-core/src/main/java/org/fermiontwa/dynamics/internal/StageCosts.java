package org.fermiontwa.dynamics.internal;

import java.util.Arrays;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.state.internal.OrbitalShape;

/**
 * Estimates what a stage costs on the two paths that can take a Hamiltonian with local pairs. They count operations, in
 * cycles, since a timing would make the path, and so the bits, depend on the machine's load.
 */
final class StageCosts {
    /** Pair rotations: for each row of a panel, the hop, the rotation and the sums. */
    private static final double SPLIT_ROW = 75;

    /** For each pair and each boson, a Runge–Kutta step of seven slopes on their own equations. */
    private static final double SPLIT_PAIR = 2200;

    private static final double SPLIT_BOSON = 280;
    private static final double SPLIT_CALLS = 1000;

    /** Orbital steps: for each row of a panel, its diagonal and the sum of the slopes; then each entry of the field. */
    private static final double ORBITAL_ROW = 50;

    private static final double ORBITAL_ENTRY = 11;
    private static final double ORBITAL_TERM = 16;
    private static final double ORBITAL_CALLS = 150;

    private StageCosts() {}

    /** The cost of a slope of orbital steps, over that of a stage with pair rotations. */
    static double orbitalOverSplit(Polynomial symbol, OrbitalShape shape, long trajectories, Kernels kernels) {
        Layout layout = shape.layout();
        boolean abreast = shape.suitsAbreast(kernels, trajectories, OrbitalShape.Demand.LEAST);
        double[] panels = new double[layout.blocks()];
        Arrays.setAll(panels, block -> Math.ceil((double) shape.columns(block) / (abreast ? 1 : kernels.lanes())));
        double split = SPLIT_CALLS + SPLIT_BOSON * layout.bosons();
        double orbital = ORBITAL_CALLS + ORBITAL_TERM * symbol.size();
        for (int block = 0; block < panels.length; block++) {
            split += layout.size(block) * (SPLIT_ROW * panels[block] + SPLIT_PAIR / 2);
            orbital += layout.size(block) * ORBITAL_ROW * panels[block];
        }
        for (long variable : symbol.alphabet()) {
            if (!Variable.isBoson(variable) && !Variable.isDiagonal(variable)) {
                int block = layout.blockOf(Variable.first(variable));
                orbital += ORBITAL_ENTRY * (layout.isDoubled(block) ? 2 : 1) * panels[block];
            }
        }
        return orbital / split;
    }
}
