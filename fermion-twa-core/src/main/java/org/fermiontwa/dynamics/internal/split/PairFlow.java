package org.fermiontwa.dynamics.internal.split;

import java.util.List;
import java.util.stream.Stream;
import org.fermiontwa.dynamics.internal.RungeKutta;
import org.fermiontwa.dynamics.internal.Stepper;
import org.fermiontwa.dynamics.internal.field.Meter;
import org.fermiontwa.dynamics.internal.field.Place;
import org.fermiontwa.dynamics.internal.field.VectorTable;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.OrbitalShape;
import org.fermiontwa.state.internal.Orbitals;

/**
 * Terms that couple rows in pairs, such as the conversion of two fermions into a boson. The pairs' own entries obey a
 * small closed system; one Runge–Kutta step on that gives a 2×2 unitary per pair, which is then applied to the
 * orbitals.
 */
record PairFlow(RowPairs pairs, VectorTable arrangement, Meter meter, PairEquations equations) implements LocalFlow {
    private static final RungeKutta METHOD = RungeKutta.SIXTH;

    static PairFlow of(Polynomial local, Layout layout, RowPairs pairs) {
        VectorTable arrangement = new VectorTable();
        List<Place> wanted = pairs.places().stream()
                .flatMap(rows -> Stream.of(rows, rows.upperCorner(), rows.lowerCorner()))
                .toList();
        Meter meter = new Meter(layout, wanted, arrangement);
        return new PairFlow(pairs, arrangement, meter, new PairEquations(local, layout, pairs, meter, arrangement));
    }

    @Override
    public SlotRange field() {
        return equations.field();
    }

    @Override
    public OrbitalShape.Demand demand() {
        return new OrbitalShape.Demand(1, 3);
    }

    @Override
    public OnOrbitals on(Orbitals orbitals, Arena arena) {
        return new Rotations(orbitals, arena);
    }

    @Override
    public String toString() {
        return "pair rotations";
    }

    private final class Rotations implements OnOrbitals, RungeKutta.Rate {
        private final Orbitals orbitals;
        private final VectorTable.Bound table;
        private final int state;
        private final Stepper stepper;

        Rotations(Orbitals orbitals, Arena arena) {
            this.orbitals = orbitals;
            table = arrangement.bind(arena);
            int length = equations.length() * orbitals.vector();
            state = arena.reserve(length);
            stepper = new Stepper(METHOD, arena, state, length);
        }

        @Override
        public VectorTable.Bound table() {
            return table;
        }

        @Override
        public void solve(double time, double dt) {
            Store store = orbitals.store();
            int bosons = state + equations.bosons() * orbitals.vector();
            int bosonsLength = 2 * orbitals.shape().layout().bosons() * orbitals.vector();
            table.freeze(time);
            equations.start(table, state);
            store.copy(orbitals.bosons(), bosons, bosonsLength);
            stepper.step(METHOD, this, time, dt);
            store.copy(bosons, orbitals.bosons(), bosonsLength);
            equations.finish(store, table, state);
        }

        @Override
        public void at(double time, int y, int slope) {
            equations.slope(orbitals.store(), table, y, slope);
        }

        @Override
        public void apply(int block, int offset) {
            int unitaries = equations.unitaries() + PairEquations.UNITARY_SLOTS * pairs.firstPair()[block];
            orbitals.store().mix(offset, pairs.first()[block], pairs.second()[block], table.at(unitaries));
        }
    }
}
