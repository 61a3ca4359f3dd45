package org.fermiontwa.dynamics.internal.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.internal.kernel.Formulas;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;

/**
 * The derivatives of a real symbol as terms of {@link Formulas}: the entries h_qp = ∂H/∂G_pq, and the forces ∂H/∂β*.
 * Every term is a coefficient, times a drive, times one value in the table. Not thread-safe.
 */
public final class Field {
    private static final Value UNIT = new Value(1, VectorTable.ONE, 0);

    private final Layout layout;
    private final VectorTable table;
    private final Formulas.Builder formulas;
    private final ToIntFunction<Place> slots;
    private final int bosons;
    private final Map<List<Long>, Value> products = new HashMap<>();
    private final SortedMap<Place, List<Term>> entries = new TreeMap<>();
    private final Map<Integer, List<Term>> forces = new HashMap<>();

    /** reSign · x[slot] + i imSign · x[slot + 1]. */
    private record Value(int reSign, int slot, int imSign) {}

    private record Term(double re, double im, int drive, Value value) {}

    /**
     * Adds the products that the derivatives need to {@code formulas}.
     *
     * @param slots where the table has each entry of G
     * @param bosons the slot from which it has (re, im) of each boson
     */
    public Field(
            Polynomial symbol,
            Layout layout,
            VectorTable table,
            Formulas.Builder formulas,
            ToIntFunction<Place> slots,
            int bosons) {
        this.layout = layout;
        this.table = table;
        this.formulas = formulas;
        this.slots = slots;
        this.bosons = bosons;
        symbol.parts().forEach((drive, terms) -> {
            int weight = table.slotOf(drive);
            terms.forEachMonomial((word, re, im) -> {
                Checks.checkInterrupt();
                for (int k = 0; k < word.length; k++) {
                    differentiate(word, k, re, im, weight);
                }
            });
        });
    }

    private void differentiate(long[] word, int position, double re, double im, int drive) {
        long variable = word[position];
        if (!Variable.isBoson(variable)) {
            for (Layout.Entry entry : layout.entries(variable)) {
                if (entry.column() <= entry.row()) {
                    entries.computeIfAbsent(Place.of(entry), place -> new ArrayList<>())
                            .add(new Term(entry.sign() * re, entry.sign() * im, drive, others(word, position)));
                }
            }
        } else if (Variable.first(variable) < 0) {
            forces.computeIfAbsent(Ladder.mode(Variable.first(variable)), mode -> new ArrayList<>())
                    .add(new Term(re, im, drive, others(word, position)));
        }
    }

    private Value others(long[] word, int omitted) {
        return word.length == 1 ? UNIT : product(Variable.without(word, omitted));
    }

    private Value product(long[] factors) {
        long last = factors[factors.length - 1];
        if (factors.length == 1) {
            return variable(last);
        }
        // The two halves of a variable cancel in its hash code, so the key holds them mixed.
        List<Long> key = Arrays.stream(factors).mapToObj(RandomStream::mix).toList();
        Value value = products.get(key);
        if (value == null) {
            value = multiply(product(Variable.without(factors, factors.length - 1)), variable(last));
            products.put(key, value);
        }
        return value;
    }

    private Value variable(long variable) {
        if (Variable.isBoson(variable)) {
            int ladder = Variable.first(variable);
            return new Value(1, bosons + 2 * Ladder.mode(ladder), Integer.signum(ladder));
        }
        Layout.Entry entry = layout.entries(variable).get(0);
        return new Value(
                entry.sign(),
                slots.applyAsInt(Place.of(entry)),
                entry.sign() * Integer.compare(entry.column(), entry.row()));
    }

    private Value multiply(Value a, Value b) {
        int slot = table.reserve(2);
        formulas.add(a.reSign * b.reSign, a.slot, b.slot)
                .add(-a.imSign * b.imSign, a.slot + 1, b.slot + 1)
                .into(slot);
        formulas.add(a.reSign * b.imSign, a.slot, b.slot + 1)
                .add(a.imSign * b.reSign, a.slot + 1, b.slot)
                .into(slot + 1);
        return new Value(1, slot, 1);
    }

    /** The entries of h that the symbol gives, ascending. */
    public Set<Place> places() {
        return entries.keySet();
    }

    /** Adds the real part of (re + i im) · h[place] to the current sum of {@code sum}, and returns that. */
    public Formulas.Builder addEntry(Formulas.Builder sum, Place place, double re, double im) {
        return add(sum, entries.getOrDefault(place, List.of()), re, im);
    }

    /** Writes formulas for (re, im) of each dβ/dt = −i ∂H/∂β*, into the slots from {@code first}. */
    public void writeBosonSlopes(Formulas.Builder slopes, int first) {
        for (int mode = 0; mode < layout.bosons(); mode++) {
            List<Term> force = forces.getOrDefault(mode, List.of());
            add(slopes, force, 0, -1).into(first + 2 * mode);
            add(slopes, force, -1, 0).into(first + 2 * mode + 1);
        }
    }

    private static Formulas.Builder add(Formulas.Builder sum, List<Term> terms, double re, double im) {
        for (Term term : terms) {
            sum.add((re * term.re - im * term.im) * term.value.reSign, term.drive, term.value.slot);
            sum.add(-(re * term.im + im * term.re) * term.value.imSign, term.drive, term.value.slot + 1);
        }
        return sum;
    }
}
