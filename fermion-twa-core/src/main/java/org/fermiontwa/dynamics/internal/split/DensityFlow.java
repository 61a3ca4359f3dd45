package org.fermiontwa.dynamics.internal.split;

import java.util.Arrays;
import org.fermiontwa.dynamics.internal.PanelThreads;
import org.fermiontwa.dynamics.internal.field.Field;
import org.fermiontwa.dynamics.internal.field.Meter;
import org.fermiontwa.dynamics.internal.field.Place;
import org.fermiontwa.dynamics.internal.field.VectorTable;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Formulas;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.state.internal.OrbitalShape;
import org.fermiontwa.state.internal.Orbitals;

/**
 * Potentials and density–density terms. They leave the densities fixed, so their flow is exactly ψ_r ← exp(−i v_r dt)
 * ψ_r.
 */
final class DensityFlow implements LocalFlow {
    private final Layout layout;
    private final VectorTable arrangement = new VectorTable();
    private final Meter meter;

    /** Rows are numbered through all blocks. */
    private final int[] firstRow;

    private final SlotRange potentials;
    private final int phases;
    private final Formulas formulas;

    static boolean takes(Polynomial local) {
        return Arrays.stream(local.alphabet()).allMatch(Variable::isDiagonal);
    }

    DensityFlow(Polynomial local, Layout layout) {
        this.layout = layout;
        firstRow = new int[layout.blocks() + 1];
        for (int block = 0; block < layout.blocks(); block++) {
            firstRow[block + 1] = firstRow[block] + layout.size(block);
        }
        int rows = firstRow[layout.blocks()];
        meter = Meter.forField(local, layout, arrangement);
        potentials = new SlotRange(arrangement.reserve(rows + rows % 2), rows + rows % 2);
        phases = arrangement.reserve(2 * potentials.count());
        Formulas.Builder sums = new Formulas.Builder();
        Field field = new Field(local, layout, arrangement, sums, meter::slotOf, 0);
        for (Place place : field.places()) {
            field.addEntry(sums, place, 1, 0).into(potentials.first() + firstRow[place.block()] + place.row());
        }
        formulas = sums.build();
    }

    @Override
    public boolean keepsRowsApart() {
        return true;
    }

    @Override
    public Meter meter() {
        return meter;
    }

    @Override
    public SlotRange field() {
        return potentials;
    }

    @Override
    public OrbitalShape.Demand demand() {
        return OrbitalShape.Demand.LEAST;
    }

    @Override
    public OnOrbitals on(Orbitals orbitals, Arena arena) {
        VectorTable.Bound table = arrangement.bind(arena);
        return new OnOrbitals() {
            @Override
            public VectorTable.Bound table() {
                return table;
            }

            @Override
            public void solve(double time, double dt) {
                table.freeze(time);
                table.evaluate(formulas);
                orbitals.store().phases(table.at(potentials.first()), potentials.count(), -dt, table.at(phases));
            }

            @Override
            public void apply(int block, int offset) {
                apply(block, offset, 0, 1);
            }

            @Override
            public void apply(int block, int offset, int part, int parts) {
                int from = PanelThreads.cut(layout.size(block), part, parts);
                int rows = PanelThreads.cut(layout.size(block), part + 1, parts) - from;
                int at = offset + 4 * from * orbitals.vector();
                orbitals.store().rotate(at, rows, table.at(phases + 2 * (firstRow[block] + from)));
            }
        };
    }

    @Override
    public String toString() {
        return "density phases";
    }
}
