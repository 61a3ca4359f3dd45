package org.fermiontwa.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A trajectory that is large enough to be shared among threads keeps its bits. */
class SpareThreadsTest {
    /** Free fermions on a long ring, from a density wave: n = (1 + J₀(4t))/2, however weak the interaction. */
    @Test
    void aLatticeThatMovesInStripsKeepsItsBitsAndItsMeans() {
        int sites = 8200;
        Operator weak = Problems.sum(
                sites,
                i -> Operator.number(i).times(Operator.number((i + 1) % sites)).times(1e-3));
        int[] even = IntStream.range(0, sites / 2).map(k -> 2 * k).toArray();
        Simulation simulation = Simulation.of(Problems.ring(sites).plus(weak))
                .from(InitialState.fock(sites, even))
                .observe("n", Observable.occupations(even))
                .at(0.25)
                .tolerance(1e-3)
                .lowRank(16)
                .antithetic()
                .trajectories(2);
        Result alone = simulation.run(RunOptions.defaults().threads(1));
        for (double occupation : alone.get("n").profile(0)) {
            assertThat(occupation).isCloseTo((1 + 0.7651976866) / 2, within(3e-3));
        }
        assertThat(simulation.run(RunOptions.defaults().threads(3)).get("n").profile(0))
                .isEqualTo(alone.get("n").profile(0));
    }

    @ParameterizedTest
    @CsvSource({"0,split", "0.3,orbital"})
    void oneTrajectoryHasTheSameBitsOnAnyThreads(double correlatedHopping, String path) {
        int sites = 240;
        Operator extra = Operator.hop(0, 2)
                .plus(Operator.hop(2, 4))
                .times(Operator.number(5))
                .times(correlatedHopping);
        Simulation simulation = Simulation.of(Problems.hubbard(sites, 2).plus(extra))
                .from(InitialState.fock(
                        2 * sites,
                        IntStream.range(0, 2 * sites)
                                .filter(mode -> mode % 4 < 2)
                                .toArray()))
                .observe("n", Problems.occupations(2 * sites))
                .at(0.1)
                .tolerance(1e-3)
                .trajectories(1);
        Result alone = simulation.run(RunOptions.defaults().threads(1));
        assertThat(alone.solver()).startsWith(path);
        for (int threads : new int[] {2, 3}) {
            assertThat(Problems.numbers(simulation.run(RunOptions.defaults().threads(threads))))
                    .isEqualTo(Problems.numbers(alone));
        }
    }
}
