package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.io.Checkpoint;
import org.fermiontwa.io.ResultFiles;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SinglePrecisionTest {
    private static final Simulation DOUBLE = Problems.chain(2).trajectories(100);
    private static final Simulation SINGLE = DOUBLE.singlePrecision();

    @Test
    void theSameSamplesAgreeToTheToleranceOnAnyThreads() {
        Result single = SINGLE.run(RunOptions.defaults().threads(1));
        assertThat(single.solver()).contains(Kernels.best().single().toString());
        assertThat(single.get("n")
                        .largestDifference(DOUBLE.tolerance(1e-10).run().get("n")))
                .isLessThan(1e-5);
        assertThat(Problems.numbers(SINGLE.run(RunOptions.defaults().threads(3))))
                .isEqualTo(Problems.numbers(single));
    }

    @Test
    void aToleranceBelowTheRoundingIsRefused() {
        Assumptions.assumeFalse(Kernels.best().equals(Kernels.plain()), "The plain kernels stay in double precision");
        assertThatThrownBy(SINGLE.tolerance(1e-8)::run)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("Single precision rounds", "1.0E-8", "or use double precision");
    }

    @Test
    void aToleranceThatIsBarelyMissedTakesDoublePrecision() {
        Assumptions.assumeFalse(Kernels.best().equals(Kernels.plain()), "The plain kernels stay in double precision");
        List<String> solvers = new ArrayList<>();
        for (double tolerance = 1e-5; tolerance > 1e-8; tolerance /= 1.15) {
            try {
                solvers.add(SINGLE.tolerance(tolerance).trajectories(1).run().solver());
            } catch (IllegalArgumentException refused) {
                break;
            }
        }
        assertThat(solvers.get(0)).contains("single precision");
        assertThat(solvers).anyMatch(solver -> !solver.contains("single precision"));
    }

    @Test
    void unitsOutOfRangeAreRefusedByName() {
        Assumptions.assumeFalse(Kernels.best().equals(Kernels.plain()), "The plain kernels stay in double precision");
        Simulation huge = Simulation.of(Problems.hubbard(3, 2).times(1e40))
                .from(InitialState.fock(6, 0, 1))
                .observe("n", Problems.occupations(6))
                .at(1e-40)
                .singlePrecision();
        assertThatThrownBy(huge::run).hasMessageContainingAll("out of the range", "choose units");
    }

    /** Every realisation but the typical one has a breakpoint of its own, and a potential that rounds too much. */
    @Test
    void aRealisationThatRoundsTooMuchTakesDoublePrecision() {
        AtomicReference<Long> typical = new AtomicReference<>();
        Simulation quenched = Simulation.ofDisorder(
                        seed -> {
                            typical.compareAndSet(null, seed);
                            double height = typical.get() == seed ? 0 : 300;
                            return Problems.hubbard(3, 2)
                                    .plus(Operator.number(2).times(height).times(Drive.window(0.3, 9)));
                        },
                        2)
                .from(InitialState.fock(6, 0, 1))
                .observe("n", Problems.occupations(6))
                .at(1)
                .trajectories(4);
        Result single = quenched.singlePrecision().run();
        assertThat(single.trajectories()).isEqualTo(4);
        assertThat(single.get("n")
                        .largestDifference(quenched.tolerance(1e-8).run().get("n")))
                .isLessThan(1e-5);
    }

    @Test
    void thePrecisionIsStoredAndKeepsResultsApart(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("single.npz");
        ResultFiles.save(SINGLE.run(), file);
        Result loaded = ResultFiles.load(file);
        assertThat(loaded.merge(SINGLE.trajectories(100, 110).run()).trajectories())
                .isEqualTo(110);
        assertThatThrownBy(() -> loaded.merge(DOUBLE.trajectories(100, 110).run()))
                .hasMessageContaining("precision=single");
        assertThatThrownBy(() -> Checkpoint.at(file).run(DOUBLE)).hasMessageContaining("precision=single");
    }
}
