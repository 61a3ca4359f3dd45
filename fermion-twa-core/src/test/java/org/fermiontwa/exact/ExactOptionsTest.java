package org.fermiontwa.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.BosonMode;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Rows;
import org.junit.jupiter.api.Test;

/** The exact solver reports its progress, and stops when it is told to. */
class ExactOptionsTest {
    /** Hundreds of pure states, each evolved for very long. */
    private static final Simulation HOT = Simulation.of(Operator.createBoson(0)
                    .times(Operator.create(0))
                    .times(Operator.annihilate(1))
                    .plusAdjoint())
            .from(InitialState.fock(2, 1).withBosons(BosonMode.thermal(40)))
            .observe("n", Observable.occupations(1))
            .at(1e6);

    @Test
    void progressRisesToItsTotalAndChangesNoBit() {
        ExactSolver solver = ExactSolver.of(Rows.neel(4, 2).from(InitialState.independent(1, 0, 0.3, 1, 1, 0, 0.5, 0)));
        List<Long> heard = new ArrayList<>();
        ExecutorService pool = Executors.newSingleThreadExecutor();
        Result result =
                solver.run(RunOptions.defaults().executor(pool).onProgress((done, total) -> heard.add(total - done)));
        pool.shutdown();
        assertThat(Problems.numbers(result)).isEqualTo(Problems.numbers(solver.run()));
        assertThat(result.stop()).isEqualTo(Result.Stop.COUNT);
        assertThat(heard)
                .isSortedAccordingTo(Comparator.reverseOrder())
                .startsWith(1000L)
                .endsWith(0L);
        assertThat(solver.diagonalEnsemble(RunOptions.defaults()).get("n").profile(0))
                .isEqualTo(solver.diagonalEnsemble().get("n").profile(0));
        assertThatThrownBy(() -> solver.run(RunOptions.defaults().resume(result)))
                .hasMessageContaining("cannot resume");
    }

    @Test
    void aBudgetEndsALongSolutionWithoutValues() {
        Result result = ExactSolver.of(HOT).run(RunOptions.defaults().timeBudget(Duration.ofMillis(50)));
        assertThat(result.stop()).isEqualTo(Result.Stop.TIME_BUDGET);
        assertThat(result.get("n").mean(0, 0)).isNaN();
    }

    @Test
    void aCancelledDisorderAverageKeepsItsFinishedRealisations() {
        AtomicLong drawn = new AtomicLong();
        Simulation average = Simulation.ofDisorder(
                        seed -> {
                            drawn.incrementAndGet();
                            return Operator.hop(0, 1).times(RandomStream.hashed(seed));
                        },
                        1)
                .from(InitialState.fock(2, 0))
                .observe("n", Observable.occupations(0))
                .at(1)
                .trajectories(1L << 40);
        Result stopped = ExactSolver.of(average).run(RunOptions.defaults().cancelWhen(() -> drawn.get() > 3));
        assertThat(stopped.stop()).isEqualTo(Result.Stop.CANCELLED);
        assertThat(Problems.numbers(stopped))
                .isEqualTo(Problems.numbers(ExactSolver.of(average.trajectories(stopped.trajectories()))
                        .run()));
    }

    @Test
    void aGroundEnergyIsFoundOrCancelled() {
        ExactSolver dimer = ExactSolver.of(Rows.neel(2, 4));
        assertThat(dimer.groundEnergy(RunOptions.defaults())).isCloseTo(2 - Math.sqrt(8), within(1e-12));
        assertThatThrownBy(() -> dimer.groundEnergy(RunOptions.defaults().cancelWhen(() -> true)))
                .isInstanceOf(CancellationException.class);
    }
}
