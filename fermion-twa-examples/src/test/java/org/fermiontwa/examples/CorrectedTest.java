package org.fermiontwa.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.fermiontwa.io.CorrectionFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorrectedTest {
    @TempDir
    Path folder;

    @Test
    void theHubbardCommandCorrectsPlotsAndSaysHowFarToTrustTheRun() throws IOException {
        Jar jar = Jar.run(
                "hubbard --size 4x2 --u 6 --up 0,2,5,7 --down 1,3,4,6 --doublons --methods corrected,exact --window 3x2"
                        + " --times 0.5,0.75 --antithetic --trajectories 4000 --tolerance 1e-3",
                folder);
        assertThat(jar.status()).as(jar.err()).isZero();
        assertThat(jar.out()).containsOnlyOnce("fTWA is off by an estimated").contains("has converged");

        Map<List<String>, double[]> rows = Jar.table(folder.resolve("results.csv"));
        ToDoubleFunction<String> value = method -> rows.get(List.of(method, "double_occupancy", "1", "0.75"))[0];
        double error = Math.abs(value.applyAsDouble("ftwa") - value.applyAsDouble("exact"));
        assertThat(value.applyAsDouble("corrected")).isCloseTo(value.applyAsDouble("exact"), within(error / 2));
        assertThat(value.applyAsDouble("method-error")).isBetween(error / 2, 2 * error);
        assertThat(CorrectionFiles.load(folder.resolve("results.npz"))
                        .get("double_occupancy")
                        .mean(1, 1))
                .isEqualTo(value.applyAsDouble("corrected"));
        assertThat(folder.resolve("n_up-corrected.png")).isNotEmptyFile();
        assertThat(folder.resolve("method-error.png")).isNotEmptyFile();
    }

    @Test
    void whatCannotBeCorrectedIsRefusedBeforeTheRun() {
        Map.of(
                        "hubbard --methods corrected --window 6x6", "heap",
                        "hubbard --window 3x3", "add corrected",
                        "syk --modes 6 --methods corrected", "no windows")
                .forEach((command, cause) -> {
                    Jar jar = Jar.run(command, folder);
                    assertThat(jar.status()).isEqualTo(2);
                    assertThat(jar.err()).contains(cause);
                });
        assertThat(folder).isEmptyDirectory();
    }
}
