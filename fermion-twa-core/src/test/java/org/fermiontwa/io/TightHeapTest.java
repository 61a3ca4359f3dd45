package org.fermiontwa.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.stream.IntStream;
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
import org.fermiontwa.testing.Problems;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The limits of runs and their files, all in one child process with a heap of 256 MB. */
class TightHeapTest {
    private static final Simulation DIMER = Simulation.of(Operator.hop(0, 1)).from(InitialState.fock(2, 0));

    @Test
    @Tag("paper")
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
        manyResponsesFitOrAreRefusedByName();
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

    /** The responses of all occupations to so many kicks, on a Hubbard chain in a Néel state. */
    private static Simulation kicked(int sites, int kicks) {
        int modes = 2 * sites;
        int[] neel = IntStream.range(0, sites).map(site -> 2 * site + site % 2).toArray();
        Observable occupations = Problems.occupations(modes);
        Simulation simulation = Simulation.of(Problems.hubbard(sites, 1))
                .from(InitialState.fock(modes, neel))
                .at(0.1)
                .tolerance(1e-3)
                .trajectories(2);
        for (int k = 0; k < kicks; k++) {
            Operator kick = Operator.number(k % modes).times(1 + k / modes);
            simulation = simulation.observe("r" + k, Observable.response(occupations, kick, 0));
        }
        return simulation;
    }

    private static void manyResponsesFitOrAreRefusedByName() {
        Result result = kicked(8, 256).run(RunOptions.defaults().threads(1));
        // A response is linear in B, and the last kick is 16 times the sixteenth.
        double single = result.get("r15").mean(0, 15);
        assertThat(Math.abs(single)).isGreaterThan(0.005);
        assertThat(result.get("r255").mean(0, 15)).isCloseTo(16 * single, within(1e-3));
        assertThatThrownBy(() -> kicked(256, 32).run())
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("32 twins of its responses needs about", "the heap holds 0.2");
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
