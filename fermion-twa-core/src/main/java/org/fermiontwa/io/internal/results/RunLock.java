package org.fermiontwa.io.internal.results;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.fermiontwa.io.internal.AtomicFile;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One run's claim on a checkpoint. It is the operating system's lock, which ends with the process, on a file beside the
 * checkpoint, because every write replaces the checkpoint itself.
 */
public final class RunLock implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger("org.fermiontwa.io.Checkpoint");
    /**
     * A process loses its lock when it closes any channel to the file, so it must never open a second one. The files in
     * use are listed among the system properties, under this prefix, since a static field is one class loader's alone.
     */
    private static final String IN_USE = "org.fermiontwa.checkpoint:";
    /** Channels to files that this process had locked without listing them. Closing one would end that lock. */
    private static final Set<FileChannel> KEPT_OPEN = ConcurrentHashMap.newKeySet();

    private final Path file;
    private @Nullable FileChannel channel;

    private RunLock(Path file) {
        this.file = file;
    }

    public static RunLock on(Path checkpoint) throws IOException {
        Path target = AtomicFile.resolve(checkpoint);
        RunLock lock = new RunLock(target.resolveSibling("." + target.getFileName() + ".lock"));
        if (System.getProperties().putIfAbsent(IN_USE + lock.file, "in use") == null) {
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
            System.clearProperty(IN_USE + lock.file);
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
            } catch (OverlappingFileLockException heldInThisProcess) {
                KEPT_OPEN.add(opened);
                return false;
            } finally {
                if (channel == null && !KEPT_OPEN.contains(opened)) {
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
            System.clearProperty(IN_USE + file);
        }
    }
}
