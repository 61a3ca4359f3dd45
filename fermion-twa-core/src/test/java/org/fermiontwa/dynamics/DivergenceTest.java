package org.fermiontwa.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.phasespace.Gradient;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.phasespace.Symbol;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathIllegalArgumentException;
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

    private record Tabulated(PolynomialSplineFunction table) implements WeylHamiltonian {
        @Override
        public PhaseSpace space() {
            return PhaseSpace.rho(2);
        }

        @Override
        public double energy(PhasePoint point, double time) {
            return 2 * table.value(time) * point.rho(0, 1).getReal();
        }

        @Override
        public Gradient gradient(PhasePoint point, double time) {
            return Gradient.builder(space())
                    .oneBody(0, 1, new Complex(table.value(time)))
                    .build();
        }
    }

    @Test
    void aUsersExceptionIsNoDivergence() {
        double[] grid = {0, 0.5, 1};
        Simulation simulation = Simulation.of(new Tabulated(new SplineInterpolator().interpolate(grid, grid)))
                .from(InitialState.fock(2, 0))
                .at(2);
        assertThatThrownBy(() -> simulation.trajectory(0))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining("out of [0, 1] range");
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
