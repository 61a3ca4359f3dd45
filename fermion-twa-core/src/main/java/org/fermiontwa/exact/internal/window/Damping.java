package org.fermiontwa.exact.internal.window;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.internal.identity.Columns;
import org.fermiontwa.ensemble.internal.identity.Identity;
import org.fermiontwa.internal.ComplexVectors;

/**
 * From the differences of terms to what is added to each value. Echoes from the edges spoil δ at late times, and the
 * smaller windows' δ′ differently. So an observable takes the share w = Σ δ δ′ / max(Σ δ², Σ δ′²) over its terms, or 0
 * if that is negative: it is 1 only where the two agree.
 */
record Damping(Identity identity, TermErrors termErrors, ValueErrors valueErrors) {

    static ValueErrors of(Identity identity, TermErrors termErrors, Caveats caveats) {
        Damping damping = new Damping(identity, termErrors, ValueErrors.zero(identity, termErrors.bins()));
        Map<Integer, List<TermErrors.TermError>> byColumn =
                termErrors.rows().stream().collect(Collectors.groupingBy(row -> row.column));
        List<String> names = identity.columns().names();
        for (int position = 0; position < names.size(); position++) {
            String name = names.get(position);
            int offset = identity.columns().offset(name);
            int size = identity.columns().size(name);
            BitSet marked = caveats.uncorrected().get(offset, offset + size);
            List<TermErrors.TermError> rows = IntStream.range(0, size)
                    .filter(component -> !marked.get(component))
                    .mapToObj(component -> byColumn.getOrDefault(offset + component, List.of()))
                    .flatMap(List::stream)
                    .toList();
            List<TermErrors.TermError> checked =
                    rows.stream().filter(row -> row.checked).toList();
            if (checked.size() < rows.size()) {
                caveats.warn(
                        "unchecked " + name,
                        "Observable '" + name + "' has " + (rows.size() - checked.size()) + " of its " + rows.size()
                                + " terms in none of the smaller windows, so their convergence is not checked");
            }
            for (int time = 0; time < identity.times().length; time++) {
                damping.fill(position, time, rows, checked, marked.isEmpty() && termErrors.isTotalConserved(position));
            }
            damping.addDoubts(position, rows, size - marked.cardinality());
            damping.valueErrors.convergedUntil()[position] =
                    checked.isEmpty() && !rows.isEmpty() ? 0 : Convergence.until(identity.times(), checked, termErrors);
        }
        damping.valueErrors.mark(caveats.uncorrected());
        return damping.valueErrors;
    }

    private void fill(
            int position,
            int time,
            List<TermErrors.TermError> rows,
            List<TermErrors.TermError> checked,
            boolean conserved) {
        Columns columns = identity.columns();
        int offset = columns.offset(columns.names().get(position));
        int size = columns.size(columns.names().get(position));
        int start = time * columns.count() + offset;
        for (int bin = -1; bin < termErrors.bins(); bin++) {
            double[] errors = new double[size];
            for (TermErrors.TermError row : rows) {
                errors[row.column - offset] += without(bin, row.windows[time]);
            }
            if (conserved) {
                balance(errors);
            }
            double share = share(checked, time, bin);
            if (bin < 0) {
                valueErrors.shares()[time * columns.names().size() + position] = share;
            }
            for (int k = 0; k < size; k++) {
                if (bin < 0) {
                    valueErrors.errors()[start + k] = errors[k];
                    valueErrors.added()[start + k] = share * errors[k];
                } else {
                    valueErrors.errorDeviations()[bin][start + k] = valueErrors.errors()[start + k] - errors[k];
                    valueErrors.addedDeviations()[bin][start + k] = valueErrors.added()[start + k] - share * errors[k];
                }
            }
        }
    }

    /** A mean with the deviation of one bin taken off, or with none for bin −1. */
    private static double without(int bin, double[] sums) {
        return bin < 0 ? sums[0] : sums[0] - sums[1 + bin];
    }

    /** The errors in the parts of a conserved total add up to 0; each part gives way in proportion to its size. */
    private static void balance(double[] errors) {
        double excess = Arrays.stream(errors).sum();
        double size = Arrays.stream(errors).map(Math::abs).sum();
        if (size != 0) {
            Arrays.setAll(errors, k -> errors[k] - Math.abs(errors[k]) * excess / size);
        }
    }

    private static double share(List<TermErrors.TermError> checked, int time, int bin) {
        double overlap = 0;
        double squares = 0;
        double smallerSquares = 0;
        for (TermErrors.TermError row : checked) {
            double windows = without(bin, row.windows[time]);
            double smaller = without(bin, row.smaller[time]);
            overlap += windows * smaller;
            squares += windows * windows;
            smallerSquares += smaller * smaller;
        }
        double larger = Math.max(squares, smallerSquares);
        return larger == 0 ? 1 : Math.max(0, overlap / larger);
    }

    /**
     * The doubt that is left in an observable's corrected values, as an rms over its {@code corrected} components: the
     * largest |δ − δ′| so far, which one chance agreement does not undo, plus the part of δ that was not added.
     */
    private void addDoubts(int position, List<TermErrors.TermError> rows, int corrected) {
        Columns columns = identity.columns();
        int offset = columns.offset(columns.names().get(position));
        double largestGap = 0;
        for (int time = 0; time < identity.times().length; time++) {
            double[] errors = new double[columns.size(columns.names().get(position))];
            double[] gaps = new double[errors.length];
            for (TermErrors.TermError row : rows) {
                errors[row.column - offset] += row.windows[time][0];
                gaps[row.column - offset] += row.windows[time][0] - row.smaller[time][0];
            }
            largestGap = Math.max(largestGap, ComplexVectors.norm(gaps));
            int at = time * columns.names().size() + position;
            double leftOut = (1 - valueErrors.shares()[at]) * ComplexVectors.norm(errors);
            valueErrors.doubts()[at] = (largestGap + leftOut) / Math.sqrt(corrected);
        }
    }
}
