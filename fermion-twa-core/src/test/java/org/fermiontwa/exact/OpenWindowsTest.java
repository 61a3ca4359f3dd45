package org.fermiontwa.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.CorrectedResult;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Rows;
import org.junit.jupiter.api.Test;

/** Windows keep the jumps that lie inside them. */
class OpenWindowsTest {
    private static List<Operator> each(int count, IntFunction<Operator> operator) {
        return IntStream.range(0, count).mapToObj(operator).toList();
    }

    @Test
    void aLossyChainGainsAlsoInItsEnergy() {
        Simulation chain = Rows.neel(5, 6)
                .jumps(each(10, Operator::annihilate), 0.3)
                .observe("energy", Observable.energy())
                .at(0.75)
                .tolerance(2e-3)
                .trajectories(4000);
        CorrectedResult corrected =
                WindowCorrection.of(chain, Rows.of(5, 2, 4, 3)).run();
        Result exact = ExactSolver.of(chain).run();
        assertThat(Rows.gain(corrected, exact, "n")).isGreaterThan(3);
        assertThat(corrected.methodError("energy").mean(0, 0)).isPositive();
        assertThat(corrected.get("energy").mean(0, 0))
                .isCloseTo(
                        exact.get("energy").mean(0, 0),
                        within(4 * corrected.get("energy").standardError(0, 0)));
        // Mirrored and spin-flipped windows are still equal.
        assertThat(corrected.solver()).contains("; 2 solved");
    }

    @Test
    void pairLossIsCorrectedWithoutAnyInteraction() {
        Simulation pairs = Rows.neel(4, 0)
                .from(InitialState.fock(8, 2, 3, 4, 5))
                .jumps(each(4, site -> Operator.annihilate(2 * site).times(Operator.annihilate(2 * site + 1))), 2)
                .at(0.6)
                .tolerance(2e-3)
                .trajectories(4000);
        CorrectedResult corrected =
                WindowCorrection.of(pairs, Rows.of(4, 2, 3, 2)).run();
        assertThat(Rows.gain(corrected, ExactSolver.of(pairs).run(), "n")).isGreaterThan(2);
    }

    @Test
    void windowsThatDifferOnlyInAJumpAreNotEqual() {
        Simulation drained = Rows.neel(6, 3)
                .jump(Operator.annihilate(0), 1)
                .at(0.1)
                .tolerance(1e-2)
                .trajectories(2);
        assertThat(WindowCorrection.of(drained, Rows.of(6, 2, 4, 2))
                        .trajectories(4)
                        .run()
                        .solver())
                .contains("; 4 solved");
    }

    @Test
    void aJumpThatFitsInNoWindowIsRefused() {
        Simulation collective = Rows.neel(6, 3).jump(Problems.sum(12, Operator::annihilate), 0.1);
        assertThatThrownBy(WindowCorrection.of(collective, Rows.of(6, 2, 4, 3))::requireSolvable)
                .hasMessageContainingAll("no window", "no jump term is stronger");
    }
}
