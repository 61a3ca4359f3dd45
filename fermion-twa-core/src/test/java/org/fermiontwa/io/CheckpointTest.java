package org.fermiontwa.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.testing.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
    private static final Simulation SIMULATION = Problems.chain(2).trajectories(200);

    @TempDir
    Path folder;

    @Test
    void aCallbackThatThrowsLosesNoTrajectory() throws IOException {
        AtomicLong done = new AtomicLong();
        RunOptions counting = RunOptions.defaults().onProgress((count, total) -> done.set(count));
        Runnable trip = () -> {
            if (done.get() > 20) {
                throw new IllegalStateException("the callback fails");
            }
        };
        RunOptions[] failing = {
            counting.onPartialResult(Duration.ZERO, partial -> trip.run()),
            counting.cancelWhen(() -> {
                trip.run();
                return false;
            }),
            counting.onProgress((count, total) -> {
                done.set(count);
                trip.run();
            })
        };
        for (int k = 0; k < failing.length; k++) {
            done.set(0);
            Path path = folder.resolve(k + ".npz");
            RunOptions options = failing[k];
            assertThatThrownBy(() -> Checkpoint.at(path).run(SIMULATION, options))
                    .hasMessage("the callback fails");
            assertThat(ResultFiles.load(path).trajectories()).isEqualTo(done.get());
            assertThat(Problems.numbers(Checkpoint.at(path).run(SIMULATION)))
                    .isEqualTo(Problems.numbers(SIMULATION.run()));
        }
    }

    @Test
    void aSecondRunOnOneFileIsRefusedUnderAnyName() throws IOException {
        Path path = folder.resolve("a.npz");
        Path alias = Files.createDirectory(folder.resolve("sub")).resolve("../a.npz");
        Checkpoint.at(path)
                .run(
                        SIMULATION,
                        RunOptions.defaults()
                                .onProgress((done, total) -> assertThatThrownBy(
                                                () -> Checkpoint.at(alias).run(SIMULATION))
                                        .isInstanceOf(IOException.class)
                                        .hasMessageContaining("in use by another run")));
        assertThat(Checkpoint.at(alias).run(SIMULATION.trajectories(210)).trajectories())
                .isEqualTo(210);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.npz", "sub");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aRunFromAnotherClassLoaderIsRefusedAndTheLockStays() throws IOException {
        Path path = folder.resolve("a.npz");
        URL classes = Checkpoint.class.getProtectionDomain().getCodeSource().getLocation();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {classes}, getClass().getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                boolean own = name.startsWith(Checkpoint.class.getPackageName()) && findLoadedClass(name) == null;
                return own ? findClass(name) : super.loadClass(name, resolve);
            }
        }) {
            Checkpoint.at(path).run(SIMULATION, RunOptions.defaults().onProgress((done, total) -> {
                assertThatThrownBy(() -> {
                            Class<?> other = loader.loadClass(Checkpoint.class.getName());
                            assertThat(other).isNotSameAs(Checkpoint.class);
                            other.getMethod("run", Simulation.class)
                                    .invoke(other.getMethod("at", Path.class).invoke(null, path), SIMULATION);
                        })
                        .cause()
                        .isInstanceOf(IOException.class)
                        .hasMessageContaining("in use by another run");
                assertStillLocked();
            }));
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aLockThatOtherCodeOfThisProcessHoldsIsRespected() throws IOException {
        try (FileChannel held =
                FileChannel.open(folder.resolve(".a.npz.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            held.lock();
            assertThatThrownBy(() -> Checkpoint.at(folder.resolve("a.npz")).run(SIMULATION))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining("in use by another run");
            assertStillLocked();
        }
    }

    /** Asks the kernel, where it lists its locks, since the JVM goes on believing in a lock that it has lost. */
    private void assertStillLocked() {
        Path locks = Path.of("/proc/locks");
        if (Files.isReadable(locks)) {
            assertThatCode(() -> assertThat(Files.readString(locks))
                            .contains(":" + Files.getAttribute(folder.resolve(".a.npz.lock"), "unix:ino") + " "))
                    .doesNotThrowAnyException();
        }
    }

    @Test
    void extendingAFileKeepsAUsersOwnArrays() throws IOException {
        Path path = folder.resolve("a.npz");
        Checkpoint.at(path).run(SIMULATION);
        try (FileSystem zip = FileSystems.newFileSystem(path)) {
            Files.writeString(zip.getPath("notes.npy"), "mine");
        }
        Checkpoint.at(path).run(SIMULATION.trajectories(210));
        assertThat(ResultFiles.load(path).trajectories()).isEqualTo(210);
        try (FileSystem zip = FileSystems.newFileSystem(path)) {
            assertThat(Files.readString(zip.getPath("notes.npy"))).isEqualTo("mine");
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFailedWriteOnTheWayEndsNothingAndWhatKilledWritersLeftIsRemoved() throws IOException {
        Path inner = Files.createDirectory(folder.resolve("inner"));
        Path away = folder.resolve("away");
        Path leftover = Files.createFile(inner.resolve(".a.npz." + new UUID(1, 2) + ".partial"));
        int[] reports = {0};
        RunOptions vanishing = RunOptions.defaults()
                .onProgress((done, total) -> assertThatCode(() -> {
                            if (done == 0) {
                                assertThat(leftover).doesNotExist();
                                Files.move(inner, away);
                            } else if (done == total) {
                                Files.move(away, inner);
                            } else {
                                reports[0]++;
                            }
                        })
                        .doesNotThrowAnyException());
        Checkpoint.at(inner.resolve("a.npz")).every(Duration.ZERO).run(SIMULATION.trajectories(40), vanishing);
        assertThat(reports[0]).isPositive();
        assertThat(ResultFiles.load(inner.resolve("a.npz")).trajectories()).isEqualTo(40);
    }

    @Test
    void aRerunWithNoTimeKeepsWhatWasSaved() throws IOException {
        Path path = folder.resolve("a.npz");
        Result first = Checkpoint.at(path).run(SIMULATION);
        Result again = Checkpoint.at(path)
                .run(SIMULATION.trajectories(400), RunOptions.defaults().timeBudget(Duration.ZERO));
        assertThat(again.stop()).isEqualTo(Result.Stop.TIME_BUDGET);
        assertThat(Problems.numbers(ResultFiles.load(path))).isEqualTo(Problems.numbers(first));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void savingKeepsTheModeAndTheLinks() throws IOException {
        Result result = SIMULATION.run();
        Path link = Files.createSymbolicLink(folder.resolve("link.npz"), Path.of("next.npz"));
        Files.createSymbolicLink(folder.resolve("next.npz"), Path.of("real.npz"));
        Path real = folder.resolve("real.npz");
        ResultFiles.save(result, link);
        for (String mode : new String[] {"rw-------", "rw-rw-rw-"}) {
            Files.setPosixFilePermissions(real, PosixFilePermissions.fromString(mode));
            ResultFiles.save(result, link);
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                    .isEqualTo(mode);
        }
        assertThat(link).isSymbolicLink();
        assertThat(ResultFiles.load(real).trajectories()).isEqualTo(200);

        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        assertThatThrownBy(() -> ResultFiles.save(result, loop)).hasMessageContaining("Cannot write");
    }
}
