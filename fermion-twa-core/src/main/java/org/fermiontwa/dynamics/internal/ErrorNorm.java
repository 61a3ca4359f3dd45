package org.fermiontwa.dynamics.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fermiontwa.dynamics.internal.kick.Perturbed;
import org.fermiontwa.internal.SortedLongs;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Slots;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.state.internal.Reading;
import org.fermiontwa.state.internal.Snapshot;
import org.hipparchus.util.MathArrays;

/**
 * The distance between two solutions: the largest difference in any of some variables. They are all those that the run
 * observes, and a standard set that stands for the rest of G, which would cost more to read than a step: every
 * occupation and boson, and a near and a far coherence in each row. Immutable.
 */
record ErrorNorm(Layout layout, Observed observed, List<Reading> readings) {

    /**
     * What the norm reads of one solution at one time.
     *
     * @param numbers those of each reading
     * @param derivatives theirs by any kicks, in units that make the errors relative ones
     * @param resolution the error of the derivatives that no shorter steps would remove
     */
    record Values(double[][] numbers, double[] derivatives, double resolution) {
        /** The largest difference that the steps are to blame for; infinite if one is not finite. */
        double distance(Values other) {
            double worst = MathArrays.distanceInf(derivatives, other.derivatives) - resolution;
            for (int reading = 0; reading < numbers.length; reading++) {
                worst = Math.max(worst, MathArrays.distanceInf(numbers[reading], other.numbers[reading]));
            }
            return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
        }

        long size() {
            return Arrays.stream(numbers).mapToLong(own -> own.length).sum();
        }
    }

    ErrorNorm(Layout layout, Observed observed) {
        this(
                layout,
                observed,
                Stream.concat(Stream.of(standardSet(layout)), observed.readings().stream())
                        .toList());
    }

    private static Reading standardSet(Layout layout) {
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
        return Reading.of(new Slots(layout, SortedLongs.distinct(variables.build())));
    }

    /** The norm of the standard set alone. */
    ErrorNorm standard() {
        return new ErrorNorm(layout, List::of, readings.subList(0, 1));
    }

    Values read(Snapshot snapshot) {
        return snapshot instanceof Perturbed perturbed
                ? new Values(numbers(snapshot), perturbed.relativeDerivatives(this::joined), perturbed.resolution())
                : new Values(numbers(snapshot), new double[0], 0);
    }

    private double[][] numbers(Snapshot snapshot) {
        double[][] numbers = new double[readings.size()][];
        Arrays.setAll(numbers, reading -> snapshot.read(readings.get(reading)));
        return numbers;
    }

    private double[] joined(Snapshot snapshot) {
        return Arrays.stream(numbers(snapshot)).flatMapToDouble(Arrays::stream).toArray();
    }

    /** A view of some values, which has all that the run observes. */
    Snapshot snapshot(Values values) {
        return new RecordedSnapshot(layout, readings, reading -> values.numbers[reading]);
    }

    /** Returns {@code sum}, which may be empty, plus {@code factor} times how far the observed values differ. */
    double[] plusObservedDifference(double[] sum, double factor, Values first, Values second, double time) {
        double[] own = observed.values(snapshot(first), time);
        double[] other = observed.values(snapshot(second), time);
        Arrays.setAll(own, k -> (k < sum.length ? sum[k] : 0) + factor * Math.abs(own[k] - other[k]));
        return own;
    }
}
