package example;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import example.release.SecondStoredRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.fermiontwa.ensemble.CorrectedResult;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.io.Checkpoint;
import org.fermiontwa.io.CorrectionFiles;
import org.fermiontwa.io.ResultFiles;
import org.fermiontwa.state.InitialState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What users stored with release 1.1.0 still opens, resumes and merges. The fixtures' README says how it was made. */
class SecondReleaseTest {
    private static final Path FIXTURES = Path.of("src/test/resources/release-1.1.0");

    @TempDir
    Path folder;

    private Path copy(String name) throws IOException {
        return Files.copy(FIXTURES.resolve(name), folder.resolve(name));
    }

    /** The finished result has the trajectories that are added here, so this also holds a seed to its samples. */
    @ParameterizedTest
    @EnumSource
    void aCheckpointResumes(SecondStoredRun run) throws IOException {
        FirstReleaseTest.assertResumes(run.simulation(), copy(run.checkpoint()), FIXTURES.resolve(run.finished()));
    }

    @Test
    void aResultMergesWithANewOneOfItsOwnProblemAlone() throws IOException {
        Result stored = ResultFiles.load(FIXTURES.resolve(SecondStoredRun.FUNCTIONS.finished()));
        Simulation more = SecondStoredRun.FUNCTIONS.simulation().trajectories(48, 50);
        assertEquals(50, stored.merge(more.run()).trajectories());
        Result other = more.from(InitialState.fock(8, 0, 1)).run();
        assertThrows(IllegalArgumentException.class, () -> stored.merge(other));
    }

    @Test
    void aHartreeFockResultAgrees() throws IOException {
        FirstReleaseTest.assertAgrees(
                FIXTURES.resolve("hartree-fock.npz"), SecondStoredRun.neel().hartreeFock());
    }

    @Test
    void aCorrectionOpensAndOutlivesAnExtension() throws IOException {
        Path path = copy("corrected.npz");
        CorrectedResult stored = CorrectionFiles.load(path);
        assertEquals(
                32,
                Checkpoint.at(path).run(SecondStoredRun.neel().trajectories(32)).trajectories());
        CorrectedResult kept = CorrectionFiles.load(path);
        assertEquals(16, kept.plain().trajectories());
        assertArrayEquals(stored.get("d").profile(1), kept.get("d").profile(1));
    }

    @Test
    void aCorrectionWithoutDoubtsDoesNotClaimAny() throws IOException {
        Path path = copy("corrected.npz");
        CorrectionFiles.save(CorrectionFiles.load(path), path);
        CorrectedResult stored = CorrectionFiles.load(path);
        double[] unknown = new double[stored.times().length];
        Arrays.fill(unknown, Double.NaN);
        assertArrayEquals(unknown, stored.doubt("d"));
        assertFalse(stored.toString().contains("doubt"), stored.toString());
    }
}
