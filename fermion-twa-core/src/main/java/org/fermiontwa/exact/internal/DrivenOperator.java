package org.fermiontwa.exact.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.Polynomial;
import org.hipparchus.complex.Complex;

/** Σ_d f_d(t) H_d on a Hilbert space. */
record DrivenOperator(HilbertSpace space, List<Drive> drives, List<FockOperator> parts) {
    static DrivenOperator of(Polynomial polynomial, HilbertSpace space, Workers workers) {
        return new DrivenOperator(
                space,
                List.copyOf(polynomial.parts().keySet()),
                polynomial.parts().values().stream()
                        .map(terms -> new FockOperator(terms, space, workers))
                        .toList());
    }

    double[] weights(double time) {
        return drives.stream().mapToDouble(drive -> drive.value(time)).toArray();
    }

    /** Modifies y by adding factor · Σ_d weights[d] H_d x. */
    void addTo(double factor, double[] weights, double[] x, double[] y) {
        for (int d = 0; d < weights.length; d++) {
            if (weights[d] != 0) {
                parts.get(d).addTo(factor * weights[d], x, y);
            }
        }
    }

    /** ⟨x|H(t)|x⟩; it overwrites {@code scratch}. */
    Complex expectation(double time, double[] x, double[] scratch) {
        Arrays.fill(scratch, 0);
        addTo(1, weights(time), x, scratch);
        return ComplexVectors.dot(x, scratch);
    }

    /** Gives the entries of H(t). */
    void forEachEntry(double time, FockOperator.EntryVisitor visitor) {
        double[] weights = weights(time);
        for (int d = 0; d < weights.length; d++) {
            double weight = weights[d];
            parts.get(d).forEachEntry((row, column, re, im) -> visitor.visit(row, column, weight * re, weight * im));
        }
    }

    /** The matrices at t = 0 on sets of basis states that do not couple, and together hold all. */
    List<ZMatrixRMaj> matrices(List<int[]> blocks) {
        List<ZMatrixRMaj> matrices = new ArrayList<>();
        int[] blockOf = new int[space.dimension()];
        int[] position = new int[space.dimension()];
        for (int[] block : blocks) {
            for (int k = 0; k < block.length; k++) {
                blockOf[block[k]] = matrices.size();
                position[block[k]] = k;
            }
            matrices.add(new ZMatrixRMaj(block.length, block.length));
        }
        forEachEntry(0, (row, column, re, im) -> {
            ZMatrixRMaj matrix = matrices.get(blockOf[row]);
            int at = matrix.getIndex(position[row], position[column]);
            matrix.data[at] += re;
            matrix.data[at + 1] += im;
        });
        return matrices;
    }
}
