package org.fermiontwa.exact.internal;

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

    /** The matrices at t = 0 on sets of basis states that do not couple; one application gives a column of each. */
    List<ZMatrixRMaj> matrices(List<int[]> blocks) {
        List<ZMatrixRMaj> matrices = blocks.stream()
                .map(block -> new ZMatrixRMaj(block.length, block.length))
                .toList();
        int largest = blocks.stream().mapToInt(block -> block.length).max().orElseThrow();
        for (int column = 0; column < largest; column++) {
            double[] units = space.newVector();
            double[] images = space.newVector();
            for (int[] block : blocks) {
                if (column < block.length) {
                    units[2 * block[column]] = 1;
                }
            }
            addTo(1, weights(0), units, images);
            for (int b = 0; b < blocks.size(); b++) {
                int[] block = blocks.get(b);
                for (int row = 0; column < block.length && row < block.length; row++) {
                    matrices.get(b).set(row, column, images[2 * block[row]], images[2 * block[row] + 1]);
                }
            }
        }
        return matrices;
    }
}
