package org.fermiontwa.state.internal;

import java.util.Arrays;
import org.fermiontwa.phasespace.internal.Slots;

/** Numbers that are linear in a point's variables, up to a constant. So they can be interpolated in time. */
public interface Reading {
    /** All variables, as a {@link org.fermiontwa.phasespace.internal.Layout} stores them. */
    Reading POINT = snapshot -> snapshot.point().data();

    /** The numbers, from the variables. */
    double[] of(Snapshot snapshot);

    /** The same for every lane, where orbitals offer a faster way. */
    default double[][] ofLanes(Orbitals orbitals) {
        double[][] all = new double[orbitals.batchSize()][];
        Arrays.setAll(all, lane -> of(orbitals.snapshot(lane)));
        return all;
    }

    /** (re, im) of each variable. */
    static Reading of(Slots slots) {
        return new Reading() {
            @Override
            public double[] of(Snapshot snapshot) {
                double[] values = new double[2 * slots.size()];
                snapshot.read(slots, values);
                return values;
            }

            @Override
            public double[][] ofLanes(Orbitals orbitals) {
                return orbitals.variables(slots);
            }
        };
    }
}
