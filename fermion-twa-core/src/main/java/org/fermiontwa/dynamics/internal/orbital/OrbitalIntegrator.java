package org.fermiontwa.dynamics.internal.orbital;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.dynamics.internal.Cores;
import org.fermiontwa.dynamics.internal.OrbitalWorker;
import org.fermiontwa.dynamics.internal.PanelThreads;
import org.fermiontwa.dynamics.internal.RungeKutta;
import org.fermiontwa.dynamics.internal.RungeKuttaPath;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.dynamics.internal.Stepper;
import org.fermiontwa.dynamics.internal.field.Field;
import org.fermiontwa.dynamics.internal.field.Meter;
import org.fermiontwa.dynamics.internal.field.Place;
import org.fermiontwa.dynamics.internal.field.VectorTable;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Coupler;
import org.fermiontwa.internal.kernel.Formulas;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.OrbitalShape;
import org.fermiontwa.state.internal.Start;

/**
 * The path for any polynomial H. With G = shift + AB† + BA†, the equation dG/dt = −i[h, G] holds if every column ψ of A
 * and B follows
 *
 * <pre>dψ/dt = −i h ψ,   h = ∂H/∂Gᵀ,   dβ/dt = −i ∂H/∂β*.</pre>
 *
 * Runge–Kutta steps solve that. The field h has only the entries whose variables H contains, so a slope costs those
 * entries times the columns, where the general path multiplies full matrices.
 */
public final class OrbitalIntegrator extends RungeKuttaPath {
    private final Layout layout;
    private final Cores cores;
    private final VectorTable arrangement = new VectorTable();
    private final Meter meter;
    private final int bosons;
    private final Formulas entries;
    private final Formulas bosonSlopes;
    private final Coupler[] couplers;

    public OrbitalIntegrator(Polynomial symbol, Layout layout, List<RungeKutta> schemes, Cores cores) {
        super(schemes);
        this.cores = cores;
        this.layout = layout;

        meter = Meter.forField(symbol, layout, arrangement);
        bosons = arrangement.reserve(2 * layout.bosons());
        Formulas.Builder formulas = new Formulas.Builder();
        Field field = new Field(symbol, layout, arrangement, formulas, meter::slotOf, bosons);
        Map<Integer, List<Place>> apart = field.places().stream()
                .filter(place -> !place.isDiagonal())
                .collect(Collectors.groupingBy(Place::block));
        couplers = new Coupler[layout.blocks()];
        Arrays.setAll(couplers, block -> compile(block, apart.getOrDefault(block, List.of()), field, formulas));
        entries = formulas.build();
        Formulas.Builder slopes = new Formulas.Builder();
        field.writeBosonSlopes(slopes, 0);
        bosonSlopes = slopes.build();
    }

    private Coupler compile(int block, List<Place> apart, Field field, Formulas.Builder formulas) {
        int size = layout.size(block);
        List<SortedMap<Integer, Integer>> slotsByColumn = Stream.<SortedMap<Integer, Integer>>generate(TreeMap::new)
                .limit(size)
                .toList();
        for (Place place : apart) {
            int slot = arrangement.reserve(2);
            field.addEntry(formulas, place, 1, 0).into(slot);
            field.addEntry(formulas, place, 0, -1).into(slot + 1);
            slotsByColumn.get(place.row()).put(place.column(), slot);
            slotsByColumn.get(place.column()).put(place.row(), slot);
        }
        int[] bounds = new int[2 * size + 1];
        for (int row = 0; row < size; row++) {
            bounds[2 * row + 1] =
                    bounds[2 * row] + slotsByColumn.get(row).headMap(row).size();
            bounds[2 * row + 2] = bounds[2 * row] + slotsByColumn.get(row).size();
        }
        return new Coupler(
                levels(block, field, formulas),
                bounds,
                slotsByColumn.stream()
                        .flatMap(row -> row.keySet().stream())
                        .mapToInt(k -> k)
                        .toArray(),
                slotsByColumn.stream()
                        .flatMap(row -> row.values().stream())
                        .mapToInt(k -> k)
                        .toArray());
    }

    /** The diagonal less its mean, which would only turn all orbitals by one phase, and shorten the steps. */
    private int[] levels(int block, Field field, Formulas.Builder formulas) {
        int size = layout.size(block);
        int first = arrangement.reserve(size);
        int mean = arrangement.reserve(1);
        int[] slots = IntStream.range(first, first + size).toArray();
        for (int row = 0; row < size; row++) {
            field.addEntry(formulas, new Place(block, row, row), 1, 0).into(slots[row]);
        }
        Arrays.stream(slots).forEach(slot -> formulas.add(1.0 / size, VectorTable.ONE, slot));
        formulas.into(mean);
        for (int slot : slots) {
            formulas.add(1, VectorTable.ONE, slot)
                    .add(-1, VectorTable.ONE, mean)
                    .into(slot);
        }
        return slots;
    }

    @Override
    public Worker<Segment> worker(Start start, long trajectories, Arena arena) {
        return new SlopeWorker(start, trajectories, arena);
    }

    @Override
    public String toString() {
        return "orbital steps";
    }

    private final class SlopeWorker extends OrbitalWorker<Segment> implements RungeKutta.Rate {
        private final VectorTable.Bound table = arrangement.bind(arena);
        private final PanelThreads threads = new PanelThreads(cores, orbitals);
        private final Stepper stepper =
                new Stepper(schemes.get(0), arena, orbitals.state(), orbitals.stateLength(), threads);
        private final int panelsLength = orbitals.bosons() - orbitals.state();
        private final int bosonsLength = orbitals.stateLength() - panelsLength;

        SlopeWorker(Start start, long trajectories, Arena arena) {
            super(
                    start,
                    trajectories,
                    arena,
                    new OrbitalShape.Demand(schemes.get(0).slopes(), 1));
        }

        @Override
        protected void cross(Segment segment) {
            stepper.cross(segment, schemes.get(segment.scheme()), this, () -> {
                stepper.addToIndicator(0, panelsLength, 1, indicators);
                stepper.addToIndicator(panelsLength, bosonsLength, sharedWeight(), indicators);
            });
        }

        @Override
        public void at(double time, int y, int slope) {
            Store store = orbitals.store();
            meter.begin(orbitals, table);
            int count = threads.available();
            int from = y - orbitals.state();
            threads.forAllPanels(
                    count, false, (block, panel, part) -> meter.add(orbitals, table, block, from + panel, part, count));
            meter.end(orbitals, table);
            store.copy(y + panelsLength, table.at(bosons), bosonsLength);
            table.freeze(time);
            table.evaluate(entries);
            table.evaluate(bosonSlopes, slope + panelsLength);
            int to = slope - orbitals.state();
            threads.forEachRun(count, false, (block, first, stride, panels, thread) -> {
                for (int k = 0; k < panels; k++) {
                    store.couple(couplers[block], table.at(0), from + first + k * stride, to + first + k * stride);
                }
            });
        }
    }
}
