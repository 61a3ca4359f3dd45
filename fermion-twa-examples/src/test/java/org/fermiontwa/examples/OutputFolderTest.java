package org.fermiontwa.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
    private static final String RUN = "hubbard --size 4 --times 0,1 --trajectories 8";

    @TempDir
    Path folder;

    @Test
    void aRunWithNothingSaysSoAndKeepsTheEarlierResults() throws IOException {
        Jar.results(RUN, folder);
        byte[] table = Files.readAllBytes(folder.resolve("results.csv"));
        byte[] stored = Files.readAllBytes(folder.resolve("results.npz"));
        for (String methods : new String[] {"ftwa", "ftwa,exact"}) {
            Jar empty = Jar.run(RUN + " --time-budget 0 --methods " + methods, folder);
            assertThat(empty.status()).isEqualTo(1);
            assertThat(empty.err()).contains("has nothing", "--time-budget");
            assertThat(folder.resolve("results.csv")).hasBinaryContent(table);
            assertThat(folder.resolve("results.npz")).hasBinaryContent(stored);
        }
        assertThat(Jar.table(folder.resolve("unfinished.csv")).keySet())
                .isNotEmpty()
                .allMatch(row -> row.get(0).equals("exact"));
        Jar.results(RUN + " --methods ftwa,exact", folder);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("results.csv", "results.npz");
    }

    @Test
    void anExactRunShowsABarAndOutlastsTheBudget() throws IOException {
        PrintStream console = System.err;
        ByteArrayOutputStream shown = new ByteArrayOutputStream();
        System.setErr(new PrintStream(shown, true, StandardCharsets.UTF_8));
        try {
            assertThat(Jar.results(RUN + " --methods exact --time-budget 0", folder)
                            .values())
                    .isNotEmpty()
                    .allMatch(row -> Double.isFinite(row[0]));
        } finally {
            System.setErr(console);
        }
        assertThat(shown.toString(StandardCharsets.UTF_8)).contains("exact", "1000/1000");
    }

    @Test
    void theFolderDescribesOneRunAndKeepsTheUsersOwnFiles() throws IOException {
        Files.writeString(folder.resolve("mine.png"), "a picture");
        // With fonts, this draws pictures too.
        Jar.run(RUN, folder);
        assertThat(folder.resolve("results.npz")).exists();
        Jar.results(RUN + " --methods mean-field", folder);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("results.csv", "mine.png");
    }

    /** A limit on the size of files fails a write as a full disk does. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFullDiskIsAFailedRunThatKeepsTheEarlierResults() throws IOException, InterruptedException {
        Jar.results(RUN, folder);
        byte[] stored = Files.readAllBytes(folder.resolve("results.npz"));
        ProcessBuilder limited = Jar.process(RUN + " --seed 1", folder, "-XX:-UsePerfData");
        limited.command().addAll(0, List.of("sh", "-c", "ulimit -f 2; exec \"$@\"", "sh"));
        Process process = limited.redirectOutput(ProcessBuilder.Redirect.PIPE).start();
        assertThat(process.getInputStream()).asString(StandardCharsets.UTF_8).contains("Cannot write");
        assertThat(process.waitFor()).isEqualTo(1);
        assertThat(folder.resolve("results.npz")).hasBinaryContent(stored);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("results.csv", "results.npz");
    }
}
