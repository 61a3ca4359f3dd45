package org.fermiontwa.dynamics.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fermiontwa.dynamics.internal.kick.Perturbed;
import org.fermiontwa.internal.SortedLongs;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Slots;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.state.internal.Snapshot;

/** The variables by which errors are judged: every occupation and boson, and a near and a far coherence of each row. */
final class Gauge {
    /** A reading starts with the position of its derivatives, and with their resolution. */
    private static final int HEADER = 2;

    private final Slots slots;

    Gauge(Layout layout) {
        LongStream.Builder variables = LongStream.builder();
        for (int block = 0; block < layout.blocks(); block++) {
            int size = layout.size(block);
            for (int row = 0; row < size; row++) {
                for (int distance : new int[] {0, 1, size / 2 + 1}) {
                    int x = -layout.ladder(block, row);
                    int y = layout.ladder(block, (row + distance) % size);
                    if (x != y) {
                        variables.add(Variable.of(Math.min(x, y), Math.max(x, y)));
                    }
                }
            }
        }
        IntStream.range(0, layout.bosons()).forEach(mode -> variables.add(Variable.boson(Ladder.boson(mode))));
        slots = new Slots(layout, SortedLongs.distinct(variables.build()));
    }

    /** The variables, and their derivatives if the snapshot has any, in the form that {@link #distance} takes. */
    double[] read(Snapshot snapshot) {
        double[] variables = variables(snapshot);
        double[] derivatives = {};
        double resolution = 0;
        if (snapshot instanceof Perturbed perturbed) {
            derivatives = perturbed.relativeDerivatives(this::variables);
            resolution = perturbed.resolution();
        }
        int split = HEADER + variables.length;
        double[] reading = Arrays.copyOf(new double[] {split, resolution}, split + derivatives.length);
        System.arraycopy(variables, 0, reading, HEADER, variables.length);
        System.arraycopy(derivatives, 0, reading, split, derivatives.length);
        return reading;
    }

    double[] variables(Snapshot snapshot) {
        double[] values = new double[2 * slots.size()];
        snapshot.read(slots, values);
        return values;
    }

    /** The largest difference between readings that the steps are to blame for; infinite if one is not finite. */
    static double distance(double[] first, double[] second) {
        double worst = 0;
        for (int k = HEADER; k < first.length; k++) {
            worst = Math.max(worst, Math.abs(first[k] - second[k]) - (k < first[0] ? 0 : first[1]));
        }
        return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
    }
}
