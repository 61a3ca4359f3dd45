package org.fermiontwa.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.DecouplingRanking;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SykTest {
    private static final int[] FILLED = {0, 1, 2, 3, 4};

    private static Simulation paperCase() {
        Operator mean = Arrays.stream(FILLED)
                .mapToObj(Operator::number)
                .reduce(Operator.ZERO, Operator::plus)
                .times(0.2);
        return Simulation.of(Syk.random(20, 1).hamiltonian())
                .from(InitialState.fock(20, FILLED))
                .observe("filled", Observable.of(mean));
    }

    @Test
    void givenCouplingsAreSummedOverEveryOrder() {
        assertThat(Syk.of(2, (i, j, k, l) -> new Complex(2)).hamiltonian())
                .isEqualTo(Operator.number(0).times(Operator.number(1)).times(-1));
        assertThatThrownBy(() -> Syk.of(3, (i, j, k, l) -> new Complex(i - k))).hasMessageContaining("conjugate");
        assertThatThrownBy(() -> Syk.random(2000, 1)).hasMessageContaining("GB");
    }

    @Test
    void randomCouplingsHaveUnitMeanSquare() {
        // On two particles H is the coupling matrix, so <H²> averages 66 entries, to 12%, in each of 20 seeds.
        double mean = LongStream.range(0, 20)
                .mapToDouble(seed -> {
                    Simulation simulation = Simulation.of(Syk.random(12, seed).hamiltonian())
                            .from(InitialState.fock(12, 0, 1))
                            .observe("n", Observable.of(Operator.number(0).times(Operator.number(1))))
                            .at(0.01);
                    return (1 - ExactSolver.of(simulation).run().get("n").mean(0, 0)) / 1e-4;
                })
                .average()
                .orElseThrow();
        assertThat(mean / (65 * 16 / Math.pow(24, 3))).isCloseTo(1, within(0.12));
    }

    @Tag("paper")
    @Test
    void theShortTimeTestRanksTauFirst() {
        DecouplingRanking ranking =
                DecouplingRanking.shortTime(paperCase().trajectories(3000), Syk.RHO, Syk.MIXED, Syk.TAU);
        assertThat(ranking.best()).contains(Syk.TAU);
        // An independent program gave these shares for another sample of couplings.
        assertThat(ranking.entries().stream()
                        .mapToDouble(DecouplingRanking.Entry::value)
                        .toArray())
                .containsExactly(new double[] {0.89, 0.53, 0.38}, within(0.07));
    }

    @Test
    @Tag("paper")
    void onlyTauFollowsTheExactDecay() {
        Simulation simulation = paperCase().until(10, 10).trajectories(4000);
        Series exact = ExactSolver.of(simulation).run().get("filled");
        assertThat(simulation.decoupling(Syk.TAU).run().get("filled").largestDifference(exact))
                .isLessThan(0.04);
        for (Result worse : List.of(
                simulation.decoupling(Syk.RHO).run(),
                simulation.decoupling(Syk.MIXED).run(),
                simulation.meanField())) {
            assertThat(worse.get("filled").largestDifference(exact)).isGreaterThan(0.08);
        }
    }
}
