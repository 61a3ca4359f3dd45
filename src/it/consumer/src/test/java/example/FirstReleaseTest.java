package example;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import example.release.Program;
import example.release.StoredRun;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.io.Checkpoint;
import org.fermiontwa.io.ResultFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What users wrote and stored with release 1.0.0 still works. The fixtures' README says how they were made. */
class FirstReleaseTest {
    private static final Path FIXTURES = Path.of("src/test/resources/release-1.0.0");
    /** Either release may be off by the default tolerance. Other samples would move a mean by about 1e-2. */
    private static final double VARIABLE_ERROR = 2 * 1e-5;
    /** An energy is a sum of ten variables or more. */
    private static final double ENERGY_ERROR = 10 * VARIABLE_ERROR;

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void aCheckpointResumes(StoredRun run) throws IOException {
        assertResumes(
                run.simulation(),
                Files.copy(FIXTURES.resolve(run.checkpoint()), folder.resolve("run.npz")),
                FIXTURES.resolve(run.finished()));
    }

    static void assertResumes(Simulation simulation, Path path, Path finished) throws IOException {
        Result stored = ResultFiles.load(path);
        assertEquals(Result.Stop.RUNNING, stored.stop());
        assertTrue(stored.trajectories() > 0);
        AtomicLong fewest = new AtomicLong(Long.MAX_VALUE);
        RunOptions watched = RunOptions.defaults().onProgress((done, total) -> {
            if (done > 0) {
                fewest.accumulateAndGet(done, Math::min);
            }
        });
        assertAgrees(finished, Checkpoint.at(path).run(simulation, watched));
        assertEquals(stored.trajectories(), fewest.get(), "The run must go on from the stored trajectories");
        assertAgrees(finished, ResultFiles.load(path));
    }

    @ParameterizedTest
    @EnumSource
    void aSeedGivesTheSameSamples(StoredRun run) throws IOException {
        assertAgrees(FIXTURES.resolve(run.finished()), run.simulation().run());
    }

    static void assertAgrees(Path file, Result result) throws IOException {
        Result finished = ResultFiles.load(file);
        assertEquals(finished.ranges(), result.ranges());
        assertEquals(finished.names(), result.names());
        for (String name : finished.names()) {
            double allowed = name.equals("energy") ? ENERGY_ERROR : VARIABLE_ERROR;
            Series expected = finished.get(name);
            Series actual = result.get(name);
            for (int time = 0; time < finished.times().length; time++) {
                assertArrayEquals(expected.profile(time), actual.profile(time), allowed, name);
                for (int k = 0; k < expected.size(); k++) {
                    assertEquals(expected.standardError(time, k), actual.standardError(time, k), allowed, name);
                }
            }
        }
    }

    @Test
    void aProgramCompilesAndRunsUnchanged() throws IOException, ClassNotFoundException {
        Program.main(new String[] {folder.toString()});
    }

    @Test
    void aCompiledProgramRunsUnchanged() throws IOException, ReflectiveOperationException {
        ClassLoader library = new ClassLoader(getClass().getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (name.startsWith(Program.class.getName())) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClass(name, resolve);
            }
        };
        URL jar = FIXTURES.resolve("program.jar").toUri().toURL();
        try (URLClassLoader loader = new URLClassLoader(new URL[] {jar}, library)) {
            Class<?> compiled = loader.loadClass(Program.class.getName());
            assertSame(loader, compiled.getClassLoader());
            compiled.getMethod("main", String[].class).invoke(null, (Object) new String[] {folder.toString()});
        }
    }
}
