package org.fermiontwa.dynamics.internal.kick;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Slots;
import org.fermiontwa.state.internal.Reading;
import org.fermiontwa.state.internal.Snapshot;

/**
 * A snapshot, with a tangent for each kick that has happened.
 *
 * @param resolution the relative error of the derivatives that no shorter steps would remove
 */
public record Perturbed(Snapshot sample, List<Tangent> tangents, double resolution) implements Snapshot {
    @Override
    public void read(Slots slots, double[] values) {
        sample.read(slots, values);
    }

    @Override
    public Coordinates point() {
        return sample.point();
    }

    @Override
    public double[] read(Reading reading) {
        return sample.read(reading);
    }

    /** The derivatives of some numbers by all kicks, scaled so that their errors are relative ones. */
    public double[] relativeDerivatives(Function<Snapshot, double[]> numbers) {
        return tangents.stream()
                .map(tangent -> tangent.relative(numbers))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
