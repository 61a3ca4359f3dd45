package org.fermiontwa.dynamics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A trajectory that is large enough to be shared among threads keeps its bits. */
class SpareThreadsTest {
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
