package org.fermiontwa.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A text as people save it, reduced to plain characters and \n. */
record TextFile(String name, String text) {
    static final long MOST_BYTES = 256L << 20;

    private static final List<Charset> MARKED = Stream.of("UTF-32LE", "UTF-32BE", "UTF-8", "UTF-16LE", "UTF-16BE")
            .map(Charset::forName)
            .toList();
    private static final Pattern WIDE_SPACE = Pattern.compile("[\\t\\f\\x0B\\x1A\\uFEFF\\u200B\\p{Zs}&&[^ ]]");

    static TextFile of(String name, String raw) {
        String lines = raw.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
        return new TextFile(name, WIDE_SPACE.matcher(lines).replaceAll(" ").replace('\u2212', '-'));
    }

    static void requireFile(Path path) throws NoSuchFileException {
        if (!Files.exists(path) || Files.isDirectory(path)) {
            throw new NoSuchFileException(
                    path.toString(),
                    null,
                    Files.exists(path)
                            ? "this is a folder; name a file in it"
                            : "there is no such file; check the path");
        }
    }

    static TextFile read(Path path) throws IOException {
        requireFile(path);
        FileFormatException tooLarge =
                new FileFormatException(path + " is larger than 256 MiB, the limit; build such an operator in code");
        if (Files.size(path) > MOST_BYTES) {
            throw tooLarge;
        }
        byte[] bytes;
        try (InputStream in = Files.newInputStream(path)) {
            bytes = in.readNBytes((int) MOST_BYTES + 1);
        }
        if (bytes.length > MOST_BYTES) {
            throw tooLarge;
        }
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        Charset charset = charset(bytes);
        CoderResult outcome = charset.newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true);
        TextFile file = of(path.toString(), decoded.flip().toString());
        if (outcome.isError()) {
            throw file.fault(file.text.length(), "this is not " + charset + " text; save the file as UTF-8");
        }
        return file;
    }

    private static Charset charset(byte[] bytes) {
        for (Charset charset : MARKED) {
            byte[] mark = "\uFEFF".getBytes(charset);
            if (Arrays.equals(bytes, 0, Math.min(bytes.length, mark.length), mark, 0, mark.length)) {
                return charset;
            }
        }
        // Both formats begin with ASCII, so a zero byte there can only be half of a UTF-16 character.
        if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
            return bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    long lineOf(int position) {
        return 1 + text.chars().limit(position).filter(c -> c == '\n').count();
    }

    FileFormatException fault(int position, String cause) {
        return new FileFormatException(name + ", line " + lineOf(position) + ": " + cause);
    }

    /** A piece of the text, made fit for a message. */
    static String quote(String piece) {
        String flat = piece.strip().replaceAll("\\p{Cntrl}", " ");
        return "'" + (flat.length() > 40 ? flat.substring(0, 40) + "..." : flat) + "'";
    }
}
