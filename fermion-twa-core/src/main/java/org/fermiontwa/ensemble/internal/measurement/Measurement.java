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
    private final List<Compiled> compiled = new ArrayList<>();
    private final Layout shown;
    private final int size;
    private final boolean linear;

    /** A quantity has symbols or grids, or else is a function and has neither. */
    private record Compiled(Item item, SymbolList symbols, List<MomentumReading> grids) {}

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
        this.shown = shown;
        size = items.stream().mapToInt(item -> item.quantity.size()).sum();
        for (Item item : items) {
            List<MomentumReading> grids = item.quantity.grids().stream()
                    .map(grid -> new MomentumReading(grid, layout))
                    .toList();
            readings.addAll(grids);
            compiled.add(new Compiled(item, new SymbolList(item.quantity.symbols(), variables), grids));
        }
        linear = items.stream().noneMatch(item -> item.quantity instanceof Quantity.OfPoint);
    }

    int size() {
        return size;
    }

    /** All that it reads from a snapshot, unless a function needs the whole point. */
    Optional<List<Reading>> readings() {
        return linear ? Optional.of(readings) : Optional.empty();
    }

    /** Writes every component from {@code offset}. */
    void measure(Snapshot snapshot, long trajectory, double time, double[] out, int offset) {
        double[] variables = snapshot.read(symbolVariables);
        Arrays.fill(out, offset, offset + size, 0);
        int at = offset;
        for (Compiled next : compiled) {
            next.symbols.addTo(variables, time, out, at);
            for (MomentumReading grid : next.grids) {
                add(snapshot.read(grid), out, at);
            }
            if (next.item.quantity instanceof Quantity.OfPoint function) {
                add(function.evaluate(next.item.name, snapshot.point().in(shown), time), out, at);
            }
            for (int end = at + next.item.quantity.size(); at < end; at++) {
                requireFinite(out[at], next.item.name, trajectory, time);
            }
        }
    }

    private static void add(double[] values, double[] out, int offset) {
        for (int k = 0; k < values.length; k++) {
            out[offset + k] += values[k];
        }
    }

    static void requireFinite(double value, String name, long trajectory, double time) {
        // The square goes into the standard error, so it must be finite too.
        if (!Double.isFinite(value * value)) {
            throw new DivergenceException("The observable '" + name + "'", trajectory, time);
        }
    }
}
