package org.fermiontwa.dynamics.internal.kick;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.SymbolField;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.state.internal.Orbitals;

/** The direction {X, B} in which a kick moves points and orbitals of one space. Immutable. */
public final class KickFlow {
    private final Kick kick;
    private final SymbolField field;
    private final SymbolField bosonField;
    private final double size;

    /** −i h for each block that the kick acts on. */
    private final Map<Integer, RowMap> generators = new HashMap<>();

    KickFlow(Kick kick, Layout layout) {
        this.kick = kick;
        Polynomial symbol = kick.symbol();
        field = new SymbolField(symbol, layout);
        bosonField = new SymbolField(
                symbol.filterMonomials(word -> Variable.isBoson(word[0])),
                new Layout.Builder(0, layout.bosons()).build());
        Map<Integer, RowMap.Builder> builders = new HashMap<>();
        double[] squares = new double[Math.max(layout.modes(), layout.bosons())];
        symbol.forEachMonomial((word, re, im) -> {
            squares[Ladder.mode(Variable.first(word[0]))] += re * re + im * im;
            if (!Variable.isBoson(word[0])) {
                for (Layout.Entry stored : layout.entries(word[0])) {
                    Layout.Entry entry = stored.transposed();
                    int rows = 2 * layout.size(entry.block());
                    builders.computeIfAbsent(entry.block(), block -> new RowMap.Builder(rows, rows).defineAll())
                            .add(entry.row(), entry.column(), entry.sign() * im, -entry.sign() * re);
                }
            }
        });
        builders.forEach((block, builder) -> generators.put(block, builder.build()));
        size = Math.sqrt(Arrays.stream(squares).filter(sum -> sum > 0).max().orElse(1));
    }

    double time() {
        return kick.time();
    }

    /** About the largest rate at which it changes a variable of size 1. */
    double size() {
        return size;
    }

    /** Whether its rate grows with the bosons' amplitudes, which {@link #size} knows nothing of. */
    boolean scalesWithBosons() {
        return kick.symbol().degree() > 1;
    }

    /** {X, B} for each variable X of a point. */
    double[] rate(double[] point) {
        return rate(field, point);
    }

    private static double[] rate(SymbolField of, double[] point) {
        double[] rate = new double[point.length];
        of.evaluator().at(point, 0).flow(point, rate);
        return rate;
    }

    /** Modifies and returns a point, by adding {@code amount} times its rate. */
    public Coordinates apply(Coordinates point, double amount) {
        double[] rate = rate(point.data());
        Arrays.setAll(point.data(), k -> point.data()[k] + amount * rate[k]);
        return point;
    }

    /** The same for every lane of some orbitals. */
    public void apply(Orbitals orbitals, double amount) {
        Store store = orbitals.store();
        generators.forEach((block, generator) -> {
            for (int panel = 0; panel < orbitals.panels(block); panel++) {
                int at = orbitals.panel(block, panel);
                store.multiply(generator, at, orbitals.scratch());
                store.addScaled(at, at, amount, orbitals.scratch(), orbitals.panelLength(block));
            }
        });
        int vector = orbitals.vector();
        double[] amplitudes = new double[2 * orbitals.shape().layout().bosons()];
        for (int lane = 0; amplitudes.length > 0 && lane < vector; lane++) {
            int first = orbitals.bosons() + lane;
            Arrays.setAll(amplitudes, k -> store.get(first + k * vector));
            double[] rate = rate(bosonField, amplitudes);
            for (int k = 0; k < rate.length; k++) {
                store.set(first + k * vector, amplitudes[k] + amount * rate[k]);
            }
        }
        orbitals.moved();
    }
}
