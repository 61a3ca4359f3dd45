package org.fermiontwa.fluctuation.internal;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.kernel.Formulas;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;
import org.hipparchus.complex.Complex;

/**
 * How the field answers a fluctuation δ: the matrices δh_qp = Σ_x δx ∂²H/∂G_pq ∂x, and the slopes δ(dβ/dt) of the
 * bosons. A product of three boson variables also pushes the mean, by its part that is quadratic in δ.
 *
 * <p>All of it is {@link Formulas} on one table of the kernels' rows. That starts with three points in {@link
 * RealForm}: δ, its slope, and the sum of its second-order terms. Immutable.
 */
final class FieldResponse {
    private static final int NONE = -1;

    private final RealForm form;
    private final Map<Factor, Integer> factorRows = new LinkedHashMap<>();
    private final int[] diagonals;
    private final List<SparseField> fields;
    private final Formulas formulas;
    private int rows;

    /** A number that all directions share: a drive, times a coordinate of the mean unless that is {@link #NONE}. */
    record Factor(Drive drive, int coordinate) {
        double value(double time, double[] mean) {
            return drive.value(time) * (coordinate == NONE ? 1 : mean[coordinate]);
        }
    }

    /** A part of h_pq, for p ≤ q. */
    private record DrivenPart(int block, int p, int q, boolean imaginary) {
        static final Comparator<DrivenPart> ORDER = Comparator.comparingInt(DrivenPart::block)
                .thenComparingInt(DrivenPart::p)
                .thenComparingInt(DrivenPart::q)
                .thenComparing(DrivenPart::imaginary);
    }

    /** The sums that are being collected. The word of a term is the two rows that it multiplies. */
    private final class Sums {
        final SortedMap<DrivenPart, Terms.Builder> entries = new TreeMap<>(DrivenPart.ORDER);
        final SortedMap<Integer, Terms.Builder> bosonSlopes = new TreeMap<>();

        /** By the row of the drive, and then by the coordinate that is pushed. */
        final SortedMap<Integer, SortedMap<Integer, Terms.Builder>> pushes = new TreeMap<>();

        /** Adds the derivative of a product of two or three variables by one of them. */
        void differentiate(long[] monomial, int position, Complex coefficient, Drive drive) {
            long by = monomial[position];
            RealForm.Reader next = form.reader(monomial[(position + 1) % monomial.length]);
            if (!Variable.isBoson(by)) {
                int factor = rowOf(new Factor(drive, NONE));
                for (Layout.Entry entry : form.layout().entries(by)) {
                    Complex weight = coefficient.multiply(entry.sign());
                    if (entry.column() <= entry.row()) {
                        addLinear(sum(entry, false), weight, factor, next);
                    }
                    if (entry.column() < entry.row()) {
                        addLinear(sum(entry, true), weight.multiplyMinusI(), factor, next);
                    }
                }
            } else if (Variable.first(by) < 0) {
                // Since dβ/dt = −i ∂H/∂β*, its real part is that of −i times the derivative, and its imaginary part
                // the real part of −1 times it.
                int target = form.boson(Ladder.mode(Variable.first(by)));
                List<Complex> weights = List.of(coefficient.multiplyMinusI(), coefficient.negate());
                for (int part = 0; part < 2; part++) {
                    Terms.Builder slope = bosonSlopes.computeIfAbsent(target + part, key -> new Terms.Builder());
                    if (monomial.length == 2) {
                        addLinear(slope, weights.get(part), rowOf(new Factor(drive, NONE)), next);
                    } else {
                        RealForm.Reader last = form.reader(monomial[(position + 2) % monomial.length]);
                        addCubic(target + part, slope, weights.get(part), drive, next, last);
                    }
                }
            }
        }

        private Terms.Builder sum(Layout.Entry entry, boolean imaginary) {
            return entries.computeIfAbsent(
                    new DrivenPart(entry.block(), entry.column(), entry.row(), imaginary), key -> new Terms.Builder());
        }

        /** A force y z has the linear part ȳ δz + z̄ δy, and the quadratic part δy δz. */
        private void addCubic(
                int target, Terms.Builder slope, Complex weight, Drive drive, RealForm.Reader y, RealForm.Reader z) {
            addAtMean(slope, weight, drive, y, z);
            addAtMean(slope, weight, drive, z, y);
            Terms.Builder push = pushes.computeIfAbsent(rowOf(new Factor(drive, NONE)), key -> new TreeMap<>())
                    .computeIfAbsent(target, key -> new Terms.Builder());
            addLinear(push, weight.multiply(y.firstWeight()), y.first(), z);
            addLinear(push, weight.multiply(y.secondWeight()), y.second(), z);
        }

