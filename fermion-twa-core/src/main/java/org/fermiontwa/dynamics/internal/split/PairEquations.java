package org.fermiontwa.dynamics.internal.split;

import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.field.Field;
import org.fermiontwa.dynamics.internal.field.Meter;
import org.fermiontwa.dynamics.internal.field.Place;
import org.fermiontwa.dynamics.internal.field.VectorTable;
import org.fermiontwa.internal.kernel.Formulas;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;

/**
 * The closed equations of 2×2 blocks of G and of bosons under a local symbol, whose field on a block is b₀ + b·σ. With
 * the propagator written exp(−iθ)(w − i v·σ):
 *
 * <pre>G' = −i[b·σ, G],   w' = −b·v,   v' = w b + b×v,   θ' = b₀,   β' = −i ∂H/∂β*.</pre>
 *
 * Rounding is least near 0, so w and the propagator are held less 1. A point of these equations has the slots below for
 * each pair, then every θ, and then the bosons. Immutable.
 */
final class PairEquations {
    private static final int UPPER = 0;
    private static final int LOWER = 1;
    private static final int COHERENCE_RE = 2;
    private static final int COHERENCE_IM = 3;
    private static final int W = 4;
    private static final int V = 5;
    private static final int PAIR_SLOTS = 8;

    private static final int X = 0;
    private static final int Y = 1;
    private static final int Z = 2;
    private static final int AXES = 3;

    static final int UNITARY_SLOTS = 8;

    private final int count;
    private final int point;
    private final int length;
    private final LocalFlow.SlotRange field;
    private final int phases;
    private final int unitaries;
    private final int temporaries;
    private final Formulas start;
    private final Formulas fields;
    private final Formulas slopes;
    private final Formulas finish;

    PairEquations(Polynomial local, Layout layout, RowPairs pairs, Meter meter, VectorTable arrangement) {
        count = pairs.count();
        length = (bosons() + 2 * layout.bosons() + 1) / 2 * 2;
        point = arrangement.reserve(length);
        field = new LocalFlow.SlotRange(arrangement.reserve((AXES + 1) * count), (AXES + 1) * count);
        phases = arrangement.reserve(2 * count);
        unitaries = arrangement.reserve(UNITARY_SLOTS * count);
        temporaries = arrangement.reserve(4);
        Formulas.Builder starting = new Formulas.Builder();
        Formulas.Builder deriving = new Formulas.Builder();
        Formulas.Builder moving = new Formulas.Builder();
        Formulas.Builder finishing = new Formulas.Builder();
        Field derivatives =
                new Field(local, layout, arrangement, deriving, place -> slotOf(place, pairs), point + bosons());
        List<Place> all = pairs.places();
        for (int pair = 0; pair < count; pair++) {
            writeStart(starting, pair, all.get(pair), meter);
            writeField(deriving, pair, all.get(pair), derivatives);
            writeSlopes(moving, pair);
            writeUnitary(finishing, pair);
        }
        derivatives.writeBosonSlopes(moving, bosons());
        start = starting.build();
        fields = deriving.build();
        slopes = moving.build();
        finish = finishing.build();
    }

    private int angles() {
        return PAIR_SLOTS * count;
    }

    /** The position of the bosons in a point. */
    int bosons() {
        return angles() + count;
    }

    /** The slots of a point. */
    int length() {
        return length;
    }

    LocalFlow.SlotRange field() {
        return field;
    }

    /** The slot of the first pair's propagator. */
    int unitaries() {
        return unitaries;
    }

    private int slotOf(Place place, RowPairs pairs) {
        int pair = pairs.pairOfRow()[place.block()][place.row()];
        boolean first = place.row() == pairs.first()[place.block()][pair];
        return point
                + PAIR_SLOTS * (pairs.firstPair()[place.block()] + pair)
                + (place.isDiagonal() ? first ? UPPER : LOWER : COHERENCE_RE);
    }

    /** The slot of a component of b; b₀ comes after the axes. */
    private int b(int pair, int axis) {
        return field.first() + (AXES + 1) * pair + axis;
    }

    private void writeStart(Formulas.Builder out, int pair, Place rows, Meter meter) {
        int at = PAIR_SLOTS * pair;
        // A lone row is its own partner, and has no coherence.
        int apart = rows.isDiagonal() ? 0 : 1;
        out.add(1, VectorTable.ONE, meter.slotOf(rows.upperCorner())).into(at + UPPER);
        out.add(1, VectorTable.ONE, meter.slotOf(rows.lowerCorner())).into(at + LOWER);
        out.add(apart, VectorTable.ONE, meter.slotOf(rows)).into(at + COHERENCE_RE);
        out.add(apart, VectorTable.ONE, meter.slotOf(rows) + 1).into(at + COHERENCE_IM);
        out.into(at + W);
        IntStream.range(0, AXES).forEach(axis -> out.into(at + V + axis));
        out.into(angles() + pair);
    }

