package org.fermiontwa.dynamics.internal;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fermiontwa.dynamics.internal.kick.Perturbed;
import org.fermiontwa.internal.SortedLongs;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Slots;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.state.internal.Snapshot;

/**
 * The distance between two solutions: the largest difference in any of some variables. Reading all of G would cost more
 * than a step, so they are every occupation and boson, and a near and a far coherence in each row.
 */
public final class ErrorNorm {
    private final Slots slots;

    /**
     * What the norm reads of one solution at one time.
     *
     * @param derivatives those of the variables by any kicks, in units that make their errors relative ones
     * @param resolution the error of the derivatives that no shorter steps would remove
     */
    record Values(double[] variables, double[] derivatives, double resolution) {
        /** The largest difference that the steps are to blame for; infinite if one is not finite. */
        double distance(Values other) {
            double worst = Math.max(
                    largestDifference(variables, other.variables),
                    largestDifference(derivatives, other.derivatives) - resolution);
            return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
        }
    }

    ErrorNorm(Layout layout) {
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

    Values read(Snapshot snapshot) {
        return snapshot instanceof Perturbed perturbed
                ? new Values(
                        variables(snapshot), perturbed.relativeDerivatives(this::variables), perturbed.resolution())
                : new Values(variables(snapshot), new double[0], 0);
    }

    double[] variables(Snapshot snapshot) {
        double[] values = new double[2 * slots.size()];
        snapshot.read(slots, values);
        return values;
    }

    static double largestDifference(double[] first, double[] second) {
        double largest = 0;
        for (int k = 0; k < first.length; k++) {
            largest = Math.max(largest, Math.abs(first[k] - second[k]));
        }
        return largest;
    }
}
