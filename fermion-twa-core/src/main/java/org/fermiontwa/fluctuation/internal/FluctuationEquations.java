package org.fermiontwa.fluctuation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Commutators;
import org.fermiontwa.internal.kernel.SparseFactor;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.internal.kernel.SymmetricMatrix;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.SymbolField;

/**
 * The right-hand side for a mean Ḡ and its directions δG_d. With the field h of the mean, and its response δh_d:
 *
 * <pre>
 * dḠ/dt    = −i[h, Ḡ] − i Σ_d [δh_d, δG_d]
 * dδG_d/dt = −i[h, δG_d] − i[δh_d, Ḡ]
 * </pre>
 *
 * The bosons follow likewise. A <i>panel</i> is as many directions as the kernels have columns, in {@link RealForm}. A
 * slope costs the entries of h and δh times the size of their block, for each direction. Not thread-safe, but each
 * {@link Workspace} may have a thread of its own.
 */
final class FluctuationEquations {
    private final RealForm form;
    private final Layout layout;
    private final FieldResponse response;
    private final SymbolField.Evaluator meanField;

    /** The table of a workspace goes on after that of the response, with the mean and then Im h. */
    private final int meanRow;

    private final int mostFieldRows;

    /**
     * What the directions need of the mean at one time.
     *
     * @param slope that of the mean without the fluctuations
     * @param entries the entries of Im h that are not zero, which {@code fields} refer to
     * @param factors the values of the response's factors, in their order
     */
    record Background(double[] mean, double[] slope, double[] entries, List<MeanField> fields, double[] factors) {}

    /** The field of the mean in one block. */
    record MeanField(SymmetricMatrix real, SparseField imaginary) {}

    FluctuationEquations(Polynomial symbol, RealForm form) {
        this.form = form;
        layout = form.layout();
        response = new FieldResponse(symbol, form);
        meanField = new SymbolField(symbol, layout).evaluator();
        meanRow = response.rows();
        // A variable gives h one entry above the diagonal, and in a doubled block two.
        mostFieldRows = (int) Math.min(form.size() / 2, 2L * symbol.alphabet().length);
    }

    RealForm form() {
        return form;
    }

    /** The rows that a workspace takes. */
    int workspaceRows() {
        return meanRow + form.size() + mostFieldRows;
    }

    /** The zeros of h are found anew each time, since a channel that the mean never enters then costs nothing. */
    Background background(double[] mean, double time) {
        double[] point = form.unpack(mean);
        Coordinates h = meanField.at(point, time);
        double[] slope = new double[point.length];
        h.flow(point, slope);
        int firstRow = meanRow + form.size();
        double[] entries = new double[mostFieldRows];
        int count = 0;
        List<MeanField> fields = new ArrayList<>();
        for (int block = 0; block < layout.blocks(); block++) {
            SparseField.Builder imaginary = new SparseField.Builder(form, block);
            for (int p = 0; p < layout.size(block); p++) {
                for (int q = p + 1; q < layout.size(block); q++) {
                    double entry = h.data()[layout.imaginary(block, p, q)];
                    if (entry != 0) {
                        imaginary.add(p, q, true, firstRow + count);
                        entries[count++] = entry;
                    }
                }
            }
            fields.add(new MeanField(
                    SymmetricMatrix.of(h.data(), layout.real(block, 0, 0), layout.size(block)), imaginary.build()));
        }
        double[] factors = response.factorRows().keySet().stream()
                .mapToDouble(factor -> factor.value(time, mean))
                .toArray();
        return new Background(mean, form.pack(slope), Arrays.copyOf(entries, count), fields, factors);
    }

    /** The room in which the slope of one panel after another is found. */
    final class Workspace {
        private final Arena arena;
        private final int width;
        private final int table;

        /** Reserves its room in an arena, which it first uses after the construction. */
        Workspace(Arena arena) {
            this.arena = arena;
            width = arena.kernels().width();
            table = arena.reserve((long) width * workspaceRows());
        }

