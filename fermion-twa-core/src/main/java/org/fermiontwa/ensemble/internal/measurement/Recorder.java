package org.fermiontwa.ensemble.internal.measurement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.fermiontwa.dynamics.internal.ConservedNumbers;
import org.fermiontwa.dynamics.internal.Observed;
import org.fermiontwa.dynamics.internal.kick.Kick;
import org.fermiontwa.dynamics.internal.kick.Perturbed;
import org.fermiontwa.ensemble.internal.problem.ClassicalProblem;
import org.fermiontwa.ensemble.internal.problem.Quantity;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.state.internal.Reading;
import org.fermiontwa.state.internal.Snapshot;

/**
 * From a trajectory's snapshots to its values. At each stop it notes quantities of one time in a <i>log</i>, which has
 * a page for the point itself and one for the derivatives under each kick. The observables that span times are worked
 * out from the whole log. Immutable.
 */
public final class Recorder {
    private final double[] times;
    private final double[] stops;
    private final List<Kick> kicks;
    private final boolean direct;
    private final int size;
    private final List<Measurement> pages;
    private final List<Reading> readings;
    private final List<Measurement.Item> firstItems;
    private final Map<String, Quantity> observables;
    private final List<String> names;
    private final List<Curves> curves = new ArrayList<>();

    /** A quantity by output time and component, in new arrays. */
    @FunctionalInterface
    private interface Curves {
        double[][] from(double[][] log);
    }

    /** What is to be noted on one page, each quantity once. */
    private static final class Contents {
        private final List<Measurement.Item> items = new ArrayList<>();
        private final Map<Quantity, Integer> offsets = new HashMap<>();
        private int size;

        int place(String name, Quantity quantity) {
            return offsets.computeIfAbsent(quantity, key -> {
                items.add(new Measurement.Item(name, quantity));
                size += quantity.size();
                return size - quantity.size();
            });
        }
    }

    public Recorder(ClassicalProblem classical) {
        observables = classical.observables();
        times = classical.problem().times();
        stops = classical.stops();
        kicks = classical.kicks();
        names = List.copyOf(observables.keySet());
        direct = observables.values().stream().noneMatch(Quantity::spansTimes);
        size = observables.values().stream().mapToInt(Quantity::size).sum();
        List<Contents> contents =
                Stream.generate(Contents::new).limit(1L + kicks.size()).toList();
        observables.forEach((name, quantity) -> {
            if (direct) {
                contents.get(0).items.add(new Measurement.Item(name, quantity));
            } else {
                curves.add(compile(name, quantity, classical, contents));
            }
        });
        firstItems = contents.get(0).items;
        pages = contents.stream()
                .map(page -> new Measurement(page.items, classical.layout(), classical.shown()))
                .toList();
        readings = (kicks.isEmpty() ? pages.stream() : Stream.of(pages.get(0), responding(contents, classical)))
                .flatMap(page -> page.readings().orElse(List.of(Reading.POINT)).stream())
                .distinct()
                .toList();
        double logged = (double) stops.length
                * contents.stream().mapToLong(page -> page.size).sum();
        Checks.fitsHeap(3 * Double.BYTES * logged, "Keeping " + (long) logged + " values of a whole trajectory");
    }

    /**
     * What only the pages of kicks hold, each quantity once. Step control differentiates every reading by every kick,
     * so one reading for each page would make its memory quadratic in the kicks.
     */
    private static Measurement responding(List<Contents> contents, ClassicalProblem classical) {
        Contents union = new Contents();
        contents.stream()
                .skip(1)
                .flatMap(page -> page.items.stream())
                .filter(item -> !contents.get(0).offsets.containsKey(item.quantity()))
                .forEach(item -> union.place(item.name(), item.quantity()));
        return new Measurement(union.items, classical.layout(), classical.shown());
    }

    private Curves compile(String name, Quantity quantity, ClassicalProblem classical, List<Contents> contents) {
        if (quantity instanceof Quantity.History history) {
            Curves source = compile(name, history.source(), classical, contents);
            return log -> Arrays.stream(history.evaluate(name, times, source.from(log)))
                    .map(double[]::clone)
                    .toArray(double[][]::new);
        }
        if (!(quantity instanceof Quantity.TwoTime pair)) {
            return noted(0, contents.get(0).place(name, quantity), quantity.size(), 0);
        }
        if (pair.kind() == Quantity.TwoTime.Correlator.SYMMETRIC) {
            Curves later = noted(0, contents.get(0).place(name, pair.later()), pair.size(), pair.firstTime());
            int earlier = contents.get(0).place(name, pair.earlier());
            int stop = Arrays.binarySearch(stops, pair.firstTime());
            return log -> {
                double first = log[0][stop * pages.get(0).size() + earlier];
                return changed(later.from(log), value -> value * first);
            };
        }
        int page = 1 + kicks.indexOf(classical.kick(pair));
        Quantity responding = withoutConstants(pair.later(), classical.conservedBeside(pair.earlier()));
        Curves derivative = noted(page, contents.get(page).place(name, responding), pair.size(), pair.firstTime());
        return pair.kind() == Quantity.TwoTime.Correlator.RESPONSE
                ? derivative
                : log -> changed(derivative.from(log), value -> value * value);
    }

