package org.fermiontwa.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccuracyTest {
    @Test
    void theCommandWritesARowForEachCaseAndARankingForEachChoice(@TempDir Path folder) throws IOException {
        Jar jar = Jar.run("accuracy --only Heisenberg --trajectories 1200", folder);
        assertThat(jar.status()).as(jar.err()).isZero();
        assertThat(Files.readString(folder.resolve("accuracy.md")))
                .containsPattern("\\| Heisenberg chain of 10, Neel \\| Sz \\|( 0\\.\\d{3}, 0\\.\\d{3} \\|){3}")
                .containsSubsequence("Heisenberg 3x2", "species by site", "species by spin", "The first is best");
        assertThat(Jar.run("accuracy --only nothing", folder).status()).isEqualTo(2);
    }
}
