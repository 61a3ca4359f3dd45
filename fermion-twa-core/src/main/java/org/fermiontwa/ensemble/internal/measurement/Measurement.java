package org.fermiontwa.ensemble.internal.measurement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fermiontwa.dynamics.DivergenceException;
import org.fermiontwa.ensemble.internal.problem.Quantity;
import org.fermiontwa.internal.SortedLongs;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Slots;
import org.fermiontwa.state.internal.Reading;
import org.fermiontwa.state.internal.Snapshot;

/** Quantities of one time, compiled for one space. Their components are laid end to end. Immutable. */
final class Measurement {
    private final Reading symbolVariables;
    private final List<Reading> readings = new ArrayList<>();
    private final boolean linear;
    private final List<ItemWriter> writers = new ArrayList<>();
    private final List<String> names;
    private final int[] offsets;

    @FunctionalInterface
    private interface ItemWriter {
        void measure(Snapshot snapshot, double[] variables, double time, double[] out, int offset);
    }

    /** A quantity, and the observable that it serves. */
    record Item(String name, Quantity quantity) {}

    /** The quantities must be symbols, momenta or functions; functions see points of {@code shown}. */
    Measurement(List<Item> items, Layout layout, Layout shown) {
        long[] variables = SortedLongs.distinct(items.stream()
                .flatMap(item -> item.quantity.symbols().stream())
                .flatMap(symbol -> symbol.parts().values().stream())
                .flatMapToLong(Terms::variables));
        symbolVariables = Reading.of(new Slots(layout, variables));
        readings.add(symbolVariables);
        linear = items.stream().noneMatch(item -> item.quantity instanceof Quantity.OfPoint);
        names = items.stream().map(Item::name).toList();
        offsets = new int[names.size() + 1];
        items.forEach(item -> {
            Quantity quantity = item.quantity;
            offsets[writers.size() + 1] = offsets[writers.size()] + quantity.size();
            if (!quantity.symbols().isEmpty()) {
                SymbolList compiled = new SymbolList(quantity.symbols(), variables);
                writers.add((snapshot, values, time, out, offset) -> compiled.evaluate(values, time, out, offset));
            } else if (!quantity.grids().isEmpty()) {
                List<MomentumReading> grids = quantity.grids().stream()
                        .map(grid -> new MomentumReading(grid, layout))
                        .toList();
                readings.addAll(grids);
                writers.add((snapshot, values, time, out, offset) -> {
                    Arrays.fill(out, offset, offset + quantity.size(), 0);
                    for (MomentumReading grid : grids) {
                        double[] occupations = snapshot.read(grid);
                        for (int k = 0; k < occupations.length; k++) {
                            out[offset + k] += occupations[k];
                        }
                    }
                });
            } else {
                Quantity.OfPoint function = (Quantity.OfPoint) quantity;
                writers.add((snapshot, values, time, out, offset) -> System.arraycopy(
                        function.evaluate(item.name, snapshot.point().in(shown), time),
                        0,
                        out,
                        offset,
                        quantity.size()));
            }
        });
    }

    int size() {
        return offsets[names.size()];
    }

    /** All that it reads from a snapshot, unless a function needs the whole point. */
    Optional<List<Reading>> readings() {
        return linear ? Optional.of(readings) : Optional.empty();
    }

    /** Writes every component from {@code offset}. */
    void measure(Snapshot snapshot, long trajectory, double time, double[] out, int offset) {
        double[] variables = snapshot.read(symbolVariables);
        for (int p = 0; p < writers.size(); p++) {
            writers.get(p).measure(snapshot, variables, time, out, offset + offsets[p]);
            for (int k = offset + offsets[p]; k < offset + offsets[p + 1]; k++) {
                requireFinite(out[k], names.get(p), trajectory, time);
            }
        }
    }

    static void requireFinite(double value, String name, long trajectory, double time) {
        // The square goes into the standard error, so it must be finite too.
        if (!Double.isFinite(value * value)) {
            throw new DivergenceException("The observable '" + name + "'", trajectory, time);
        }
    }
}
