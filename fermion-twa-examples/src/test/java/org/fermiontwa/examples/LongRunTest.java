package org.fermiontwa.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.fermiontwa.io.ResultFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LongRunTest {
    @TempDir
    Path folder;

    @Test
    void aKillAmongTheWritesChangesNoBitAndLeavesNoLock() throws IOException, InterruptedException {
        killAndResume(1);
    }

    @Tag("paper")
    @Test
    void twentyKillsAtRandomMomentsChangeNoBit() throws IOException, InterruptedException {
        killAndResume(20);
    }

    private void killAndResume(int kills) throws IOException, InterruptedException {
        Path checkpoint = folder.resolve("run.npz");
        String problem = "hubbard --size 8 --times 0.5,1 --trajectories ";
        String saving = " --checkpoint-every 0 --checkpoint " + checkpoint;
        Random random = new Random(1);
        long reached = 0;
        for (int kill = 1; kill <= kills; kill++) {
            Process process = Jar.start(problem + "1000000000" + saving, folder);
            try {
                // Most kills wait for a new checkpoint, and so land among the writes; the rest hit the start-up.
                while (kill % 4 != 0 && process.isAlive() && saved(checkpoint) == reached) {
                    Thread.sleep(10);
                }
                Thread.sleep(random.nextInt(kill % 4 == 0 ? 800 : 100));
                assertThat(process.isAlive()).isTrue();
            } finally {
                process.destroyForcibly().waitFor();
            }
            assertThat(saved(checkpoint)).isGreaterThanOrEqualTo(reached);
            reached = saved(checkpoint);
        }
        assertThat(reached).isGreaterThanOrEqualTo(kills - kills / 4);
        Jar.results(problem + (reached + 10) + saving, folder.resolve("resumed"));
        Jar.results(problem + (reached + 10), folder.resolve("unbroken"));
        assertThat(checkpoint).hasSameBinaryContentAs(folder.resolve("unbroken/results.npz"));
        assertThat(folder.toFile().list()).noneMatch(name -> name.startsWith("."));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSecondProcessIsRefusedAndASignalSavesEverything() throws IOException, InterruptedException {
        Path checkpoint = folder.resolve("run.npz");
        String problem = "hubbard --size 8 --times 0.5,1 --trajectories ";
        String saving = " --checkpoint-every 10000 --checkpoint " + checkpoint;
        Path log = folder.resolve("log");
        Process process = Jar.process(problem + "1000000000" + saving, folder)
                .redirectOutput(log.toFile())
                .start();
        try {
            // The bar appears with the first trajectories.
            while (process.isAlive() && !Files.readString(log).contains("fTWA ")) {
                Thread.sleep(10);
            }
            Jar second = Jar.run(problem + "8" + saving, folder.resolve("second"));
            assertThat(second.status()).isEqualTo(2);
            assertThat(second.err()).contains("in use by another run");
            assertThat(checkpoint).doesNotExist();
            process.destroy();
            assertThat(process.waitFor()).isEqualTo(128 + 15);
        } finally {
            process.destroyForcibly();
        }
        long reached = saved(checkpoint);
        assertThat(reached).isPositive();
        assertThat(Files.readString(log)).contains("Stopped by a signal; " + reached + " trajectories");
        assertThat(folder.resolve("results.npz")).hasSameBinaryContentAs(checkpoint);
        Jar.results(problem + reached, folder.resolve("unbroken"));
        assertThat(folder.resolve("results.csv")).hasSameTextualContentAs(folder.resolve("unbroken/results.csv"));
    }

    @Tag("paper")
    @Test
    void threeThousandTimesAreSavedAndResumedInATightHeap() throws IOException, InterruptedException {
        Path checkpoint = folder.resolve("run.npz");
        for (int count : new int[] {4, 6}) {
            String command = "hubbard --times 0:0.3:0.0001 --trajectories " + count + " --checkpoint " + checkpoint;
            assertThat(Jar.start(command, folder, "-Xmx256m").waitFor()).isZero();
            assertThat(saved(checkpoint)).isEqualTo(count);
        }
    }

    private static long saved(Path checkpoint) throws IOException {
        return Files.exists(checkpoint) ? ResultFiles.load(checkpoint).trajectories() : 0;
    }

    @Tag("paper")
    @Test
    void aMillionTrajectoriesFitTheHeapOfAThousand() throws IOException, InterruptedException {
        // Keeping their 12 values each would take 96 MB.
        for (int trajectories : new int[] {1000, 1_000_000}) {
            assertThat(Jar.start(
                                    "hubbard --size 2 --u 0 --times 0,0.1,0.2 --threads 2 --trajectories "
                                            + trajectories,
                                    folder,
                                    "-Xmx24m")
                            .waitFor())
                    .isZero();
            assertThat(ResultFiles.load(folder.resolve("results.npz")).trajectories())
                    .isEqualTo(trajectories);
        }
    }

    @Tag("paper")
    @ParameterizedTest
    @CsvSource({
        "512m,hubbard",
        "2g,syk --modes 64 --times 0.5 --trajectories 16",
        "2g,hubbard --size 40x40 --times 0.3 --trajectories 4"
    })
    void thePaperSizesFitTheirHeaps(String heap, String command) throws IOException, InterruptedException {
        assertThat(Jar.start(command + " --threads 2", folder, "-Xmx" + heap).waitFor())
                .isZero();
    }
}