        /** The offset at which {@link #findSlope} expects a panel. */
        int input() {
            return table;
        }

        /** The offset at which it leaves the slope. */
        int slope() {
            return at(response.slopeRow());
        }

        private int at(int row) {
            return table + width * row;
        }

        /** Starts a sum over panels. */
        void begin(Background background) {
            if (response.hasOffDiagonal()) {
                spread(background.mean(), meanRow);
            }
            spread(background.entries(), meanRow + form.size());
            int next = 0;
            for (int row : response.factorRows().values()) {
                arena.store().fill(at(row), width, background.factors()[next++]);
            }
            arena.store().fill(at(response.secondOrderRow()), width * form.size(), 0);
        }

        private void spread(double[] values, int firstRow) {
            Store store = arena.store();
            for (int k = 0; k < values.length; k++) {
                store.fill(at(firstRow + k), width, values[k]);
            }
        }

        /** Finds the slope of the panel at {@link #input}, and adds its second-order terms to the sum. */
        void findSlope(Background background) {
            Store store = arena.store();
            store.evaluate(response.formulas(), table, table);
            store.evaluate(response.formulas(), table + width / 2, table + width / 2);
            for (int block = 0; block < layout.blocks(); block++) {
                int corner = form.entry(block, 0, 0);
                int delta = at(corner);
                int mean = at(meanRow + corner);
                int slope = at(response.slopeRow() + corner);
                int sum = at(response.secondOrderRow() + corner);
                MeanField h = background.fields().get(block);
                SparseField deltaH = response.field(block);
                // One sweep has all of a Hubbard model: the real part of h, and the diagonal of δh.
                store.commute(new Commutators(
                        h.real(),
                        form.pitch(block),
                        at(response.diagonalRow(block)),
                        delta,
                        background.mean(),
                        corner,
                        slope,
                        sum));
                addMotion(h.imaginary(), delta, slope, false);
                addMotion(deltaH, mean, slope, false);
                addMotion(deltaH, delta, sum, true);
            }
        }

        /** Adds [a, M]ᵀ + [b, M], or its transpose, for the field a + ib without its diagonal. */
        private void addMotion(SparseField field, int in, int out, boolean transposed) {
            // With aᵀ = a and bᵀ = −b, that is (aM)ᵀ − aMᵀ + bM + (bMᵀ)ᵀ.
            addProduct(field.real(), 1, in, false, out, !transposed);
            addProduct(field.real(), -1, in, true, out, transposed);
            addProduct(field.imaginary(), 1, in, false, out, transposed);
            addProduct(field.imaginary(), 1, in, true, out, !transposed);
        }

        private void addProduct(
                SparseFactor w, int sign, int in, boolean inTransposed, int out, boolean outTransposed) {
            if (!w.isZero()) {
                int line = width * w.pitch();
                arena.store()
                        .addProduct(w, table, sign, in, inTransposed ? width : line, out, outTransposed ? width : line);
            }
        }

        /** The second-order terms of the panels since {@link #begin}, summed over their directions. */
        double[] secondOrder() {
            double[] sums = new double[form.size()];
            for (int block = 0; block < layout.blocks(); block++) {
                for (int p = 0; p < layout.size(block); p++) {
                    for (int q = 0; q < layout.size(block); q++) {
                        // The matrices are summed transposed, which lets the kernel go through them in order.
                        sums[form.entry(block, q, p)] = sumOverColumns(form.entry(block, p, q));
                    }
                }
            }
            for (int coordinate = form.boson(0); coordinate < sums.length; coordinate++) {
                sums[coordinate] = sumOverColumns(coordinate);
            }
            return sums;
        }

        private double sumOverColumns(int coordinate) {
            Store store = arena.store();
            int first = at(response.secondOrderRow() + coordinate);
            double sum = 0;
            for (int column = 0; column < width; column++) {
                sum += store.get(first + column);
            }
            return sum;
        }
    }
}
