package org.fermiontwa.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The limits of runs and their files, all in one child process with a heap of 256 MB. */
class TightHeapTest {
    private static final Simulation DIMER = Simulation.of(Operator.hop(0, 1)).from(InitialState.fock(2, 0));

    @Test
    void workIsDoneOrRefusedAtTheStart(@TempDir Path folder) throws IOException, InterruptedException {
        Path log = folder.resolve("log");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        TightHeapTest.class.getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        int status = java.waitFor();
        assertThat(status).as(Files.readString(log)).isZero();
    }

    public static void main(String[] args) throws IOException {
        tooMuchIsRefusedWithTheNeedAndTheLimit();
        aLargeRunIsSavedAndResumedOnManyThreads(Path.of(args[0], "large.npz"));
        anExtraArrayLargerThanTheHeapIsPassedOver(Path.of(args[0], "small.npz"), Path.of(args[0], "extra.npz"));
    }

    private static Simulation wide(int components, int intervals) {
        return DIMER.observe("n", Observable.of(Collections.nCopies(components, Operator.number(0))))
                .until(0.3, intervals);
    }

    private static void tooMuchIsRefusedWithTheNeedAndTheLimit() {
        for (int intervals : new int[] {1_000_000_000, Integer.MAX_VALUE}) {
            assertThatThrownBy(() -> DIMER.until(1, intervals))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContainingAll(intervals + 1L + " output times needs about", "the heap holds 0.2");
        }
        assertThatThrownBy(() -> wide(1000, 3000).run()).hasMessageContainingAll("3001000 values", "heap holds 0.2");
        assertThatThrownBy(() -> DIMER.trajectories(1L << 40).split(Integer.MAX_VALUE))
                .hasMessageContaining("heap holds 0.2");
    }

    private static void aLargeRunIsSavedAndResumedOnManyThreads(Path path) throws IOException {
        Simulation simulation = wide(2880, 300);
        RunOptions options = RunOptions.defaults().threads(16);
        Checkpoint.at(path).every(Duration.ZERO).run(simulation.trajectories(2), options);
        assertThat(Checkpoint.at(path).run(simulation.trajectories(40), options).trajectories())
                .isEqualTo(40);
        assertThat(ResultFiles.load(path).get("n").size()).isEqualTo(2880);
    }

    private static void anExtraArrayLargerThanTheHeapIsPassedOver(Path plain, Path extended) throws IOException {
        Result result = wide(1, 1).trajectories(4).run();
        ResultFiles.save(result, plain);
        try (ZipFile in = new ZipFile(plain.toFile());
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(extended))) {
            out.setLevel(Deflater.BEST_SPEED);
            for (ZipEntry entry : Collections.list(in.entries())) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                in.getInputStream(entry).transferTo(out);
            }
            out.putNextEntry(new ZipEntry("extra.npy"));
            byte[] megabyte = new byte[1 << 20];
            for (int k = 0; k < 260; k++) {
                out.write(megabyte);
            }
        }
        assertThat(ResultFiles.load(extended).get("n").curve(0))
                .isEqualTo(result.get("n").curve(0));
    }
}