    private void writeField(Formulas.Builder out, int pair, Place rows, Field h) {
        int apart = rows.isDiagonal() ? 0 : 1;
        h.addEntry(out, rows, apart, 0).into(b(pair, X));
        h.addEntry(out, rows, 0, apart).into(b(pair, Y));
        h.addEntry(h.addEntry(out, rows.upperCorner(), 0.5, 0), rows.lowerCorner(), -0.5, 0)
                .into(b(pair, Z));
        h.addEntry(h.addEntry(out, rows.upperCorner(), 0.5, 0), rows.lowerCorner(), 0.5, 0)
                .into(b(pair, AXES));
    }

    private void writeSlopes(Formulas.Builder out, int pair) {
        int to = PAIR_SLOTS * pair;
        int at = point + to;
        int bx = b(pair, X);
        int by = b(pair, Y);
        int bz = b(pair, Z);
        out.add(-2, bx, at + COHERENCE_IM).add(-2, by, at + COHERENCE_RE).into(to + UPPER);
        out.add(2, bx, at + COHERENCE_IM).add(2, by, at + COHERENCE_RE).into(to + LOWER);
        out.add(1, by, at + UPPER)
                .add(-1, by, at + LOWER)
                .add(2, bz, at + COHERENCE_IM)
                .into(to + COHERENCE_RE);
        out.add(1, bx, at + UPPER)
                .add(-1, bx, at + LOWER)
                .add(-2, bz, at + COHERENCE_RE)
                .into(to + COHERENCE_IM);
        out.add(-1, bx, at + V + X)
                .add(-1, by, at + V + Y)
                .add(-1, bz, at + V + Z)
                .into(to + W);
        for (int axis = 0; axis < AXES; axis++) {
            int next = (axis + 1) % AXES;
            int last = (axis + 2) % AXES;
            out.add(1, VectorTable.ONE, b(pair, axis))
                    .add(1, at + W, b(pair, axis))
                    .add(1, b(pair, next), at + V + last)
                    .add(-1, b(pair, last), at + V + next)
                    .into(to + V + axis);
        }
        out.add(1, VectorTable.ONE, b(pair, AXES)).into(angles() + pair);
    }

    /** The step leaves w² + v² = 1 + δ with a tiny δ, which (1 + δ)^(−1/2) ≈ 1 − δ/2 + 3δ²/8 takes out. */
    private void writeUnitary(Formulas.Builder out, int pair) {
        int w = point + PAIR_SLOTS * pair + W;
        int v = point + PAIR_SLOTS * pair + V;
        int excess = temporaries;
        int scale = temporaries + 1;
        int cos = temporaries + 2;
        int sin = temporaries + 3;
        out.add(2, VectorTable.ONE, w).add(1, w, w);
        IntStream.range(v, v + AXES).forEach(slot -> out.add(1, slot, slot));
        out.into(excess);
        out.add(-0.5, VectorTable.ONE, excess).add(0.375, excess, excess).into(scale);
        // The product of the scale and the phase, which are both held less 1, and so is its real part.
        int phase = phases + 2 * pair;
        out.add(1, scale, phase)
                .add(1, VectorTable.ONE, scale)
                .add(1, VectorTable.ONE, phase)
                .into(cos);
        out.add(1, scale, phase + 1).add(1, VectorTable.ONE, phase + 1).into(sin);
        // For each entry of w − i v·σ: the sign and slot of its real part, and of its imaginary part.
        int[][] entries = {{1, w, -1, v + Z}, {-1, v + Y, -1, v + X}, {1, v + Y, -1, v + X}, {1, w, 1, v + Z}};
        int to = unitaries + UNITARY_SLOTS * pair;
        for (int[] entry : entries) {
            int diagonal = entry[1] == w ? 1 : 0;
            out.add(entry[0], entry[1], cos)
                    .add(-entry[2], entry[3], sin)
                    .add(diagonal, VectorTable.ONE, cos)
                    .add(entry[0], VectorTable.ONE, entry[1])
                    .into(to++);
            out.add(entry[0], entry[1], sin)
                    .add(entry[2], entry[3], cos)
                    .add(diagonal, VectorTable.ONE, sin)
                    .add(entry[2], VectorTable.ONE, entry[3])
                    .into(to++);
        }
    }

    /** Writes the fermions' part of a point at {@code y}, from the meter's sums. */
    void start(VectorTable.Bound table, int y) {
        table.evaluate(start, y);
    }

    void slope(Store store, VectorTable.Bound table, int y, int slope) {
        read(store, table, y);
        table.evaluate(fields);
        table.evaluate(slopes, slope);
    }

    /** Writes the {@link #unitaries} of the point at {@code y}. */
    void finish(Store store, VectorTable.Bound table, int y) {
        read(store, table, y);
        store.phases(table.at(point + angles()), count, -1, table.at(phases));
        table.evaluate(finish);
    }

    private void read(Store store, VectorTable.Bound table, int y) {
        store.copy(y, table.at(point), table.at(length) - table.at(0));
    }
}
