package org.fermiontwa.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One run's claim on a checkpoint. It is the operating system's lock, which ends with the process, on a file beside the
 * checkpoint, because every write replaces the checkpoint itself.
 */
final class RunLock implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Checkpoint.class);
    /** A process loses its lock when it closes any channel to the file, so it must never open a second one. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private @Nullable FileChannel channel;

    private RunLock(Path file) {
        this.file = file;
    }

    static RunLock on(Path checkpoint) throws IOException {
        Path target = AtomicFile.resolve(checkpoint);
        RunLock lock = new RunLock(target.resolveSibling("." + target.getFileName() + ".lock"));
        if (HELD.add(lock.file)) {
            try {
                if (lock.take()) {
                    return lock;
                }
            } catch (IOException unsupported) {
                LOG.warn(
                        "{} cannot be locked, so see that no other run uses it ({})",
                        checkpoint,
                        unsupported.toString());
                return lock;
            }
            HELD.remove(lock.file);
        }
        throw new IOException("The checkpoint " + checkpoint
                + " is in use by another run; wait for that to end, or give this one its own file");
    }

    private boolean take() throws IOException {
        while (channel == null) {
            Object before = fileKey();
            FileChannel opened = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            try {
                if (opened.tryLock() == null) {
                    return false;
                }
                // The last holder removes the file, so the one that is now locked may no longer be at the path.
                channel = before != null && before.equals(fileKey()) ? opened : null;
            } finally {
                if (channel == null) {
                    opened.close();
                }
            }
        }
        return true;
    }

    /** What tells the file at the path from its successors; null if there is none. */
    private @Nullable Object fileKey() throws IOException {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return Objects.requireNonNullElse(attributes.fileKey(), attributes.creationTime());
        } catch (NoSuchFileException none) {
            return null;
        }
    }

    @Override
    public void close() {
        try (FileChannel held = channel) {
            if (held != null) {
                Files.deleteIfExists(file);
            }
        } catch (IOException harmless) {
            LOG.debug("The lock file {} stays behind", file, harmless);
        } finally {
            HELD.remove(file);
        }
    }
}
