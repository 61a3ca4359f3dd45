package org.fermiontwa.dynamics.internal.kick;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.fermiontwa.state.internal.Snapshot;

/**
 * The derivative of a snapshot by one kick. Valid as long as the snapshot.
 *
 * @param epsilon the length of the kick that the twins stand for
 * @param scale the least size against which errors of the derivative count
 */
public record Tangent(
        Difference difference, Snapshot sample, List<Snapshot> twins, double epsilon, DoubleSupplier scale) {

    /** The derivative of some smooth functions of the point. */
    public double[] derivative(Function<Snapshot, double[]> numbers) {
        double[] change = difference.change(numbers.apply(sample), twin -> numbers.apply(twins.get(twin)));
        Arrays.setAll(change, k -> change[k] / epsilon);
        return change;
    }

    /**
     * The same, in a unit that grows with the derivative, and then the logarithm of that unit. So a difference between
     * two of these is a relative error.
     */
    double[] relative(Function<Snapshot, double[]> numbers) {
        double[] derivative = derivative(numbers);
        double unit = Math.max(Difference.largest(derivative), scale.getAsDouble());
        return DoubleStream.concat(
                        Arrays.stream(derivative).map(value -> value / unit), DoubleStream.of(StrictMath.log(unit)))
                .toArray();
    }
}
