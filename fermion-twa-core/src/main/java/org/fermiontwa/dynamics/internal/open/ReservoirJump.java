package org.fermiontwa.dynamics.internal.open;

import java.util.ArrayList;
import java.util.List;
import org.fermiontwa.operator.internal.Jump;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.internal.Layout;

/**
 * A jump that is linear in c or in c†. It empties or fills one orbital of a block. In a doubled block it does both:
 * what it takes from the rows of c it gives to those of c†.
 */
record ReservoirJump(double rate, int modulation, int[] modes, int block, List<Orbital> orbitals)
        implements MappedJump {
    /** A unit vector u, as (re, im) on some rows. It is l* for L = Σ l_p Ψ_p, and g for L = Σ g_p Ψ†_p, which fills. */
    record Orbital(int[] rows, double[] amplitudes, boolean fills) {}

    static ReservoirJump of(Jump jump, int modulation, Layout layout) {
        Terms terms = jump.terms();
        double squares = terms.sumOfSquares();
        List<Orbital> orbitals = new ArrayList<>(1);
        for (boolean fills : new boolean[] {false, true}) {
            int sign = fills ? -1 : 1;
            if (layout.row(sign * terms.letter(0, 0)) < 0) {
                continue;
            }
            int[] rows = new int[terms.size()];
            double[] amplitudes = new double[2 * rows.length];
            for (int term = 0; term < rows.length; term++) {
                rows[term] = layout.row(sign * terms.letter(term, 0));
                amplitudes[2 * term] = terms.re(term) / Math.sqrt(squares);
                amplitudes[2 * term + 1] = -sign * terms.im(term) / Math.sqrt(squares);
            }
            orbitals.add(new Orbital(rows, amplitudes, fills));
        }
        return new ReservoirJump(
                jump.rate() * squares,
                modulation,
                terms.letters().map(Ladder::mode).toArray(),
                layout.blockOf(terms.letter(0, 0)),
                orbitals);
    }
}
