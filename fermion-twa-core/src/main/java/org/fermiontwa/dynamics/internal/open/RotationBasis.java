package org.fermiontwa.dynamics.internal.open;

import static org.fermiontwa.dynamics.internal.open.ComplexMatrices.adjoint;
import static org.fermiontwa.dynamics.internal.open.ComplexMatrices.product;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.fermiontwa.dynamics.internal.field.VectorTable;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.DoublesKey;
import org.fermiontwa.internal.HermitianEigen;
import org.fermiontwa.internal.kernel.Formulas;
import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.Orbitals;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one block in which the terms of a {@link RotationLayer} are diagonal, and their places in its table.
 *
 * @param change null for dephasing, which is diagonal in the block's own rows
 * @param angles the slot of the first row's angle; its phases take two slots for each row
 * @param sums the slot from which the forces find G: its diagonal, and then (re, im) of each entry (left, right)
 */
record RotationBasis(
        int block, int rows, @Nullable BasisChange change, int angles, int phases, int sums, int[] left, int[] right) {

    /** V† and V, where V holds the eigenvectors. Rows that no term acts on are left out. */
    record BasisChange(RowMap into, RowMap back) {}

    /** Sums the entries of G that the forces need: those of now, or those after a turn by the table's angles. */
    void measure(Orbitals orbitals, VectorTable.Bound table, boolean turned) {
        Store store = orbitals.store();
        boolean crossed = orbitals.shape().isCrossed(block);
        if (turned) {
            store.phases(table.at(angles), rows, -1, table.at(phases));
        }
        orbitals.beginDiagonal(block, table.at(sums), rows);
        store.fill(table.at(sums + rows), 2 * left.length * orbitals.vector(), 0);
        for (int panel = 0; panel < orbitals.panels(block); panel++) {
            store.multiply(Objects.requireNonNull(change).into, orbitals.panel(block, panel), orbitals.scratch());
            if (turned) {
                store.rotate(orbitals.scratch(), rows, table.at(phases));
            }
            store.density(orbitals.scratch(), rows, crossed, table.at(sums));
            store.overlap(orbitals.scratch(), left, right, 0, left.length, crossed, table.at(sums + rows));
        }
        orbitals.endSums(table.at(sums), rows + 2 * left.length);
    }

    /** ψ ← V exp(−i angles) V† ψ. */
    void turn(Orbitals orbitals, VectorTable.Bound table) {
        Store store = orbitals.store();
        store.phases(table.at(angles), rows, -1, table.at(phases));
        for (int panel = 0; panel < orbitals.panels(block); panel++) {
            int at = orbitals.panel(block, panel);
            if (change == null) {
                store.rotate(at, rows, table.at(phases));
            } else {
                store.multiply(change.into, at, orbitals.scratch());
                store.rotate(orbitals.scratch(), rows, table.at(phases));
                store.multiply(change.back, orbitals.scratch(), at);
            }
        }
    }

    /** Diagonalises the terms of a layer, and writes the formulas that link their angles and forces to the rows. */
    static final class Builder {
        private static final double ACCURACY = 1e-14;

        private final List<RotationLayer.Rotation> terms;
        private final boolean dephasing;
        private final List<RotationBasis> bases = new ArrayList<>();

        /** For each term, the entries of G in its force. For each row's angle, the terms that it follows. */
        private final List<List<Coefficient>> forces;

        private final Map<Integer, List<Coefficient>> rowAngles = new TreeMap<>();
        private final Map<DoublesKey, HermitianEigen> known = new HashMap<>();

        private record Coefficient(double value, int of) {}

        private record Placed(int term, BilinearJump.Part part) {}

        Builder(List<RotationLayer.Rotation> terms, Layout layout, VectorTable slots) {
            this.terms = terms;
            dephasing = terms.stream().allMatch(term -> term.jump().isDephasing());
            forces = Stream.<List<Coefficient>>generate(ArrayList::new)
                    .limit(terms.size())
                    .toList();
            Map<Integer, List<Placed>> byBlock = new TreeMap<>();
            for (int term = 0; term < terms.size(); term++) {
                for (BilinearJump.Part part : terms.get(term).jump().parts()) {
                    byBlock.computeIfAbsent(part.block(), block -> new ArrayList<>())
                            .add(new Placed(term, part));
                }
            }
            byBlock.forEach((block, parts) -> bases.add(
                    dephasing
                            ? ownRows(block, layout.size(block), parts, slots)
                            : eigenvectors(block, layout.size(block), parts, slots)));
        }

        List<RotationBasis> bases() {
            return bases;
        }

        private RotationBasis ownRows(int block, int size, List<Placed> parts, VectorTable slots) {
            int angles = slots.reserve(size);
            for (Placed placed : parts) {
                double level =
                        placed.part.quadrature(terms.get(placed.term).axis()).getReal(0, 0);
                follow(angles + placed.part.rows()[0], placed.term, level);
            }
            return new RotationBasis(block, size, null, angles, slots.reserve(2 * size), 0, new int[0], new int[0]);
        }

        private void follow(int rowAngle, int term, double level) {
            rowAngles.computeIfAbsent(rowAngle, slot -> new ArrayList<>(1)).add(new Coefficient(level, term));
        }

        private RotationBasis eigenvectors(int block, int size, List<Placed> parts, VectorTable slots) {
            int rows =
                    parts.stream().mapToInt(placed -> placed.part.rows().length).sum();
            int angles = slots.reserve(rows);
            int phases = slots.reserve(2 * rows);
            int sums = slots.reserve(rows);
            RowMap.Builder into = new RowMap.Builder(2 * rows, 2 * size);
            RowMap.Builder back = new RowMap.Builder(2 * size, 2 * rows);
            List<int[]> pairs = new ArrayList<>();
            int first = 0;
            for (Placed placed : parts) {
                Checks.checkInterrupt();
                RotationLayer.Rotation term = terms.get(placed.term);
                int[] own = placed.part.rows();
                ZMatrixRMaj generator = placed.part.quadrature(term.axis());
                HermitianEigen eigen = known.computeIfAbsent(
                        new DoublesKey(generator.data), key -> HermitianEigen.of(generator, ACCURACY));
                for (int k = 0; k < own.length; k++) {
                    follow(angles + first + k, placed.term, eigen.values()[k]);
                    double[] vector = eigen.vectors()[k];
                    for (int p = 0; p < own.length; p++) {
                        into.add(first + k, own[p], vector[2 * p], -vector[2 * p + 1]);
                        back.add(own[p], first + k, vector[2 * p], vector[2 * p + 1]);
                    }
                }
                if (!term.jump().hermitian()) {
                    ZMatrixRMaj other = inBasis(placed.part.quadrature(term.forceAxis()), eigen.vectors());
                    weighForce(placed, other, first, sums, pairs, slots);
                }
                first += own.length;
            }
            return new RotationBasis(
                    block,
                    rows,
                    new BasisChange(into.build(), back.build()),
                    angles,
                    phases,
                    sums,
                    pairs.stream().mapToInt(pair -> pair[0]).toArray(),
                    pairs.stream().mapToInt(pair -> pair[1]).toArray());
        }

        /** tr(Y G) = Σ_p Y_pp G_pp + 2 Σ_{p<q} Re(Y*_pq G_pq). */
        private void weighForce(
                Placed placed, ZMatrixRMaj y, int first, int sums, List<int[]> pairs, VectorTable slots) {
            List<Coefficient> force = forces.get(placed.term);
            double share = placed.part.share();
            for (int p = 0; p < y.numRows; p++) {
                force.add(new Coefficient(share * y.getReal(p, p), sums + first + p));
                for (int q = p + 1; q < y.numRows; q++) {
                    int slot = slots.reserve(2);
                    pairs.add(new int[] {first + p, first + q});
                    force.add(new Coefficient(2 * share * y.getReal(p, q), slot));
                    force.add(new Coefficient(2 * share * y.getImag(p, q), slot + 1));
                }
            }
        }

        /** V† matrix V. */
        private static ZMatrixRMaj inBasis(ZMatrixRMaj matrix, double[][] vectors) {
            ZMatrixRMaj inverse = new ZMatrixRMaj(vectors);
            for (int k = 1; k < inverse.data.length; k += 2) {
                inverse.data[k] = -inverse.data[k];
            }
            return product(inverse, product(matrix, adjoint(inverse)));
        }

        /** Adds a term's force to the current sum, and returns that. */
        Formulas.Builder addForce(int term, Formulas.Builder sum) {
            RotationLayer.Rotation own = terms.get(term);
            if (own.jump().hermitian()) {
                return sum;
            }
            Complex constant = own.forceAxis().conjugate().multiply(own.jump().constant());
            forces.get(term).forEach(weight -> sum.add(weight.value, VectorTable.ONE, weight.of));
            return sum.add(constant.getReal(), VectorTable.ONE, VectorTable.ONE);
        }

        /** Adds the formulas for each row's angle, from those of the terms, which start at a slot. */
        Formulas.Builder writeRowAngles(int termAngles, Formulas.Builder formulas) {
            rowAngles.forEach((slot, weights) -> {
                weights.forEach(weight -> formulas.add(weight.value, VectorTable.ONE, termAngles + weight.of));
                formulas.into(slot);
            });
            return formulas;
        }
    }
}
