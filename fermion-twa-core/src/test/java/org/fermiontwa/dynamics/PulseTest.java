package org.fermiontwa.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PulseTest {
    /** Each has area 0.1, about t = 50. */
    static Stream<Drive> pulses() {
        return Stream.of(
                Drive.window(50, 50.1),
                Drive.of(time -> time >= 50 && time <= 50.1 ? 1 : 0, 50, 50.1),
                Drive.of(time -> time >= 50.013 && time <= 50.113 ? 1 : 0),
                Drive.of(time -> Math.exp(-Math.PI * Math.pow((time - 50.37) / 0.1, 2))));
    }

    @ParameterizedTest
    @MethodSource("pulses")
    void noStepperJumpsOverAPulse(Drive pulse) {
        Simulation simulation = Simulation.of(
                        Operator.hop(0, 1).times(-5 * Math.PI).times(pulse))
                .from(InitialState.fock(2, 0))
                .observe("n", Observable.occupations(1))
                .at(100)
                .antithetic()
                .trajectories(2)
                .tolerance(1e-8);
        for (Result result : List.of(
                simulation.run(),
                simulation.meanField(),
                simulation.propagation(Propagation.GENERAL).run(),
                ExactSolver.of(simulation).run())) {
            assertThat(result.get("n").mean(0, 0)).as("%s", result).isCloseTo(1, within(1e-8));
        }
    }

    @Test
    void aDriveThatIsNotFiniteIsRefused() {
        Simulation simulation = Simulation.of(Operator.hop(0, 1).times(Drive.of(time -> Math.sqrt(1 - time))))
                .from(InitialState.fock(2, 0))
                .observe("n", Observable.occupations(1))
                .at(2);
        assertThatThrownBy(simulation::run).hasMessageContaining("A drive is NaN at t = 1.0");
    }
}
