package org.fermiontwa.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FourierTest {
    /** Powers of two, mixed factors, the primes on either side of the convolution, and batches that end unevenly. */
    @ParameterizedTest
    @CsvSource({"1,3,2", "2,1,1", "64,3,100", "12,300,1", "45,1,5", "47,2,1", "53,2,3", "318,1,1"})
    void theTransformIsTheSumAsWritten(int length, int stride, int lines) {
        Random random = new Random(length);
        double[] x = random.doubles(length * stride * lines, -1, 1).toArray();
        double[] y = random.doubles(x.length, -1, 1).toArray();
        double[] re = x.clone();
        double[] im = y.clone();
        new Fourier(length).transform(re, im, stride);
        double worst = 0;
        for (int at = 0; at < x.length; at++) {
            int k = at / stride % length;
            for (int j = 0; j < length; j++) {
                double angle = 2 * Math.PI * (j * k % length) / length;
                int from = at + (j - k) * stride;
                re[at] -= x[from] * Math.cos(angle) + y[from] * Math.sin(angle);
                im[at] -= y[from] * Math.cos(angle) - x[from] * Math.sin(angle);
            }
            worst = Math.max(worst, Math.hypot(re[at], im[at]));
        }
        assertThat(worst).isLessThan(1e-12);
    }
}
