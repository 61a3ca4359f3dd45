package org.fermiontwa.io.internal;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemLoopException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Replaces a file so that, whenever the process dies, the path holds the whole old content or the whole new one. */
public final class AtomicFile {
    private static final String SUFFIX = ".partial";
    /** As many as Linux follows. */
    private static final int MOST_LINKS = 40;

    private AtomicFile() {}

    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public static void write(Path path, Content content) throws IOException {
        Path target = resolve(path);
        Path temporary = temporary(target);
        try {
            createLike(target, temporary);
            // A stream, because a channel closes itself when a cancelled run's thread is interrupted.
            try (FileOutputStream file = new FileOutputStream(temporary.toFile())) {
                OutputStream out = new BufferedOutputStream(file, 1 << 16);
                content.writeTo(out);
                out.flush();
                file.getFD().sync();
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
            syncFolder(target);
        } catch (IOException e) {
            throw cannotWrite(path, e);
        } finally {
            if (Files.exists(temporary)) {
                Files.delete(temporary);
            }
        }
    }

    /** The permissions come before the content, and with the file's creation, so that a private file is never open. */
    private static void createLike(Path target, Path temporary) throws IOException {
        if (!Files.exists(target) || Files.getFileAttributeView(target, PosixFileAttributeView.class) == null) {
            Files.createFile(temporary);
            return;
        }
        PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
        Files.createFile(temporary, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        PosixFileAttributeView view = Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
        // Only some users may give a file away, and some file systems have no modes.
        attempt(() -> view.setGroup(old.group()));
        attempt(() -> view.setPermissions(old.permissions()));
        attempt(() -> view.setOwner(old.owner()));
    }

    /** Makes the new name survive a power cut, on the systems that can. */
    private static void syncFolder(Path target) {
        boolean interrupted = Thread.interrupted();
        attempt(() -> {
            try (FileChannel folder = FileChannel.open(target.resolveSibling("."))) {
                folder.force(true);
            }
        });
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @FunctionalInterface
    private interface OptionalAction {
        void run() throws IOException;
    }

    private static void attempt(OptionalAction step) {
        try {
            step.run();
        } catch (IOException unsupported) {
            LoggerFactory.getLogger(AtomicFile.class).debug("The file system refused an optional step", unsupported);
        }
    }

    /** Fails now if {@link #write} would, without touching the file. */
    public static void requireWritable(Path path) throws IOException {
        Path temporary = temporary(resolve(path));
        try {
            Files.delete(Files.createFile(temporary));
        } catch (IOException e) {
            throw cannotWrite(path, e);
        }
    }

    public static void requireFile(Path path) throws NoSuchFileException {
        if (!Files.exists(path) || Files.isDirectory(path)) {
            throw new NoSuchFileException(
                    path.toString(),
                    null,
                    Files.exists(path)
                            ? "this is a folder; name a file in it"
                            : "there is no such file; check the path");
        }
    }

    /** Removes what killed writers left beside a file, if it may. */
    public static void removeLeftovers(Path path) {
        attempt(() -> removeLeftoversOf(resolve(path)));
    }

    private static void removeLeftoversOf(Path target) throws IOException {
        Pattern leftover = Pattern.compile(
                Pattern.quote("." + target.getFileName() + ".") + "[0-9a-f-]{36}" + Pattern.quote(SUFFIX));
        try (Stream<Path> siblings = Files.list(target.resolveSibling("."))) {
            for (Path sibling : siblings.filter(file ->
                            leftover.matcher(file.getFileName().toString()).matches())
                    .toList()) {
                Files.deleteIfExists(sibling);
            }
        }
    }

    /** Follows links, even to a file that is yet to be made, so that their target is replaced and they stay. */
    public static Path resolve(Path path) throws IOException {
        if (!Files.exists(path)) {
            Path target = path.toAbsolutePath();
            try {
                for (int links = 0; Files.isSymbolicLink(target); links++) {
                    if (links == MOST_LINKS) {
                        throw new FileSystemLoopException(path.toString());
                    }
                    target = target.resolveSibling(Files.readSymbolicLink(target));
                }
                return target.resolveSibling(".").toRealPath().resolve(target.getFileName());
            } catch (IOException e) {
                throw cannotWrite(path, e);
            }
        }
        if (!Files.isRegularFile(path) || !Files.isWritable(path)) {
            throw new IOException(
                    "Cannot write " + path + ": it is a folder, a device or read-only; choose another path");
        }
        return path.toRealPath();
    }

    private static Path temporary(Path target) {
        // Secure random numbers are slow to start, and not needed: a name that is taken is refused, never opened.
        ThreadLocalRandom random = ThreadLocalRandom.current();
        UUID unique = new UUID(random.nextLong(), random.nextLong());
        return target.resolveSibling("." + target.getFileName() + "." + unique + SUFFIX);
    }

    private static IOException cannotWrite(Path path, IOException cause) {
        return new IOException(
                "Cannot write " + path + "; check that its folder exists, is writable and has space (" + cause + ")",
                cause);
    }
}
