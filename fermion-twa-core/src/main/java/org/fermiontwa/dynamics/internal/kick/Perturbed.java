package org.fermiontwa.dynamics.internal.kick;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Slots;
import org.fermiontwa.state.internal.Reading;
import org.fermiontwa.state.internal.Snapshot;

/** A snapshot, with a tangent for each kick that has happened. */
public record Perturbed(Snapshot sample, List<Tangent> tangents) implements Snapshot {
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

    /** Some numbers and then their derivatives, scaled so that one tolerance suits all. */
    public double[] withDerivatives(Function<Snapshot, double[]> numbers) {
        return Stream.concat(
                        Stream.of(numbers.apply(sample)), tangents.stream().map(tangent -> tangent.relative(numbers)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
