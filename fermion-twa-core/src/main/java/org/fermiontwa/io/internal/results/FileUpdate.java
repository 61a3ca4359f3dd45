package org.fermiontwa.io.internal.results;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.fermiontwa.ensemble.internal.statistics.Outcome;
import org.fermiontwa.io.internal.AtomicFile;

/** Replaces the result in a file, and keeps all else that the file holds: a correction, and a user's own arrays. */
public final class FileUpdate {
    private FileUpdate() {}

    /** Whether the file holds more than the result that was read from it. */
    public static boolean hasExtras(Path path, Outcome stored) throws IOException {
        Npz own = ResultArrays.encode(stored);
        try (ZipFile file = new ZipFile(path.toFile())) {
            return file.stream().anyMatch(entry -> !own.holdsEntry(entry.getName()));
        }
    }

    /** A correction belongs to the trajectories that it was made from, so their arrays stay too, under other names. */
    public static void write(Path path, Outcome outcome) throws IOException {
        AtomicFile.write(path, out -> {
            Npz fresh = ResultArrays.encode(outcome);
            ZipOutputStream zip = new ZipOutputStream(out);
            try (ZipFile old = new ZipFile(path.toFile())) {
                String version = ResultArrays.CORRECTION_VERSION + Npz.SUFFIX;
                boolean setsPlainAside = old.getEntry(version) != null
                        && old.stream().noneMatch(entry -> entry.getName().startsWith(ResultArrays.PLAIN_PREFIX));
                if (setsPlainAside) {
                    fresh.put(ResultArrays.CORRECTION_VERSION, new long[] {ResultArrays.VERSION_WITH_OWN_PLAIN});
                }
                fresh.addTo(zip);
                for (ZipEntry entry : Collections.list(old.entries())) {
                    String name = entry.getName();
                    if (!fresh.holdsEntry(name)) {
                        copy(old, entry, name, zip);
                    } else if (setsPlainAside && !name.equals(version)) {
                        copy(old, entry, ResultArrays.PLAIN_PREFIX + name, zip);
                    }
                }
            }
            zip.finish();
        });
    }

    private static void copy(ZipFile from, ZipEntry entry, String name, ZipOutputStream to) throws IOException {
        ZipEntry copy = new ZipEntry(name);
        copy.setMethod(entry.getMethod());
        copy.setTime(entry.getTime());
        copy.setSize(entry.getSize());
        copy.setCrc(entry.getCrc());
        to.putNextEntry(copy);
        try (InputStream in = from.getInputStream(entry)) {
            in.transferTo(to);
        }
    }
}
