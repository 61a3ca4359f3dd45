package org.fermiontwa.plot;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * Writes an image of three bytes to a pixel as PNG. In a new JVM, ImageIO takes four times as long over the first two
 * pictures, which shows in a short run.
 */
final class PngEncoder {
    static final int IMAGE_TYPE = BufferedImage.TYPE_3BYTE_BGR;

    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};

    /** Eight bits for each of red, green and blue; deflated, with the standard filters, and not interlaced. */
    private static final byte[] FORMAT = {8, 2, 0, 0, 0};

    private PngEncoder() {}

    static byte[] encode(BufferedImage image) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(SIGNATURE);
        ByteBuffer header = ByteBuffer.allocate(2 * Integer.BYTES + FORMAT.length);
        addChunk(
                file,
                "IHDR",
                header.putInt(image.getWidth())
                        .putInt(image.getHeight())
                        .put(FORMAT)
                        .array());
        addChunk(file, "IDAT", deflate(rows(image)));
        addChunk(file, "IEND", new byte[0]);
        return file.toByteArray();
    }

    /** Each row starts with a 0, which says that it is not filtered. */
    private static byte[] rows(BufferedImage image) {
        byte[] row = new byte[3 * image.getWidth()];
        ByteBuffer rows = ByteBuffer.allocate(Math.multiplyExact(1 + row.length, image.getHeight()));
        for (int y = 0; y < image.getHeight(); y++) {
            image.getRaster().getDataElements(0, y, image.getWidth(), 1, row);
            rows.put((byte) 0).put(row);
        }
        return rows.array();
    }

    private static byte[] deflate(byte[] data) {
        Deflater deflater = new Deflater();
        deflater.setInput(data);
        deflater.finish();
        ByteArrayOutputStream deflated = new ByteArrayOutputStream();
        byte[] buffer = new byte[1 << 16];
        while (!deflater.finished()) {
            deflated.write(buffer, 0, deflater.deflate(buffer));
        }
        deflater.end();
        return deflated.toByteArray();
    }

    private static void addChunk(ByteArrayOutputStream file, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(3 * Integer.BYTES + data.length);
        chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), Integer.BYTES, type.length() + data.length);
        file.writeBytes(chunk.putInt((int) checksum.getValue()).array());
    }
}
