package org.fermiontwa.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PhasesTest {
    static List<Kernels> kernels() {
        return List.of(Kernels.plain(), Kernels.best(), Kernels.best().single());
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void phasesAreRightToTheRoundingOfTheirAngles(Kernels kernels) {
        int lanes = kernels.lanes();
        double epsilon = kernels.bytes() == Double.BYTES ? Math.ulp(1.0) : Math.ulp(1f);
        Random random = new Random(1);
        Store store = kernels.allocate(3 * lanes);
        for (int trial = 0; trial < 300; trial++) {
            for (int lane = 0; lane < lanes; lane++) {
                store.set(lane, random.nextGaussian() * Math.pow(10, random.nextInt(-3, 6)));
            }
            store.phases(0, 1, -1, lanes);
            for (int lane = 0; lane < lanes; lane++) {
                double angle = -store.get(lane);
                double allowed = 4 * epsilon * Math.max(1, Math.abs(angle));
                assertThat(store.get(lanes + lane)).isCloseTo(StrictMath.cos(angle) - 1, within(allowed));
                assertThat(store.get(2 * lanes + lane)).isCloseTo(StrictMath.sin(angle), within(allowed));
            }
        }
    }
}
