package org.fermiontwa.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.io.internal.AtomicFile;
import org.fermiontwa.io.internal.results.ResultArrays;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFilesTest {
    private static final Simulation SIMULATION = Problems.chain(2).trajectories(100);

    @TempDir
    Path folder;

    @Test
    void everyKindOfResultSurvivesSaving() throws IOException {
        Simulation named = SIMULATION.observe("\u03c1, \"\ud83d\ude00\"", Observable.energy());
        for (Result result : List.of(
                named.run(),
                named.meanField(),
                named.trajectories(1).run(),
                ExactSolver.of(named).diagonalEnsemble(),
                named.run(RunOptions.defaults().cancelWhen(() -> true)))) {
            ResultFiles.save(result, folder.resolve("a.npz"));
            Result loaded = ResultFiles.load(folder.resolve("a.npz"));
            assertThat(Problems.numbers(loaded)).isEqualTo(Problems.numbers(result));
            assertThat(loaded).hasToString(result.toString());
            ResultFiles.save(loaded, folder.resolve("b.npz"));
            assertThat(folder.resolve("b.npz")).hasSameBinaryContentAs(folder.resolve("a.npz"));
        }
    }

    /** The file was written by release 1.0.0 and must never be made anew. */
    @Test
    void formatOneOpensWholeAndResumes() throws IOException {
        Path path = folder.resolve("old.npz");
        try (InputStream fixture = getClass().getResourceAsStream("/format-1.npz")) {
            Files.copy(fixture, path);
        }
        Result old = ResultFiles.load(path);
        assertThat(old.names()).containsExactly("n");
        assertThat(old.times()).containsExactly(0.5, 1);
        assertThat(old.ranges()).containsExactly(new Result.Range(0, 100));
        assertThat(old.seed()).isEqualTo(7);
        assertThat(old.stop()).isEqualTo(Result.Stop.COUNT);
        // As numpy.load reads them.
        assertThat(old.get("n").mean(1, 0)).isEqualTo(0.5476803891501423);
        assertThat(old.get("n").standardError(1, 0)).isEqualTo(0.041501005967669424);
        Simulation longer = SIMULATION.trajectories(150);
        assertThat(Problems.numbers(Checkpoint.at(path).run(longer)))
                .containsExactly(Problems.numbers(longer.run()), within(1e-5));
    }

    @Test
    void damageIsRefusedOrHarmless() throws IOException {
        Path path = folder.resolve("a.npz");
        Result result = SIMULATION.run();
        ResultFiles.save(result, path);
        byte[] good = Files.readAllBytes(path);
        Random random = new Random(1);
        for (int trial = 0; trial < 1500; trial++) {
            byte[] bad = trial % 10 == 0 ? Arrays.copyOf(good, random.nextInt(good.length)) : good.clone();
            if (trial % 10 != 0) {
                bad[random.nextInt(bad.length)] ^= (byte) (1 << random.nextInt(8));
            }
            Files.write(path, bad);
            try {
                assertThat(Problems.numbers(ResultFiles.load(path))).isEqualTo(Problems.numbers(result));
            } catch (FileFormatException refused) {
                assertThat(refused).hasMessageContaining("damaged");
            }
        }
    }

    @Test
    void aCheckpointThatCannotBeUsedIsLeftUntouched() throws IOException {
        Path path = folder.resolve("a.npz");
        Result result = Checkpoint.at(path).run(SIMULATION);
        assertRefused(path, Problems.chain(3), "different Hamiltonians");
        assertRefused(path, SIMULATION.trajectories(50), "at least the trajectories");
        AtomicFile.write(
                path,
                ResultArrays.encode(EnsembleAccess.unwrap(result)).put("format_version", new long[] {2})::writeTo);
        assertRefused(path, SIMULATION, "newer format 2");
        Files.writeString(path, "my notes");
        assertRefused(path, SIMULATION, "damaged");
    }

    private static void assertRefused(Path path, Simulation simulation, String reason) throws IOException {
        byte[] before = Files.readAllBytes(path);
        assertThatThrownBy(() -> Checkpoint.at(path).run(simulation)).hasMessageContaining(reason);
        assertThat(path).hasBinaryContent(before);
    }

    @Test
    void anUnwritablePathFailsBeforeAnyWork() {
        AtomicBoolean started = new AtomicBoolean();
        for (Path path : List.of(folder.resolve("missing/a.npz"), folder)) {
            assertThatThrownBy(() -> Checkpoint.at(path)
                            .run(SIMULATION, RunOptions.defaults().onProgress((done, total) -> started.set(true))))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining("Cannot write");
        }
        assertThat(started).isFalse();
    }

    @Test
    void aFailedWriteKeepsTheLastFileAndTheResult() throws IOException {
        Path path = Files.createDirectory(folder.resolve("disk")).resolve("a.npz");
        Checkpoint.at(path).run(SIMULATION.trajectories(98));
        assertThatThrownBy(() -> AtomicFile.write(path, out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("disk full");
                }))
                .hasMessageContaining("disk full");
        assertThat(path.getParent().toFile().list()).containsExactly("a.npz");

        RunOptions unplug = RunOptions.defaults()
                .onProgress((done, total) -> path.getParent()
                        .toFile()
                        .renameTo(folder.resolve("gone").toFile()));
        assertThatThrownBy(() -> Checkpoint.at(path).every(Duration.ZERO).run(SIMULATION, unplug))
                .isInstanceOfSatisfying(
                        UnsavedResultException.class,
                        failure -> assertThat(Problems.numbers(failure.result()))
                                .isEqualTo(Problems.numbers(SIMULATION.run())));
        assertThat(ResultFiles.load(folder.resolve("gone/a.npz")).trajectories())
                .isEqualTo(98);
    }

    @Test
    void namesStayTextInASpreadsheet() throws IOException {
        Observable half = Observable.of(Operator.constant(0.5));
        Result result = Simulation.of(Operator.ZERO)
                .from(InitialState.fock(1))
                .observe("a,\"b\"", half)
                .observe("=1+1", half)
                .observe(" -x", half)
                .at(2)
                .meanField();
        ResultFiles.writeCsv(List.of(result), folder.resolve("a.csv"));
        assertThat(Files.readAllLines(folder.resolve("a.csv")))
                .containsExactly(
                        "method,observable,index,time,mean,stderr",
                        "mean-field,\"a,\"\"b\"\"\",0,2.0,0.5,0.0",
                        "mean-field,'=1+1,0,2.0,0.5,0.0",
                        "mean-field,' -x,0,2.0,0.5,0.0");
    }

    @Test
    void rowsThatCannotBeToldApartAreRefused() {
        List<Result> seeds = List.of(SIMULATION.run(), SIMULATION.seed(8).run());
        assertThatThrownBy(() -> ResultFiles.writeCsv(seeds, folder.resolve("both.csv")))
                .hasMessageContaining("told apart");
    }
}
