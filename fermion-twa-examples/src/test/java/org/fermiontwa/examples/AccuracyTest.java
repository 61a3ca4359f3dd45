package org.fermiontwa.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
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

    @Test
    @Tag("paper")
    void theSolversStandSideBySideWhereFtwaFails(@TempDir Path folder) throws IOException {
        Jar jar = Jar.run("accuracy --only Magnon,Squared --trajectories 2000", folder);
        assertThat(jar.status()).as(jar.err()).isZero();
        List<String> lines = Files.readAllLines(folder.resolve("accuracy.md"));

        // Up to t = 8 come fTWA, fluctuations and Hartree-Fock, and then the second opinion.
        double[] magnon = numbers(lines, "| Magnon", 3);
        assertThat(magnon[2]).isGreaterThan(5 * magnon[5]).isGreaterThan(3 * magnon[8]);
        assertThat(magnon[11]).isBetween(0.8, 1.3);

        // To the lowest order, the commutator is t (Sx Sx + Sy Sy), whose square is t²/4, and t²/8 for classical spins.
        double[] commutator = numbers(lines, "| 0.1 ", 2);
        assertThat(commutator).containsExactly(new double[] {0.01 / 4, 0.01 / 8, 0}, within(2e-4));
    }

    private static double[] numbers(List<String> lines, String start, int firstCell) {
        String row = lines.stream()
                .filter(line -> line.startsWith(start))
                .findFirst()
                .orElseThrow();
        return Arrays.stream(row.split("\\|"))
                .skip(firstCell)
                .flatMap(cell -> Arrays.stream(cell.split(",")))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
