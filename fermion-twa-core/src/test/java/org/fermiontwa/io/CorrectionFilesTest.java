package org.fermiontwa.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.fermiontwa.ensemble.CorrectedResult;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.WindowCorrection;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorrectionFilesTest {
    private static final Simulation SIMULATION = Rows.neel(5, 3)
            .observe("far", Observable.of(Operator.hop(0, 2), Operator.hop(0, 8)))
            .trajectories(40);
    private static final CorrectedResult CORRECTED = WindowCorrection.of(SIMULATION, Rows.of(5, 2, 4, 3))
            .trajectories(40)
            .run();

    @TempDir
    Path folder;

    @Test
    void aStoredCorrectionComesBackWholeAndAlsoOpensAsItsPlainResult() throws IOException {
        Path file = folder.resolve("corrected.npz");
        CorrectionFiles.save(CORRECTED, file);
        CorrectedResult loaded = CorrectionFiles.load(file);
        assertThat(Rows.numbers(loaded)).isEqualTo(Rows.numbers(CORRECTED));
        assertThat(loaded.warnings()).isNotEmpty().isEqualTo(CORRECTED.warnings());
        assertThat(loaded.solver()).isEqualTo(CORRECTED.solver());
        assertThat(Problems.numbers(ResultFiles.load(file))).isEqualTo(Problems.numbers(CORRECTED.plain()));
    }

    @Test
    void aCheckpointKeepsTheCorrectionOfItsEarlierTrajectories() throws IOException {
        Path file = folder.resolve("corrected.npz");
        CorrectionFiles.save(CORRECTED, file);
        byte[] finished = Files.readAllBytes(file);
        Checkpoint.at(file).run(SIMULATION);
        assertThat(file).hasBinaryContent(finished);
        for (int count : new int[] {60, 80}) {
            Checkpoint.at(file).every(Duration.ZERO).run(SIMULATION.trajectories(count));
            assertThat(Problems.numbers(ResultFiles.load(file)))
                    .isEqualTo(Problems.numbers(SIMULATION.trajectories(count).run()));
            CorrectedResult kept = CorrectionFiles.load(file);
            assertThat(Rows.numbers(kept)).isEqualTo(Rows.numbers(CORRECTED));
            assertThat(Problems.numbers(kept.plain())).isEqualTo(Problems.numbers(CORRECTED.plain()));
        }
    }

    @Test
    void aPlainResultIsNoCorrection() throws IOException {
        Path file = folder.resolve("plain.npz");
        ResultFiles.save(CORRECTED.plain(), file);
        assertThatThrownBy(() -> CorrectionFiles.load(file))
                .isInstanceOf(FileFormatException.class)
                .hasMessageContaining("without a correction");
    }

    @Test
    void theTableHasRowsForTheCorrectedValuesAndForTheError() throws IOException {
        Path file = folder.resolve("corrected.csv");
        CorrectionFiles.writeCsv(CORRECTED, List.of(CORRECTED.plain()), file);
        assertThat(Files.readAllLines(file))
                .hasSize(1 + 3 * 2 * 12)
                .contains(
                        "corrected,n,3,1.0," + CORRECTED.get("n").mean(1, 3) + ","
                                + CORRECTED.get("n").standardError(1, 3),
                        "method-error,n,3,1.0," + CORRECTED.methodError("n").mean(1, 3) + ","
                                + CORRECTED.methodError("n").standardError(1, 3),
                        "corrected,far,1,1.0,NaN,NaN");
    }
}
