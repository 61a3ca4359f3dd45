package org.fermiontwa.ensemble.internal.problem;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.Observable.HistoryFunction;
import org.fermiontwa.ensemble.Observable.PointFunction;
import org.fermiontwa.internal.Brief;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;

/**
 * What an observable is made of. Users give operators; {@link #classical} turns them into symbols, so that a classical
 * problem holds symbols, momenta and functions of a point, and the histories and two-time quantities built from them.
 */
public sealed interface Quantity extends Serializable {
    int size();

    /** What it is, in a few words whatever its size. */
    String inWords();

    /** This quantity, and all that it is computed from. */
    default Stream<Quantity> parts() {
        return Stream.of(this);
    }

    /** Whether a value needs more of a trajectory than its point at one time. */
    default boolean spansTimes() {
        return false;
    }

    /** Its components, if they were given as operators. */
    default List<Operator> listed() {
        return List.of();
    }

    /** As {@link #listed}, and also those of a momentum distribution, which are long. */
    default List<Operator> operators() {
        return List.of();
    }

    /** Its components, if they are symbols. */
    default List<Polynomial> symbols() {
        return List.of();
    }

    /** The grids whose n_k it adds up, if it is a momentum distribution. */
    default List<MomentumGrid> grids() {
        return List.of();
    }

    /** The two-time quantities among its parts. */
    default Stream<TwoTime> twoTimes() {
        return Stream.empty();
    }

    /** The same quantity on phase space. */
    default Quantity classical(SymbolMapping mapping) {
        return this;
    }

    /** The numbers by which a fingerprint knows a classical quantity. */
    default DoubleStream probe(Probes probes) {
        return symbols().stream().flatMapToDouble(probes::values);
    }

    /** How one problem goes to phase space: the symbol of each operator, its energy, and its output times. */
    record SymbolMapping(Function<Operator, Polynomial> symbol, Quantity energy, double[] times) {}

    /** Evaluates the parts of a quantity on made-up inputs. */
    interface Probes {
        DoubleStream values(Polynomial symbol);

        DoubleStream values(OfPoint function);

        /** The function alone, without its source. */
        DoubleStream values(History history);

        DoubleStream valuesOfSource(Quantity source);

        /** A and B. */
        DoubleStream valuesOfFactors(TwoTime pair);
    }

    record Operators(List<Operator> operators) implements Quantity {
        @Override
        public String inWords() {
            return firstInWords(operators);
        }

        @Override
        public int size() {
            return operators.size();
        }

        @Override
        public List<Operator> listed() {
            return operators;
        }

        @Override
        public Quantity classical(SymbolMapping mapping) {
            return new Symbols(operators.stream().map(mapping.symbol).toList());
        }
    }

    record Symbols(List<Polynomial> symbols) implements Quantity {
        @Override
        public String inWords() {
            return Brief.count(symbols.size(), "symbol");
        }

        @Override
        public int size() {
            return symbols.size();
        }
    }

    record OfPoint(int size, PointFunction function) implements Quantity {
        @Override
        public String inWords() {
            return "a function of the point";
        }

        @Override
        public DoubleStream probe(Probes probes) {
            return probes.values(this);
        }

        public double[] evaluate(String name, Coordinates point, double time) {
            Checks.checkInterrupt();
            double[] values = function.values(PhaseSpaceAccess.point(point), time);
            requireSize(name, values, size);
            return values;
        }
    }

    /** The sum of n_k over grids of one shape. */
    record Momenta(List<MomentumGrid> grids) implements Quantity {
        @Override
        public String inWords() {
            return "n_k on a grid of " + Arrays.toString(grids.get(0).shape());
        }

        @Override
        public int size() {
            return grids.get(0).modes().length;
        }

        @Override
        public DoubleStream probe(Probes probes) {
            return grids.stream()
                    .flatMapToInt(grid -> IntStream.concat(Arrays.stream(grid.modes()), Arrays.stream(grid.shape())))
                    .asDoubleStream();
        }

        /** Each component as an operator, of as many terms as there are pairs of modes. */
        @Override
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
        public String inWords() {
            return "the energy";
        }

        @Override
        public int size() {
            return 1;
        }

        @Override
        public Quantity classical(SymbolMapping mapping) {
            return mapping.energy;
        }
    }

    /** A function of another quantity's values at all output times. */
    record History(Quantity source, int size, HistoryFunction function) implements Quantity {
        @Override
        public String inWords() {
            return "a function of the history of " + source.inWords();
        }

        @Override
        public Stream<Quantity> parts() {
            return Stream.concat(Stream.of(this), source.parts());
        }

        @Override
        public boolean spansTimes() {
            return true;
        }

        @Override
        public Stream<TwoTime> twoTimes() {
            return source.twoTimes();
        }

        @Override
        public Quantity classical(SymbolMapping mapping) {
            return new History(source.classical(mapping), size, function);
        }

        @Override
        public DoubleStream probe(Probes probes) {
            return DoubleStream.concat(probes.valuesOfSource(source), probes.values(this));
        }

        /** A row for each time. The function may keep or modify {@code history}. */
        public double[][] evaluate(String name, double[] times, double[][] history) {
            Checks.checkInterrupt();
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
     * A product of A(t), for each component of {@code later} and each output time, with B(t₁), the one operator in
     * {@code earlier} at the first time. It is 0 for t &lt; t₁.
     */
    record TwoTime(Correlator kind, Quantity later, Quantity earlier, double firstTime) implements Quantity {
        /** Times that are this close, relatively, differ by rounding alone. */
        private static final double ROUNDING = 1e-12;

        /** Which product of A and B is meant. Fingerprints hold the codes. */
        public enum Correlator {
            SYMMETRIC(1),
            RESPONSE(2),
            SQUARED_COMMUTATOR(3);

            private final int code;

            Correlator(int code) {
                this.code = code;
            }
        }

        @Override
        public String inWords() {
            return "the " + kind.name().toLowerCase(Locale.ROOT).replace('_', ' ')
                    + (kind == Correlator.SYMMETRIC ? " correlation" : "") + " of " + later.inWords() + " and "
                    + earlier.inWords() + " at t = " + firstTime;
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

        @Override
        public Stream<TwoTime> twoTimes() {
            return Stream.of(this);
        }

        @Override
        public Quantity classical(SymbolMapping mapping) {
            return new TwoTime(
                    kind, later.classical(mapping), earlier.classical(mapping), firstTimeAmong(mapping.times));
        }

        @Override
        public DoubleStream probe(Probes probes) {
            return DoubleStream.concat(probes.valuesOfFactors(this), DoubleStream.of(kind.code, firstTime));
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

    /** The first operator itself, if it is short. */
    private static String firstInWords(List<Operator> operators) {
        Polynomial first = OperatorAccess.unwrap(operators.get(0)).polynomial();
        String shown = first.size() <= 2
                ? operators.get(0).toString().replaceAll("\\s+", " ")
                : "an operator of " + Brief.count(first.size(), "term");
        return shown + (operators.size() > 1 ? ", ..." : "");
    }
}
