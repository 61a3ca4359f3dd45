package org.fermiontwa.operator.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.internal.Median;
import org.fermiontwa.operator.Drive;

/**
 * The condition Σ weight · drive(t) = 0, which must hold at all times if a term and its conjugate stand under different
 * drives. Samples can refute it but not prove it. So one of those drives is replaced by a <i>guard</i>: a drive with
 * the same values, which also checks the condition at each time at which it is evaluated.
 */
record DriveRelation(List<Summand> summands) implements Serializable {
    /** The sum may miss zero by this share of its summands. */
    private static final double ROUNDING = 1e-9;
    /** A real or imaginary part below this share of the other is what rounding left of a phase. */
    private static final double NEGLIGIBLE_PART = 1e-12;

    /** {@code typical} is the drive's usual size, which sets its rounding error where it passes through zero. */
    record Summand(double weight, Drive drive, double typical) implements Serializable {}

    /** The values of drives at early times; NaN where a drive is not defined, which it need not be outside a run. */
    static final class Samples {
        /** 0, and a geometric series from 0.003 to 10, which no period of a drive fits. */
        private static final double[] TIMES = IntStream.range(0, 64)
                .mapToDouble(k -> k == 0 ? 0 : 0.003 * StrictMath.pow(1.137, k))
                .toArray();

        private final Map<Drive, double[]> values = new HashMap<>();

        private double[] of(Drive drive) {
            return values.computeIfAbsent(
                    drive,
                    key -> Arrays.stream(TIMES)
                            .map(time -> valueOrNaN(drive, time))
                            .toArray());
        }

        private static double valueOrNaN(Drive drive, double time) {
            try {
                return drive.value(time);
            } catch (RuntimeException undefined) {
                return Double.NaN;
            }
        }

        private double typical(Drive drive) {
            return Median.of(Arrays.stream(of(drive)).filter(Double::isFinite).map(Math::abs))
                    .orElse(0);
        }
    }

    /** What must hold for complex coefficients, given as (re, im) for each drive, to add up to zero. */
    static List<DriveRelation> cancelling(Map<Drive, double[]> coefficients, Samples samples) {
        List<DriveRelation> relations = new ArrayList<>();
        for (int part = 0; part < 2; part++) {
            List<Summand> summands = new ArrayList<>();
            double first = 0;
            for (Map.Entry<Drive, double[]> entry : coefficients.entrySet()) {
                double weight = entry.getValue()[part];
                if (Math.abs(weight) > NEGLIGIBLE_PART * Math.abs(entry.getValue()[1 - part])) {
                    // Scaled to start with 1, so that many terms share one relation.
                    first = summands.isEmpty() ? weight : first;
                    summands.add(new Summand(weight / first, entry.getKey(), samples.typical(entry.getKey())));
                }
            }
            if (!summands.isEmpty()) {
                relations.add(new DriveRelation(summands));
            }
        }
        return relations;
    }

    boolean holdsAt(Samples samples) {
        return IntStream.range(0, Samples.TIMES.length).noneMatch(k -> isBroken(drive -> samples.of(drive)[k]));
    }

    private boolean isBroken(ToDoubleFunction<Drive> valueOf) {
        double sum = 0;
        double size = 0;
        for (Summand summand : summands) {
            double value = valueOf.applyAsDouble(summand.drive);
            sum += summand.weight * value;
            size += Math.abs(summand.weight) * (Math.abs(value) + summand.typical);
        }
        return Math.abs(sum) > ROUNDING * size;
    }

    /** The condition needs two drives that can cancel, and a guard needs one that the Hamiltonian still has. */
    boolean canBeGuardedBy(Set<Drive> evaluated) {
        return summands.size() > 1 && drives().anyMatch(evaluated::contains);
    }

    private Stream<Drive> drives() {
        return summands.stream().map(Summand::drive);
    }

    /** The guards that replace some of the evaluated drives, and together check every relation. */
    static Map<Drive, Drive> guards(Collection<DriveRelation> relations, Set<Drive> evaluated) {
        Map<Drive, List<DriveRelation>> checkedBy = new HashMap<>();
        for (DriveRelation relation : relations) {
            // The samples prove a relation among constants. A guard makes its terms depend on time, so a constant drive
            // is the last choice.
            if (!relation.drives().allMatch(Drive::isConstant)) {
                Drive guard = relation.drives()
                        .filter(evaluated::contains)
                        .min(Comparator.comparing(Drive::isConstant))
                        .orElseThrow();
                checkedBy.computeIfAbsent(guard, key -> new ArrayList<>()).add(relation);
            }
        }
        Map<Drive, Drive> guards = new HashMap<>();
        checkedBy.forEach((drive, own) -> guards.put(
                drive,
                Drive.of(
                        new Guard(drive, own),
                        own.stream()
                                .flatMap(DriveRelation::drives)
                                .flatMapToDouble(other -> DoubleStream.of(other.breakpoints()))
                                .distinct()
                                .toArray())));
        return guards;
    }

    private record Guard(Drive drive, List<DriveRelation> relations) implements Drive.Shape {
        @Override
        public double at(double time) {
            for (DriveRelation relation : relations) {
                if (relation.isBroken(other -> other.value(time))) {
                    throw new IllegalArgumentException("The Hamiltonian is not Hermitian at t = " + time
                            + ": a term and its conjugate have drives that differ there."
                            + " Write the term once, and add its conjugate with plusAdjoint()");
                }
            }
            return drive.value(time);
        }
    }
}
