package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mean-field and Hartree–Fock runs take the options of any other run. */
class DeterministicOptionsTest {
    private static Result solve(Simulation simulation, boolean wick, RunOptions options) {
        return wick ? simulation.hartreeFock(options) : simulation.meanField(options);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void progressIsReportedAndChangesNothing(boolean wick) {
        Simulation chain = Problems.chain(2).trajectories(100, 200);
        List<String> heard = new ArrayList<>();
        Result result = solve(chain, wick, RunOptions.defaults().onProgress(new RunOptions.Progress() {
            @Override
            public void update(long done, long total) {
                heard.add(done == total ? "end" : "under way");
            }

            @Override
            public void settingUp(String stage, Duration elapsed) {
                heard.add(stage);
            }
        }));
        assertThat(heard).containsSubsequence("mapping", "under way", "end");
        assertThat(Problems.numbers(result))
                .isEqualTo(Problems.numbers(wick ? chain.hartreeFock() : chain.meanField()))
                .isEqualTo(Problems.numbers(
                        solve(chain, wick, RunOptions.defaults().resume(result))));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aVeryLongTrajectoryIsStopped(boolean wick) {
        Simulation endless = Problems.chain(2).at(1e6);
        Result late = solve(endless, wick, RunOptions.defaults().timeBudget(Duration.ofMillis(50)));
        assertThat(late.stop()).isEqualTo(Result.Stop.TIME_BUDGET);
        assertThat(late.get("n").mean(0, 0)).isNaN();
        assertThat(late.toString()).contains("ended by TIME_BUDGET");
        assertThat(solve(endless, wick, RunOptions.defaults().cancelWhen(() -> true))
                        .stop())
                .isEqualTo(Result.Stop.CANCELLED);
    }

    @Test
    void aDisorderAverageKeepsItsRealisationsAndResumes() {
        Simulation random = Simulation.ofDisorder(seed -> Problems.hubbard(3, 1 + Math.floorMod(seed, 5)), 4)
                .from(InitialState.fock(6, 0, 1))
                .observe("n", Problems.occupations(6))
                .at(1)
                .trajectories(40);
        AtomicBoolean begun = new AtomicBoolean();
        List<Long> indices = new ArrayList<>();
        RunOptions streaming = RunOptions.defaults().onTrajectory(values -> indices.add(values.index()));
        Result part = random.meanField(
                streaming.onProgress((done, total) -> begun.set(done > 0)).cancelWhen(begun::get));
        assertThat(part.trajectories()).isBetween(4L, 36L);
        assertThat(Problems.numbers(random.meanField(streaming.resume(part))))
                .isEqualTo(Problems.numbers(random.meanField()));
        assertThat(indices).containsExactly(0L, 4L, 8L, 12L, 16L, 20L, 24L, 28L, 32L, 36L);
    }
}