    /** A constant, or a number that the kick conserves, would only add its rounding to a difference. */
    private static Quantity withoutConstants(Quantity quantity, ConservedNumbers conserved) {
        return quantity.symbols().isEmpty()
                ? quantity
                : new Quantity.Symbols(quantity.symbols().stream()
                        .map(Polynomial::withoutConstant)
                        .map(conserved::removedFrom)
                        .toList());
    }

    /** Some columns of a page, with zeros before the time {@code from}. */
    private Curves noted(int page, int offset, int count, double from) {
        return log -> Arrays.stream(times)
                .mapToObj(time -> {
                    int start =
                            Arrays.binarySearch(stops, time) * pages.get(page).size() + offset;
                    return time < from ? new double[count] : Arrays.copyOfRange(log[page], start, start + count);
                })
                .toArray(double[][]::new);
    }

    private static double[][] changed(double[][] rows, DoubleUnaryOperator change) {
        for (double[] row : rows) {
            Arrays.setAll(row, k -> change.applyAsDouble(row[k]));
        }
        return rows;
    }

    /** The components of all observables. */
    public int size() {
        return size;
    }

    /** What step control must judge. The errors that it finds in the observables go to {@code errors}. */
    public Observed observed(StepErrors errors) {
        Measurement first = pages.get(0);
        return names.isEmpty()
                ? Observed.POINTS
                : new Observed() {
                    @Override
                    public List<Reading> readings() {
                        return readings;
                    }

                    /** A user's function or drive is asked at the stops alone, as it may have no value elsewhere. */
                    @Override
                    public double[] values(Snapshot snapshot, double time) {
                        double[] values = new double[first.readings().isPresent() ? first.size() : 0];
                        if (values.length > 0) {
                            int found = Arrays.binarySearch(stops, time);
                            first.measure(snapshot, 0, stops[found < 0 ? -found - 1 : found], values, 0);
                        }
                        return values;
                    }

                    @Override
                    public void noteErrors(double[] found) {
                        for (int k = 0, offset = 0; offset < found.length; k++) {
                            Measurement.Item item = firstItems.get(k);
                            int end = offset + item.quantity().size();
                            if (item.quantity().equals(observables.get(item.name()))) {
                                errors.note(
                                        item.name(),
                                        Arrays.stream(found, offset, end).max().orElse(0));
                            }
                            offset = end;
                        }
                    }
                };
    }

    /** Whether the log's one page is the values themselves. */
    boolean isDirect() {
        return direct;
    }

    double[][] newLog() {
        return pages.stream()
                .map(page -> new double[Math.multiplyExact(stops.length, page.size())])
                .toArray(double[][]::new);
    }

    void note(Snapshot snapshot, long trajectory, int stop, double[][] log) {
        double time = stops[stop];
        pages.get(0)
                .measure(snapshot, trajectory, time, log[0], stop * pages.get(0).size());
        for (int kick = 0; kick < kicks.size() && kicks.get(kick).time() <= time; kick++) {
            Measurement page = pages.get(1 + kick);
            double[] derivatives = ((Perturbed) snapshot).tangents().get(kick).derivative(seen -> {
                double[] values = new double[page.size()];
                page.measure(seen, trajectory, time, values, 0);
                return values;
            });
            System.arraycopy(derivatives, 0, log[1 + kick], stop * page.size(), page.size());
        }
    }

    /** The values of a finished log, by output time and then by component. */
    double[] values(double[][] log, long trajectory) {
        if (direct) {
            return log[0];
        }
        double[] values = new double[times.length * size];
        for (int k = 0, offset = 0; k < curves.size(); k++) {
            double[][] rows = curves.get(k).from(log);
            for (int time = 0; time < rows.length; time++) {
                for (double value : rows[time]) {
                    Measurement.requireFinite(value, names.get(k), trajectory, times[time]);
                }
                System.arraycopy(rows[time], 0, values, time * size + offset, rows[time].length);
            }
            offset += rows[0].length;
        }
        return values;
    }
}
