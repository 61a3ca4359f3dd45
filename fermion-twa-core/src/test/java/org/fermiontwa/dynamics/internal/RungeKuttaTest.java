package org.fermiontwa.dynamics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.internal.kernel.Store;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RungeKuttaTest {
    static List<RungeKutta> methods() {
        return List.of(RungeKutta.EIGHTH, RungeKutta.GENTLE_EIGHTH, RungeKutta.SIXTH, RungeKutta.FOURTH);
    }

    /** y' = (1 + y²) cos t has the solution tan(sin t). */
    private static double error(RungeKutta method, int steps) {
        Arena arena = new Arena(Kernels.plain());
        int state = arena.reserve(Kernels.plain().width());
        Stepper stepper = new Stepper(method, arena, state, Kernels.plain().width());
        Store store = arena.store();
        for (int step = 0; step < steps; step++) {
            stepper.step(
                    method,
                    (time, y, slope) -> store.set(slope, (1 + store.get(y) * store.get(y)) * Math.cos(time)),
                    4.0 * step / steps,
                    4.0 / steps);
        }
        return Math.abs(store.get(state) - Math.tan(Math.sin(4)));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void eachMethodHasItsOrderAndEndsOnItsLastStage(RungeKutta method) {
        assertThat(Math.log(error(method, 12) / error(method, 36)) / Math.log(3))
                .isGreaterThan(method.order() - 0.5);
        assertThat(method.c()[method.slopes() - 2]).isCloseTo(1, within(1e-12));
    }
}
