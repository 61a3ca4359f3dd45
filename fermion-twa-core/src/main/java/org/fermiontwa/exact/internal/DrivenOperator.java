package org.fermiontwa.exact.internal;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.Polynomial;
import org.hipparchus.complex.Complex;

/** Σ_d f_d(t) H_d on a Hilbert space. */
record DrivenOperator(HilbertSpace space, List<Drive> drives, List<FockOperator> parts) {
    static DrivenOperator of(Polynomial polynomial, HilbertSpace space, Workers workers, AtomicLong cacheBytes) {
        return new DrivenOperator(
                space,
                List.copyOf(polynomial.parts().keySet()),
                polynomial.parts().values().stream()
                        .map(terms -> new FockOperator(terms, space, workers, cacheBytes))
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
}
