package org.fermiontwa.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Randoms;
import org.fermiontwa.weyl.Decoupling;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The derivative of single trajectories by a kick. */
class ResponseTest {
    private static final Observable A = Observable.of(Operator.number(0), Operator.number(3), Operator.hop(1, 2));

    private static final Operator B = Operator.create(0)
            .times(Operator.annihilate(2))
            .times(new Complex(0.6, 0.3))
            .plusAdjoint()
            .plus(Operator.number(1));

    @ParameterizedTest
    @EnumSource(names = {"PROTOCOL", "PAIRED", "CONVERSION", "DENSE", "BOND_PHONONS", "FREE_PAIRED"})
    void everyPathFollowsTheGeneralPath(Structure structure) {
        Simulation simulation = structure
                .simulation(Randoms.from(5))
                .observe("early", Observable.response(A, B, 0))
                .observe("late", Observable.response(A, Operator.number(2).times(0.5), 0.2))
                .trajectories(1);
        Result general =
                simulation.propagation(Propagation.GENERAL).tolerance(4e-6).run();
        Result fast = simulation.run();

        assertThat(fast.solver()).doesNotStartWith("general").contains("2 twins");
        for (String name : fast.names()) {
            assertThat(fast.get(name).largestDifference(general.get(name)))
                    .as(name)
                    .isLessThan(2e-5);
        }
    }

    /** Each tolerance takes another finite difference. */
    @Test
    void theDerivativeMeetsTheTolerance() {
        Simulation lattice = Simulation.of(Problems.hubbard(4, 3)).from(InitialState.fock(8, 0, 1, 2, 5));
        Simulation dense =
                Simulation.of(Problems.syk8()).decoupling(Decoupling.PAIRING).from(InitialState.fock(8, 0, 1, 2));
        for (Simulation problem : List.of(lattice, dense)) {
            Simulation simulation = problem.at(0.5, 2)
                    .observe("r", Observable.response(Observable.occupations(0), B, 0))
                    .trajectories(1);
            Simulation accurate = problem.at(2).propagation(Propagation.GENERAL).tolerance(1e-12);
            PhasePoint start = simulation.at(0).trajectory(0).points().get(0);
            // Whole trajectories after finite flows under B, extrapolated to eighth order.
            double expected = 0;
            double[] weights = {4.0 / 5, -1.0 / 5, 4.0 / 105, -1.0 / 280};
            for (int k = 1; k <= weights.length; k++) {
                for (int sign : new int[] {1, -1}) {
                    PhasePoint kicked = Simulation.of(B.times(sign))
                            .at(0.01 * k)
                            .tolerance(1e-12)
                            .trajectoryFrom(start)
                            .points()
                            .get(0);
                    expected += sign
                            * weights[k - 1]
                            / 0.01
                            * accurate.trajectoryFrom(kicked).points().get(0).occupation(0);
                }
            }
            for (double tolerance : new double[] {1e-5, 1e-7, 5e-9, 1e-10}) {
                for (Propagation propagation : Propagation.values()) {
                    Result result = simulation
                            .propagation(propagation)
                            .tolerance(tolerance)
                            .run();
                    assertThat(result.solver().startsWith("general"))
                            .isEqualTo(propagation == Propagation.GENERAL || tolerance < 1e-9);
                    assertThat(result.get("r").mean(1, 0))
                            .as("%s at %s", propagation, tolerance)
                            .isCloseTo(expected, within(2 * tolerance));
                }
            }
        }
    }

    /** The mean point is an unstable fixed point. The Kerr term would stop a twin that was left alone. */
    @ParameterizedTest
    @EnumSource(Propagation.class)
    void anExponentialGrowthNeverSaturates(Propagation propagation) {
        Operator b = Operator.annihilateBoson(0);
        Operator squeezing = b.times(b).times(new Complex(0, -0.5)).plusAdjoint();
        Operator kerr = b.adjoint().times(b.adjoint()).times(b).times(b);
        Result result = Simulation.of(squeezing.plus(kerr))
                .from(InitialState.fock(1).withEmptyBosons(1))
                .propagation(propagation)
                .at(1, 61)
                .observe(
                        "r",
                        Observable.response(
                                Observable.of(b.plusAdjoint()),
                                b.times(new Complex(0, -1)).plusAdjoint(),
                                1))
                .meanField();
        assertThat(result.solver().startsWith("general")).isEqualTo(propagation == Propagation.GENERAL);
        assertThat(result.get("r").mean(0, 0)).isCloseTo(2, within(1e-9));
        assertThat(result.get("r").mean(1, 0) / (2 * Math.exp(60))).isCloseTo(1, within(3e-5));
    }
}
