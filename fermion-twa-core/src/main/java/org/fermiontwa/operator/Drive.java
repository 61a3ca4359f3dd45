package org.fermiontwa.operator;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.jspecify.annotations.Nullable;

/**
 * A real coefficient f(t), with the times at which it jumps or kinks. No integrator steps across such a breakpoint.
 * Before a run each drive is also sampled at 16384 points to find undeclared jumps and pulses; a feature narrower than
 * that spacing must be declared.
 *
 * <p>Terms under one drive are evaluated together, so reuse one object for all that share a time dependence. Immutable,
 * and thread-safe if its function is.
 */
public final class Drive implements Serializable {
    /** The constant 1. */
    public static final Drive ONE = new Drive(Map.of());

    static {
        OperatorAccess.DRIVE_FACTORS.install(
                Drive::factors, factors -> factors.stream().reduce(ONE, Drive::times));
    }

    /** ShapeFactors and their powers, so that fg equals gf. */
    private final Map<ShapeFactor, Integer> powers;

    private Drive(Map<ShapeFactor, Integer> powers) {
        this.powers = powers;
    }

    /** A function of time, which must give the same value whenever and from whichever thread it is called. */
    @FunctionalInterface
    public interface Shape extends Serializable {
        /** The value at {@code time}. */
        double at(double time);
    }

    private record ShapeFactor(Shape shape, List<Double> breakpoints) implements Serializable {}

    private record Constant(double value) implements Shape {
        @Override
        public double at(double time) {
            return value;
        }
    }

    private record Rectangle(double from, double until) implements Shape {
        @Override
        public double at(double time) {
            return from <= time && time < until ? 1 : 0;
        }
    }

    private record Quadrature(Drive phase, boolean sine) implements Shape {
        @Override
        public double at(double time) {
            return sine ? StrictMath.sin(phase.value(time)) : StrictMath.cos(phase.value(time));
        }
    }

    private record Retimed(Drive drive, double origin, int direction) implements Shape {
        @Override
        public double at(double time) {
            return drive.value(direction * (time - origin));
        }
    }

    /** The drive {@code shape}, smooth between the given breakpoints. */
    public static Drive of(Shape shape, double... breakpoints) {
        List<Double> checked = Arrays.stream(breakpoints)
                .mapToObj(time -> Checks.finite(time, "A breakpoint"))
                .toList();
        return new Drive(
                Map.of(new ShapeFactor(Objects.requireNonNull(shape, "The shape is null; give one"), checked), 1));
    }

    /** A drive that is known not to vary, such as a fixed phase. */
    public static Drive constant(double value) {
        return of(new Constant(Checks.finite(value, "A constant drive")));
    }

    /** 1 for from ≤ t &lt; until, else 0. Either end may be infinite. */
    public static Drive window(double from, double until) {
        require(from < until, "The window [%s, %s) is empty; give its start before its end", from, until);
        return of(
                new Rectangle(from, until),
                DoubleStream.of(from, until).filter(Double::isFinite).toArray());
    }

    /** The product of two drives. */
    public Drive times(Drive other) {
        Map<ShapeFactor, Integer> product = new LinkedHashMap<>(powers);
        other.powers.forEach((factor, power) -> product.merge(factor, power, Integer::sum));
        return new Drive(product);
    }

    private List<Drive> factors() {
        return powers.entrySet().stream()
                .map(factor -> new Drive(Map.of(factor.getKey(), factor.getValue())))
                .toList();
    }

    /** f(time); a value that is not finite is refused. */
    public double value(double time) {
        if (powers.isEmpty()) {
            return 1;
        }
        double product = 1;
        for (Map.Entry<ShapeFactor, Integer> factor : powers.entrySet()) {
            double value = factor.getKey().shape.at(time);
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException(
                        "A drive is " + value + " at t = " + time + "; it must be finite throughout the run");
            }
            for (int k = 0; k < factor.getValue(); k++) {
                product *= value;
            }
            if (product == 0) {
                // A closed window guards the later factors, which need not be defined outside it.
                return 0;
            }
        }
        return product;
    }

    /**
     * Whether it is built from {@link #ONE} and {@link #constant} alone. Terms under such a drive count as constant. A
     * function of your own never does, whatever its values.
     */
    public boolean isConstant() {
        return powers.keySet().stream()
                .map(ShapeFactor::shape)
                .allMatch(shape -> shape instanceof Constant
                        || (shape instanceof Quadrature quadrature && quadrature.phase.isConstant())
                        || (shape instanceof Retimed retimed && retimed.drive.isConstant()));
    }

    /** The declared breakpoints, ascending. */
    public double[] breakpoints() {
        return powers.keySet().stream()
                .flatMap(factor -> factor.breakpoints.stream())
                .mapToDouble(time -> time)
                .distinct()
                .sorted()
                .toArray();
    }

    Drive quadrature(boolean sine) {
        return of(new Quadrature(this, sine), breakpoints());
    }

    /** t ↦ f(direction · (t − origin)). */
    Drive retimed(double origin, int direction) {
        double[] moved = Arrays.stream(breakpoints())
                .map(time -> origin + direction * time)
                .toArray();
        return equals(ONE) ? this : of(new Retimed(this, origin, direction), moved);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Drive that && powers.equals(that.powers);
    }

    @Override
    public int hashCode() {
        return powers.hashCode();
    }
}
