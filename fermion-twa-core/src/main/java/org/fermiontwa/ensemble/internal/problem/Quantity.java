package org.fermiontwa.ensemble.internal.problem;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.ensemble.Observable.HistoryFunction;
import org.fermiontwa.ensemble.Observable.PointFunction;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;

/** What an observable is made of. */
public sealed interface Quantity extends Serializable {
    int size();

    /** This quantity, and all that it is computed from. */
    default Stream<Quantity> parts() {
        return Stream.of(this);
    }

    /** Whether a value needs more of a trajectory than its point at one time. */
    default boolean spansTimes() {
        return false;
    }

    record Operators(List<Operator> operators) implements Quantity {
        @Override
        public int size() {
            return operators.size();
        }
    }

    record Symbols(List<Polynomial> symbols) implements Quantity {
        @Override
        public int size() {
            return symbols.size();
        }
    }

    record OfPoint(int size, PointFunction function) implements Quantity {
        public double[] evaluate(String name, Coordinates point, double time) {
            Integrator.checkInterrupt();
            double[] values = function.values(PhaseSpaceAccess.point(point), time);
            requireSize(name, values, size);
            return values;
        }
    }

    /** The sum of n_k over grids of one shape. */
    record Momenta(List<MomentumGrid> grids) implements Quantity {
        @Override
        public int size() {
            return grids.get(0).modes().length;
        }

        /** Each component as an operator. */
        public List<Operator> operators() {
            return grids.stream()
                    .map(MomentumGrid::operators)
                    .reduce((a, b) -> IntStream.range(0, size())
                            .mapToObj(k -> a.get(k).plus(b.get(k)))
                            .toList())
                    .orElseThrow();
        }
    }

    record Energy() implements Quantity {
        @Override
        public int size() {
            return 1;
        }
    }

    /** A function of another quantity's values at all output times. */
    record History(Quantity source, int size, HistoryFunction function) implements Quantity {
        @Override
        public Stream<Quantity> parts() {
            return Stream.concat(Stream.of(this), source.parts());
        }

        @Override
        public boolean spansTimes() {
            return true;
        }

        /** A row for each time. The function may keep or modify {@code history}. */
        public double[][] evaluate(String name, double[] times, double[][] history) {
            Integrator.checkInterrupt();
            double[][] rows = function.values(times.clone(), history);
            require(
                    rows.length == 1 || rows.length == times.length,
                    "The observable '%s' gave %s rows; give one for each of the %s output times, or one for all",
                    name,
                    rows.length,
                    times.length);
            Arrays.stream(rows).forEach(row -> requireSize(name, row, size));
            return rows.length == 1 ? Collections.nCopies(times.length, rows[0]).toArray(double[][]::new) : rows;
        }
    }

    /**
     * A quantity of {@code later}, which is A, at each output time and of {@code earlier}, which is the one operator B,
     * at the first time. It is 0 before that.
     */
    record TwoTime(Kind kind, Quantity later, Quantity earlier, double firstTime) implements Quantity {
        /** Times that are this close, relatively, differ by rounding alone. */
        private static final double ROUNDING = 1e-12;

        /** Fingerprints hold the codes. */
        public enum Kind {
            SYMMETRIC(1),
            RESPONSE(2),
            SQUARED_COMMUTATOR(3);

            private final int code;

            Kind(int code) {
                this.code = code;
            }

            public int code() {
                return code;
            }
        }

        @Override
        public int size() {
            return later.size();
        }

        @Override
        public Stream<Quantity> parts() {
            return Stream.of(this, later, earlier);
        }

        @Override
        public boolean spansTimes() {
            return true;
        }

        /** The first time, or the output that it is meant to be, which must not count as earlier for its rounding. */
        public double firstTimeAmong(double[] outputs) {
            double start = Arrays.stream(outputs)
                    .filter(time -> Math.abs(time - firstTime) <= ROUNDING * firstTime)
                    .findFirst()
                    .orElse(firstTime);
            double end = outputs[outputs.length - 1];
            require(
                    start <= end,
                    "Its first time %s is after the last output time %s; count output times from t ="
                            + " 0, not from the first time",
                    start,
                    end);
            return start;
        }
    }

    private static void requireSize(String name, double[] values, int size) {
        require(
                values.length == size,
                "The observable '%s' gave %s values and was declared with %s; make them agree",
                name,
                values.length,
                size);
    }
}
