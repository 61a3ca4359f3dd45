package org.fermiontwa.io;

import static org.fermiontwa.internal.Checks.require;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.fermiontwa.internal.Checks;

/**
 * The part of NumPy's .npz format that results use: a zip of little-endian float64, int64 and Unicode arrays in C
 * order. Each array is read whole, and checked against the zip's checksum.
 */
final class Npz {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
    private static final int PREAMBLE = MAGIC.length + 2;
    private static final Charset UTF_32 = Charset.forName("UTF-32LE");
    private static final Pattern HEADER = Pattern.compile(
            "\\{'descr': '(<f8|<i8|<U\\d{1,7})', 'fortran_order': False, 'shape': \\(([\\d, ]*)\\), }\\s*");

    private final Map<String, Array> arrays = new LinkedHashMap<>();

    private record Array(String type, long[] shape, ByteBuffer bytes) {
        int itemBytes() {
            return type.startsWith("<U") ? 4 * Integer.parseInt(type.substring(2)) : 8;
        }

        ByteBuffer data() {
            return bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN);
        }
    }

    Npz put(String name, double[] values, long... shape) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        arrays.put(name, new Array("<f8", shape, bytes));
        return this;
    }

    Npz put(String name, long[] values, long... shape) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asLongBuffer().put(values);
        arrays.put(name, new Array("<i8", shape, bytes));
        return this;
    }

    Npz put(String name, List<String> values, long... shape) {
        int width = Math.max(
                1,
                values.stream()
                        .mapToInt(text -> text.codePointCount(0, text.length()))
                        .max()
                        .orElse(1));
        ByteBuffer bytes = ByteBuffer.allocate(4 * width * values.size());
        for (int k = 0; k < values.size(); k++) {
            bytes.put(4 * width * k, values.get(k).getBytes(UTF_32));
        }
        arrays.put(name, new Array("<U" + width, shape, bytes));
        return this;
    }

    double[] doubles(String name) {
        ByteBuffer bytes = array(name, "<f8").data();
        double[] values = new double[bytes.remaining() / 8];
        bytes.asDoubleBuffer().get(values);
        return values;
    }

    long[] longs(String name) {
        ByteBuffer bytes = array(name, "<i8").data();
        long[] values = new long[bytes.remaining() / 8];
        bytes.asLongBuffer().get(values);
        return values;
    }

    List<String> strings(String name) {
        Array array = array(name, "<U");
        int item = array.itemBytes();
        return IntStream.range(0, array.bytes.remaining() / item)
                .mapToObj(k -> UTF_32.decode(array.bytes.slice(k * item, item))
                        .toString()
                        .replace("\0", ""))
                .toList();
    }

    private Array array(String name, String type) {
        Array array = arrays.get(name);
        if (array == null || !array.type.startsWith(type)) {
            throw new IllegalArgumentException("it has no " + type + " array '" + name + "'");
        }
        return array;
    }

    void writeTo(OutputStream out) throws IOException {
        ZipOutputStream zip = new ZipOutputStream(out);
        for (Map.Entry<String, Array> named : arrays.entrySet()) {
            Array array = named.getValue();
            String shape =
                    Arrays.stream(array.shape).mapToObj(length -> length + ",").collect(Collectors.joining(" "));
            String header = "{'descr': '" + array.type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
            header += " ".repeat(63 - (PREAMBLE + header.length()) % 64) + "\n";
            byte[] lead = ByteBuffer.allocate(PREAMBLE + header.length())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(MAGIC)
                    .putShort((short) header.length())
                    .put(header.getBytes(StandardCharsets.US_ASCII))
                    .array();
            byte[] data = new byte[array.bytes.remaining()];
            array.data().get(data);
            CRC32 checksum = new CRC32();
            checksum.update(lead);
            checksum.update(data);
            // Stored, since noise does not compress, and with a fixed date, so that equal results are equal files.
            ZipEntry entry = new ZipEntry(named.getKey() + ".npy");
            entry.setMethod(ZipEntry.STORED);
            entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
            entry.setSize((long) lead.length + data.length);
            entry.setCrc(checksum.getValue());
            zip.putNextEntry(entry);
            zip.write(lead);
            zip.write(data);
        }
        zip.finish();
    }

    /** Arrays of other types are passed over. Damage shows as an IllegalArgumentException or an IOException. */
    static Npz read(Path path) throws IOException {
        Npz npz = new Npz();
        try (ZipFile zip = new ZipFile(path.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                Checks.fitsHeap(3.0 * entry.getSize(), "its array " + entry.getName());
                byte[] bytes;
                try (InputStream in = zip.getInputStream(entry)) {
                    bytes = in.readNBytes((int) Math.min(Integer.MAX_VALUE - 8, entry.getSize()));
                }
                CRC32 checksum = new CRC32();
                checksum.update(bytes);
                require(checksum.getValue() == entry.getCrc(), "the checksum of %s is wrong", entry.getName());
                parse(bytes).ifPresent(array -> npz.arrays.put(entry.getName().replace(".npy", ""), array));
            }
        }
        return npz;
    }

    private static Optional<Array> parse(byte[] bytes) {
        if (bytes.length < PREAMBLE || !Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            return Optional.empty();
        }
        int length = Short.toUnsignedInt(
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getShort(MAGIC.length));
        require(PREAMBLE + length <= bytes.length, "an array's header is cut short");
        Matcher header = HEADER.matcher(new String(bytes, PREAMBLE, length, StandardCharsets.US_ASCII));
        if (!header.matches()) {
            return Optional.empty();
        }
        long[] shape = Pattern.compile("\\d+")
                .matcher(header.group(2))
                .results()
                .mapToLong(found -> Long.parseLong(found.group()))
                .toArray();
        Array array = new Array(
                header.group(1),
                shape,
                ByteBuffer.wrap(bytes).slice(PREAMBLE + length, bytes.length - PREAMBLE - length));
        require(
                array.itemBytes() > 0
                        && Arrays.stream(shape).reduce(array.itemBytes(), (a, b) -> a * b) == array.bytes.remaining(),
                "an array's size does not match its shape");
        return Optional.of(array);
    }
}
