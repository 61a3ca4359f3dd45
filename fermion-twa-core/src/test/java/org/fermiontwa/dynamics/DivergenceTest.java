package org.fermiontwa.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.phasespace.Symbol;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class DivergenceTest {
    @Test
    void aRunawayFailsTheRunWithItsIndexAndTime() {
        // H = x²p with β = x + ip gives dx/dt = x²/2, which diverges at t = 2/x(0).
        Symbol x = Symbol.beta(0).plus(Symbol.beta(0).conjugate()).times(0.5);
        Symbol p = Symbol.beta(0).minus(Symbol.beta(0).conjugate()).times(new Complex(0, -0.5));
        Simulation simulation = Simulation.of(WeylHamiltonian.of(x.times(x).times(p)))
                .from(InitialState.fock(0).withEmptyBosons(1))
                .observe("x", Observable.ofSymbols(List.of(x)))
                .seed(3);
        IntToDoubleFunction start = index ->
                simulation.at(0).trajectory(index).points().get(0).beta(0).getReal();
        int first = IntStream.range(0, 1000)
                .filter(index -> start.applyAsDouble(index) > 1)
                .findFirst()
                .orElseThrow();
        assertThatThrownBy(() -> simulation.at(2).run()).isInstanceOfSatisfying(DivergenceException.class, failure -> {
            assertThat(failure.trajectory()).isEqualTo(first);
            assertThat(failure.time()).isCloseTo(2 / start.applyAsDouble(first), within(1e-3));
            assertThat(failure).hasMessageContaining("trajectory " + first);
        });
    }

    @Test
    void anObservableThatIsNotFiniteIsNeverAveraged() {
        Simulation simulation = Problems.chain(1).observe("log", Observable.ofPoint(1, (point, time) ->
                new double[] {Math.log(point.occupation(4))}));
        assertThatThrownBy(simulation::run)
                .isInstanceOf(DivergenceException.class)
                .hasMessageContaining("'log' diverged on trajectory");
    }
}