        private void addAtMean(
                Terms.Builder sum, Complex weight, Drive drive, RealForm.Reader mean, RealForm.Reader delta) {
            addLinear(sum, weight.multiply(mean.firstWeight()), rowOf(new Factor(drive, mean.first())), delta);
            addLinear(sum, weight.multiply(mean.secondWeight()), rowOf(new Factor(drive, mean.second())), delta);
        }

        /** Adds the real part of a weight, times a row, times the fluctuation of a variable. */
        private void addLinear(Terms.Builder sum, Complex weight, int row, RealForm.Reader delta) {
            sum.add(
                    new int[] {row, delta.first()},
                    weight.multiply(delta.firstWeight()).getReal(),
                    0);
            sum.add(
                    new int[] {row, delta.second()},
                    weight.multiply(delta.secondWeight()).getReal(),
                    0);
        }
    }

    /** The symbol's motion must be quadratic. */
    FieldResponse(Polynomial symbol, RealForm form) {
        this.form = form;
        rows = 3 * form.size();
        Sums sums = new Sums();
        symbol.parts()
                .forEach((drive, terms) -> terms.forEachMonomial((monomial, re, im) -> {
                    Checks.checkInterrupt();
                    for (int position = 0; monomial.length > 1 && position < monomial.length; position++) {
                        sums.differentiate(monomial, position, new Complex(re, im), drive);
                    }
                }));
        Formulas.Builder program = new Formulas.Builder();
        diagonals = IntStream.range(0, form.layout().blocks())
                .map(block -> reserve(form.layout().size(block)))
                .toArray();
        fields = writeFields(sums, program);
        for (int coordinate = form.boson(0); coordinate < form.size(); coordinate++) {
            Terms.Builder slope = sums.bosonSlopes.get(coordinate);
            write(slope == null ? Terms.ZERO : slope.build(), slopeRow() + coordinate, program);
        }
        int one = rowOf(new Factor(Drive.ONE, NONE));
        int push = reserve(1);
        sums.pushes.forEach((drive, byCoordinate) -> byCoordinate.forEach((coordinate, terms) -> {
            int total = vector(secondOrderRow() + coordinate);
            write(terms.build(), push, program);
            program.add(1, vector(one), total)
                    .add(1, vector(drive), vector(push))
                    .into(total);
        }));
        formulas = program.build();
    }

    private List<SparseField> writeFields(Sums sums, Formulas.Builder program) {
        List<SparseField.Builder> blocks = IntStream.range(0, diagonals.length)
                .mapToObj(block -> new SparseField.Builder(form, block))
                .toList();
        sums.entries.forEach((part, sum) -> {
            Terms terms = sum.build();
            if (part.p == part.q) {
                write(terms, diagonals[part.block] + part.p, program);
            } else if (terms.size() > 0) {
                int row = reserve(1);
                blocks.get(part.block).add(part.p, part.q, part.imaginary, row);
                write(terms, row, program);
            }
        });
        return blocks.stream().map(SparseField.Builder::build).toList();
    }

    private static void write(Terms terms, int row, Formulas.Builder program) {
        terms.forEach((word, weight, none) -> program.add(weight, vector(word[0]), vector(word[1])));
        program.into(vector(row));
    }

    /** Formulas count in vectors, of which a row has two. They are evaluated once for each. */
    private static int vector(int row) {
        return 2 * row;
    }

    private int reserve(int count) {
        rows += count;
        return rows - count;
    }

    private int rowOf(Factor factor) {
        return factorRows.computeIfAbsent(factor, key -> reserve(1));
    }

    /** The first row of the slope of δ. δ itself starts at row 0. */
    int slopeRow() {
        return form.size();
    }

    /** The first row of the second-order terms. */
    int secondOrderRow() {
        return 2 * form.size();
    }

    /** The rows of the table. */
    int rows() {
        return rows;
    }

    /** The rows that must hold a factor before the formulas are evaluated. */
    Map<Factor, Integer> factorRows() {
        return factorRows;
    }

    Formulas formulas() {
        return formulas;
    }

    /** The first of the consecutive rows in which the formulas put the diagonal of δh. */
    int diagonalRow(int block) {
        return diagonals[block];
    }

    boolean hasOffDiagonal() {
        return fields.stream()
                .anyMatch(field -> !field.real().isZero() || !field.imaginary().isZero());
    }

    /** Where they put the rest of δh. */
    SparseField field(int block) {
        return fields.get(block);
    }
}
