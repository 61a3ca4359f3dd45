package org.fermiontwa.phasespace.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fermiontwa.operator.internal.Ladder;

/** An ascending list of variables, with the places where a layout stores each. */
public final class Slots {
    private final Layout layout;
    private final long[] variables;
    private final Stored[] stored;
    /** For each boson slot: the slot, the place of Re β, and the sign of Im β. */
    private final int[] bosons;

    /** Within one block: slot {@code slots[k]} equals {@code signs[k] · G[rows[k], columns[k]]}. */
    public record Stored(int[] slots, int[] rows, int[] columns, int[] signs) {}

    public Slots(Layout layout, long[] variables) {
        this.layout = layout;
        this.variables = variables;
        Arrays.stream(variables).forEach(layout::requireHolds);
        bosons = IntStream.range(0, variables.length)
                .filter(slot -> Variable.isBoson(variables[slot]))
                .flatMap(slot -> IntStream.of(
                        slot, 2 * Ladder.mode(Variable.first(variables[slot])), Long.signum(variables[slot])))
                .toArray();
        int[] counts = new int[layout.blocks()];
        for (long variable : variables) {
            if (!Variable.isBoson(variable)) {
                counts[layout.blockOf(Variable.first(variable))]++;
            }
        }
        stored = Arrays.stream(counts)
                .mapToObj(count -> new Stored(new int[count], new int[count], new int[count], new int[count]))
                .toArray(Stored[]::new);
        for (int slot = variables.length - 1; slot >= 0; slot--) {
            if (!Variable.isBoson(variables[slot])) {
                Layout.Entry entry = layout.entries(variables[slot]).get(0);
                Stored in = stored[entry.block()];
                int k = --counts[entry.block()];
                in.slots[k] = slot;
                in.rows[k] = entry.row();
                in.columns[k] = entry.column();
                in.signs[k] = entry.sign();
            }
        }
    }

    public int size() {
        return variables.length;
    }

    public Stored stored(int block) {
        return stored[block];
    }

    /** Overwrites {@code values} with (re, im) of each variable at a point. */
    public void read(double[] point, double[] values) {
        for (int block = 0; block < stored.length; block++) {
            Stored in = stored[block];
            for (int k = 0; k < in.slots.length; k++) {
                values[2 * in.slots[k]] = in.signs[k] * point[layout.real(block, in.rows[k], in.columns[k])];
                values[2 * in.slots[k] + 1] = in.signs[k] * point[layout.imaginary(block, in.rows[k], in.columns[k])];
            }
        }
        readBosons(point, layout.boson(0), values);
    }

    /** Fills the boson slots from (re, im) pairs that start at {@code offset}. */
    public void readBosons(double[] amplitudes, int offset, double[] values) {
        for (int k = 0; k < bosons.length; k += 3) {
            values[2 * bosons[k]] = amplitudes[offset + bosons[k + 1]];
            values[2 * bosons[k] + 1] = bosons[k + 2] * amplitudes[offset + bosons[k + 1] + 1];
        }
    }

    /** Writes the derivatives of a real symbol into a field: h_qp = ∂H/∂G_pq. Other entries stay as they are. */
    public void writeField(double[] derivatives, Coordinates field) {
        for (int block = 0; block < stored.length; block++) {
            Stored in = stored[block];
            for (int k = 0; k < in.slots.length; k++) {
                double re = in.signs[k] * derivatives[2 * in.slots[k]];
                double im = in.signs[k] * derivatives[2 * in.slots[k] + 1];
                field.setHermitian(block, in.columns[k], in.rows[k], re, im);
                if (layout.isDoubled(block)) {
                    field.setHermitian(
                            block,
                            layout.row(-layout.ladder(block, in.rows[k])),
                            layout.row(-layout.ladder(block, in.columns[k])),
                            -re,
                            -im);
                }
            }
        }
        // The field of a boson is ∂H/∂β*, and the conjugates come first.
        for (int k = 0; k < bosons.length && bosons[k + 2] < 0; k += 3) {
            field.data()[layout.boson(0) + bosons[k + 1]] = derivatives[2 * bosons[k]];
            field.data()[layout.boson(0) + bosons[k + 1] + 1] = derivatives[2 * bosons[k] + 1];
        }
    }
}
