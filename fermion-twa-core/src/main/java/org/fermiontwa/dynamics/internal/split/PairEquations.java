package org.fermiontwa.dynamics.internal.split;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.RungeKutta;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.CompiledSymbol;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Slots;
import org.fermiontwa.phasespace.internal.Variable;

/**
 * The closed equations of 2×2 blocks g₀ + g·σ and bosons under a local symbol, whose field on a block is b₀ + b·σ. With
 * the propagator written exp(−iθ)(w − i v·σ):
 *
 * <pre>g' = 2 b×g,   w' = −b·v,   v' = w b + b×v,   θ' = b₀,   β' = −i ∂H/∂β*.</pre>
 *
 * The state holds (g₀, g, w, v, θ) for each pair and then the bosons. Not thread-safe.
 */
final class PairEquations implements RungeKutta.Rate {
    static final int STRIDE = 9;
    static final int ROTATION = 4;
    static final int ANGLE = 8;

    private final Slots slots;
    private final CompiledSymbol symbol;
    private final Place[] reads;
    private final Place[] writes;
    private final int bosonOffset;
    private final double[] weights;
    private final double[] values;
    private final double[] derivatives;
    private final double[] field;

    /** A slot that equals trace · g₀ + x g_x + z g_z − i y g_y of the pair that starts at {@code at}. */
    private record Place(int slot, int at, double trace, double x, double y, double z) {}

    PairEquations(Polynomial local, Layout layout, RowPairs pairs) {
        int[] variables = local.alphabet();
        slots = new Slots(layout, variables);
        symbol = new CompiledSymbol(local, variables);
        List<List<Place>> places = IntStream.range(0, variables.length)
                .filter(slot -> !Variable.isBoson(variables[slot]))
                .mapToObj(slot -> layout.entries(variables[slot]).stream()
                        .map(entry -> place(slot, entry, pairs))
                        .toList())
                .toList();
        reads = places.stream().map(all -> all.get(0)).toArray(Place[]::new);
        writes = places.stream().flatMap(List::stream).toArray(Place[]::new);
        bosonOffset = STRIDE * pairs.count();
        weights = new double[symbol.drives()];
        values = new double[2 * variables.length];
        derivatives = new double[values.length];
        field = new double[bosonOffset + 2 * layout.bosons()];
    }

    private static Place place(int slot, Layout.Entry entry, RowPairs pairs) {
        int pair = pairs.pairOfRow()[entry.block()][entry.row()];
        int first = pairs.first()[entry.block()][pair];
        int at = STRIDE * (pairs.firstPair()[entry.block()] + pair);
        int sign = entry.sign();
        int side = entry.row() == first ? sign : -sign;
        if (first == pairs.second()[entry.block()][pair]) {
            // A lone row has g = 0 and twice the weight in b₀; its g₀ is stored halved to match.
            return new Place(slot, at, 2 * sign, 0, 0, 0);
        }
        return entry.row() == entry.column()
                ? new Place(slot, at, sign, 0, 0, side)
                : new Place(slot, at, 0, sign, side, 0);
    }

    int length() {
        return field.length;
    }

    double[] lastField() {
        return field.clone();
    }

    int bosonOffset() {
        return bosonOffset;
    }

    /** Fixes the drives for the next step. */
    void freeze(double time) {
        symbol.weigh(time, weights);
    }

    @Override
    public void at(double time, double[] data, int state, int slope) {
        findField(data, state);
        for (int at = 0; at < bosonOffset; at += STRIDE) {
            double bx = field[at + 1];
            double by = field[at + 2];
            double bz = field[at + 3];
            int y = state + at;
            double gx = data[y + 1];
            double gy = data[y + 2];
            double gz = data[y + 3];
            double w = data[y + 4];
            double vx = data[y + 5];
            double vy = data[y + 6];
            double vz = data[y + 7];
            int out = slope + at;
            data[out + 1] = 2 * (by * gz - bz * gy);
            data[out + 2] = 2 * (bz * gx - bx * gz);
            data[out + 3] = 2 * (bx * gy - by * gx);
            data[out + 4] = -bx * vx - by * vy - bz * vz;
            data[out + 5] = w * bx + by * vz - bz * vy;
            data[out + 6] = w * by + bz * vx - bx * vz;
            data[out + 7] = w * bz + bx * vy - by * vx;
            data[out + ANGLE] = field[at];
        }
        for (int at = bosonOffset; at < field.length; at += 2) {
            data[slope + at] = field[at + 1];
            data[slope + at + 1] = -field[at];
        }
    }

    /** b = ½ ∂H/∂g. */
    private void findField(double[] data, int state) {
        for (Place p : reads) {
            int y = state + p.at;
            values[2 * p.slot] = p.trace * data[y] + p.x * data[y + 1] + p.z * data[y + 3];
            values[2 * p.slot + 1] = -p.y * data[y + 2];
        }
        slots.readBosons(data, state + bosonOffset, values);
        symbol.differentiate(values, weights, derivatives);
        Arrays.fill(field, 0);
        for (Place p : writes) {
            double re = derivatives[2 * p.slot] / 2;
            field[p.at] += p.trace * re;
            field[p.at + 1] += p.x * re;
            field[p.at + 2] += p.y * derivatives[2 * p.slot + 1] / 2;
            field[p.at + 3] += p.z * re;
        }
        slots.writeBosonField(derivatives, field, bosonOffset);
    }
}
