package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.io.Checkpoint;
import org.fermiontwa.io.ResultFiles;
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
