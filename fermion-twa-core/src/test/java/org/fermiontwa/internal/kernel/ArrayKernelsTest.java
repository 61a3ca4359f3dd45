package org.fermiontwa.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ArrayKernelsTest {
    static List<Kernels> kernels() {
        return List.of(Kernels.plain(), Kernels.best());
    }

    /** Whole numbers, so that no order of summation rounds. The lengths leave every remainder of four vectors. */
    @ParameterizedTest
    @MethodSource("kernels")
    void aSparseProductChangesItsRowAlone(Kernels kernels) {
        double[][] dense = {{2, 0, -3}, {0, 0, 0}, {0, 5, 0}};
        CompressedRows sparse =
                new CompressedRows(new int[] {0, 2, 2, 3}, new int[] {2, 0, 1}, new double[] {-3, 2, 5});
        Random random = new Random(1);
        for (int length = 2; length <= 70; length += 2) {
            double[] x = random.ints(6 + 3 * length, -99, 99).asDoubleStream().toArray();
            double[] y = random.ints(4 + length, -99, 99).asDoubleStream().toArray();
            for (int row = 0; row < 3; row++) {
                double[] expected = y.clone();
                for (int k = 0; k < 3 * length; k++) {
                    expected[2 + k % length] += -7 * dense[row][k / length] * x[6 + k];
                }
                kernels.arrays().addProduct(y, 2, -7, sparse, row, x, 6, length);
                assertThat(y).isEqualTo(expected);
            }
        }
    }
}
