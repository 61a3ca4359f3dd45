package org.fermiontwa.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.io.ResultFiles;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.plot.StructureFactor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorrelateTest {
    @TempDir
    Path folder;

    /** One fermion on a free ring of 6 can only be lifted from k = 0 to q, which at q = 2π/3 costs 3 J. */
    @Test
    void theStructureFactorOfAFreeRingHasItsOneLine() throws IOException {
        Jar jar = Jar.run(
                "correlate --size 6 --periodic --u 0 --filled 1 --source 4 --times 0:12:0.2 --trajectories 2000",
                folder);
        assertThat(jar.status()).as(jar.err()).isZero();
        assertThat(folder.resolve("structure-factor.png")).isNotEmptyFile();
        // The line has the weight 1/6, and the window integrates to 12.
        List<String> table = Files.readAllLines(folder.resolve("structure-factor-ftwa.csv"));
        assertThat(table).contains("qx,omega,S");
        assertThat(value(table, "2,3.0,")).isCloseTo(2, within(0.2));
        assertThat(value(table, "2,1.0,")).isCloseTo(0, within(0.2));
        Result result = ResultFiles.load(folder.resolve("results.npz"));
        StructureFactor factor =
                StructureFactor.of(Lattice.chain(6).periodic(), 4, result.get("symmetric"), result.get("response"));
        assertThat(factor.at(new int[] {2}, -3)).isCloseTo(0, within(0.2));

        Jar.results("hubbard --size 4 --methods mean-field", folder);
        assertThat(folder.toFile().list()).containsExactly("results.csv");
    }

    private static double value(List<String> table, String start) {
        return table.stream()
                .filter(line -> line.startsWith(start))
                .mapToDouble(line -> Double.parseDouble(line.substring(start.length())))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aSourceOutsideTheLatticeIsRefused() {
        Jar jar = Jar.run("correlate --size 6 --source 6", folder);
        assertThat(jar.status()).isEqualTo(2);
        assertThat(jar.err()).contains("--source 6 is no site");
    }
}
