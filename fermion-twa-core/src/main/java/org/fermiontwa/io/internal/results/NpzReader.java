package org.fermiontwa.io.internal.results;

import static org.fermiontwa.internal.Checks.require;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.io.FileFormatException;

/**
 * Reads arrays of the kinds that {@link Npz} writes. Only those that are asked for take memory, so a file may hold any
 * others. Damage shows as an IllegalArgumentException, an ArithmeticException or an IOException.
 */
public final class NpzReader implements AutoCloseable {
    private static final Pattern HEADER = Pattern.compile(
            "\\{'descr': '(<f8|<i8|<U\\d{1,7})', 'fortran_order': False, 'shape': \\(([\\d, ]*)\\), }\\s*");
    private static final Pattern NUMBER = Pattern.compile("\\d+");

    private final Path path;
    private final ZipFile zip;
    private String prefix = "";
    private double bytesRead;

    /** An array whose stream stands at its first item. */
    private record OpenArray(DataInputStream in, int itemBytes, long items) {}

    public NpzReader(Path path) throws IOException {
        this.path = path;
        zip = new ZipFile(path.toFile());
    }

    public void verifyChecksums() throws IOException {
        for (ZipEntry entry : Collections.list(zip.entries())) {
            try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                in.transferTo(OutputStream.nullOutputStream());
                require(in.getChecksum().getValue() == entry.getCrc(), "the checksum of %s is wrong", entry.getName());
            }
        }
    }

    /** From now on, each name is looked up with this before it. */
    public void usePrefix(String other) {
        prefix = other;
    }

    public boolean holds(String name) {
        return zip.getEntry(prefix + name + Npz.SUFFIX) != null;
    }

    public double[] doubles(String name) throws IOException {
        return rows(name, 1)[0];
    }

    /** An array, cut into {@code count} equal rows. */
    double[][] rows(String name, int count) throws IOException {
        OpenArray array = open(name, "<f8");
        require(count > 0 && array.items % count == 0, "its arrays differ in size");
        double[][] rows = new double[count][Math.toIntExact(array.items / count)];
        byte[] bytes = new byte[Double.BYTES * Npz.BLOCK];
        for (double[] row : rows) {
            for (int done = 0, length; done < row.length; done += length) {
                length = Math.min(Npz.BLOCK, row.length - done);
                array.in.readFully(bytes, 0, Double.BYTES * length);
                Npz.view(bytes).asDoubleBuffer().get(row, done, length);
            }
        }
        return rows;
    }

    public long[] longs(String name) throws IOException {
        OpenArray array = open(name, "<i8");
        long[] values = new long[Math.toIntExact(array.items)];
        for (int k = 0; k < values.length; k++) {
            values[k] = Long.reverseBytes(array.in.readLong());
        }
        return values;
    }

    public List<String> strings(String name) throws IOException {
        OpenArray array = open(name, "<U");
        List<String> values = new ArrayList<>();
        byte[] item = new byte[array.itemBytes];
        while (values.size() < array.items) {
            array.in.readFully(item);
            values.add(new String(item, Npz.UTF_32).replace("\0", ""));
        }
        return values;
    }

    /** The stream is closed with the zip. */
    private OpenArray open(String name, String type) throws IOException {
        ZipEntry entry = zip.getEntry(prefix + name + Npz.SUFFIX);
        require(entry != null, "it has no array '%s'", name);
        DataInputStream in = new DataInputStream(zip.getInputStream(entry));
        require(Arrays.equals(in.readNBytes(Npz.MAGIC.length), Npz.MAGIC), "'%s' is no NumPy array", name);
        int length = Short.toUnsignedInt(Short.reverseBytes(in.readShort()));
        Matcher header = HEADER.matcher(new String(in.readNBytes(length), StandardCharsets.US_ASCII));
        require(header.matches() && header.group(1).startsWith(type), "it has no %s array '%s'", type, name);
        int itemBytes = type.equals("<U")
                ? Integer.BYTES * Integer.parseInt(header.group(1).substring(type.length()))
                : Long.BYTES;
        long items = NUMBER.matcher(header.group(2))
                .results()
                .mapToLong(found -> Long.parseLong(found.group()))
                .reduce(1, Math::multiplyExact);
        require(
                itemBytes > 0 && Math.multiplyExact(items, itemBytes) == entry.getSize() - Npz.PREAMBLE - length,
                "the size of '%s' does not match its shape",
                name);
        bytesRead += (double) items * itemBytes;
        try {
            Checks.fitsHeap(bytesRead, "Reading " + path);
        } catch (IllegalArgumentException tooLarge) {
            throw new FileFormatException(String.valueOf(tooLarge.getMessage()));
        }
        return new OpenArray(in, itemBytes, items);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
