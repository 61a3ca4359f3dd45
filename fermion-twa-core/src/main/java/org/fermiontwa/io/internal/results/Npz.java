package org.fermiontwa.io.internal.results;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fermiontwa.io.internal.AtomicFile;

/**
 * Writes the part of NumPy's .npz format that results use: a zip of little-endian float64, int64 and Unicode arrays in
 * C order. It keeps the arrays that it is given, and copies none.
 */
public final class Npz {
    static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
    /** The magic, and the length of the header that follows. */
    static final int PREAMBLE = MAGIC.length + Short.BYTES;

    static final String SUFFIX = ".npy";
    static final Charset UTF_32 = Charset.forName("UTF-32LE");
    /** The numbers that are converted at a time. */
    static final int BLOCK = 1 << 12;

    private static final int HEADER_ALIGNMENT = 64;

    private final Map<String, NpyArray> arrays = new LinkedHashMap<>();

    private record NpyArray(String type, int itemBytes, long[] shape, AtomicFile.Content data) {}

    public Npz put(String name, double[] values, long... shape) {
        return put(name, new double[][] {values}, shape);
    }

    /** The rows are laid end to end. */
    public Npz put(String name, double[][] rows, long... shape) {
        arrays.put(name, new NpyArray("<f8", Double.BYTES, shape, out -> {
            byte[] bytes = new byte[Double.BYTES * BLOCK];
            for (double[] row : rows) {
                for (int done = 0, count; done < row.length; done += count) {
                    count = Math.min(BLOCK, row.length - done);
                    view(bytes).asDoubleBuffer().put(row, done, count);
                    out.write(bytes, 0, Double.BYTES * count);
                }
            }
        }));
        return this;
    }

    public Npz put(String name, long[] values, long... shape) {
        byte[] bytes = new byte[Long.BYTES * values.length];
        view(bytes).asLongBuffer().put(values);
        arrays.put(name, new NpyArray("<i8", Long.BYTES, shape, out -> out.write(bytes)));
        return this;
    }

    public Npz put(String name, List<String> values, long... shape) {
        int width = values.stream()
                .mapToInt(text -> text.codePointCount(0, text.length()))
                .reduce(1, Math::max);
        arrays.put(name, new NpyArray("<U" + width, Integer.BYTES * width, shape, out -> {
            for (String text : values) {
                out.write(Arrays.copyOf(text.getBytes(UTF_32), Integer.BYTES * width));
            }
        }));
        return this;
    }

    static ByteBuffer view(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    boolean holdsEntry(String entry) {
        return entry.endsWith(SUFFIX) && arrays.containsKey(entry.substring(0, entry.length() - SUFFIX.length()));
    }

    public void writeTo(OutputStream out) throws IOException {
        ZipOutputStream zip = new ZipOutputStream(out);
        addTo(zip);
        zip.finish();
    }

    void addTo(ZipOutputStream zip) throws IOException {
        for (Map.Entry<String, NpyArray> named : arrays.entrySet()) {
            NpyArray array = named.getValue();
            byte[] lead = lead(array);
            // A stored entry's checksum precedes it, so the data are produced twice.
            CRC32 checksum = new CRC32();
            checksum.update(lead);
            array.data.writeTo(new CheckedOutputStream(OutputStream.nullOutputStream(), checksum));
            // Stored, since noise does not compress, and with a fixed date, so that equal results are equal files.
            ZipEntry entry = new ZipEntry(named.getKey() + SUFFIX);
            entry.setMethod(ZipEntry.STORED);
            entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
            entry.setSize(lead.length + Arrays.stream(array.shape).reduce(array.itemBytes, (a, b) -> a * b));
            entry.setCrc(checksum.getValue());
            zip.putNextEntry(entry);
            zip.write(lead);
            array.data.writeTo(zip);
        }
    }

    private static byte[] lead(NpyArray array) {
        String shape =
                Arrays.stream(array.shape).mapToObj(length -> length + ",").collect(Collectors.joining(" "));
        String header = "{'descr': '" + array.type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
        header += " ".repeat(HEADER_ALIGNMENT - 1 - (PREAMBLE + header.length()) % HEADER_ALIGNMENT) + "\n";
        byte[] lead = new byte[PREAMBLE + header.length()];
        view(lead).put(MAGIC).putShort((short) header.length()).put(header.getBytes(StandardCharsets.US_ASCII));
        return lead;
    }
}
