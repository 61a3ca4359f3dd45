package org.fermiontwa.io;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Replaces a file so that, whenever the process dies, the path holds the whole old content or the whole new one. */
final class AtomicFile {
    private static final String SUFFIX = ".partial";

    private AtomicFile() {}

    @FunctionalInterface
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    static void write(Path path, Content content) throws IOException {
        Path target = resolve(path);
        Path temporary = temporary(target);
        try {
            // A stream, because a channel closes itself when a cancelled run's thread is interrupted.
            try (FileOutputStream file = new FileOutputStream(temporary.toFile())) {
                OutputStream out = new BufferedOutputStream(file, 1 << 16);
                content.writeTo(out);
                out.flush();
                file.getFD().sync();
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw cannotWrite(path, e);
        } finally {
            if (Files.exists(temporary)) {
                Files.delete(temporary);
            }
        }
    }

    /** Fails now if {@link #write} would, without touching the file. */
    static void requireWritable(Path path) throws IOException {
        Path temporary = temporary(resolve(path));
        try {
            Files.delete(Files.createFile(temporary));
        } catch (IOException e) {
            throw cannotWrite(path, e);
        }
    }

    /** Removes what killed writers left beside a file. */
    static void removeLeftovers(Path path) throws IOException {
        Path target = resolve(path);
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

    /** Follows a link, so that its target is replaced and not the link. */
    private static Path resolve(Path path) throws IOException {
        if (!Files.exists(path)) {
            return path.toAbsolutePath();
        }
        if (!Files.isRegularFile(path) || !Files.isWritable(path)) {
            throw new IOException(
                    "Cannot write " + path + ": it is a folder, a device or read-only; choose another path");
        }
        return path.toRealPath();
    }

    private static Path temporary(Path target) {
        return target.resolveSibling("." + target.getFileName() + "." + UUID.randomUUID() + SUFFIX);
    }

    private static IOException cannotWrite(Path path, IOException cause) {
        return new IOException(
                "Cannot write " + path + "; check that its folder exists, is writable and has space (" + cause + ")",
                cause);
    }
}
