package org.fermiontwa.dynamics.internal;

import java.util.List;
import java.util.function.IntFunction;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Slots;
import org.fermiontwa.state.internal.Reading;
import org.fermiontwa.state.internal.Snapshot;

/**
 * A snapshot of which only some readings are known.
 *
 * @param numbers those of each reading, by its position
 */
public record RecordedSnapshot(Layout layout, List<Reading> readings, IntFunction<double[]> numbers)
        implements Snapshot {
    /** A view of a whole point, which must not change afterwards. */
    public static Snapshot of(Coordinates point) {
        return new RecordedSnapshot(point.layout(), List.of(Reading.POINT), reading -> point.data());
    }

    @Override
    public double[] read(Reading reading) {
        int position = readings.indexOf(reading);
        if (position < 0 && !readings.contains(Reading.POINT)) {
            throw new IllegalStateException("An observer asks for a reading that it did not announce");
        }
        return position < 0 ? reading.of(this) : numbers.apply(position);
    }

    @Override
    public void read(Slots slots, double[] values) {
        slots.read(read(Reading.POINT), values);
    }

    @Override
    public Coordinates point() {
        return new Coordinates(layout, read(Reading.POINT).clone());
    }
}
