package org.fermiontwa.dynamics.internal;

import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.kick.Perturbed;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Slots;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.state.internal.Snapshot;

/** The variables by which errors are judged: every occupation and boson, and a near and a far coherence of each row. */
final class Gauge {
    private final Slots slots;

    Gauge(Layout layout) {
        IntStream.Builder variables = IntStream.builder();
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
        slots = new Slots(layout, variables.build().distinct().sorted().toArray());
    }

    /** With their derivatives, if the snapshot has any. */
    double[] read(Snapshot snapshot) {
        return snapshot instanceof Perturbed perturbed
                ? perturbed.withDerivatives(this::variables)
                : variables(snapshot);
    }

    private double[] variables(Snapshot snapshot) {
        double[] reading = new double[2 * slots.size()];
        snapshot.read(slots, reading);
        return reading;
    }

    /** The largest difference between readings; infinite if one is not finite. */
    static double distance(double[] first, double[] second) {
        double worst = 0;
        for (int k = 0; k < first.length; k++) {
            worst = Math.max(worst, Math.abs(first[k] - second[k]));
        }
        return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
    }
}
