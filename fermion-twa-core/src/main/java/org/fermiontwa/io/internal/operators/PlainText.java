package org.fermiontwa.io.internal.operators;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fermiontwa.io.FileFormatException;

/** Reduces a text as people save it to \n, one kind of space, and characters that take one byte each. */
final class PlainText {
    /** Stands for bytes that are no text. */
    static final char UNREADABLE = '\0';

    private static final int SIGNATURE_BYTES = 64;
    private static final List<Charset> MARKED = Stream.of("UTF-32LE", "UTF-32BE", "UTF-8", "UTF-16LE", "UTF-16BE")
            .map(Charset::forName)
            .toList();
    /** By their first bytes. OpenFermion's is a marshalled Python pair, which starts with the operator's type. */
    private static final Map<Pattern, String> BINARY_FORMATS = Map.of(
            Pattern.compile("(?s)[()\\xA8\\xA9]\\x02.{2,30}Operator"),
            "OpenFermion's binary format; write it with save_operator(..., plain_text=True)",
            Pattern.compile("\\x89HDF"),
            "an HDF5 file; export its operator as FCIDUMP, or with OpenFermion's save_operator(..., plain_text=True)",
            Pattern.compile("\\x1F\\x8B|PK\\x03\\x04|BZh\\d1AY|\\xFD7zXZ|\\x28\\xB5\\x2F\\xFD"),
            "a compressed file or an archive; unpack it first");

    private final StringBuilder text;
    private int pendingReturns;

    private PlainText(int capacity) {
        text = new StringBuilder(capacity);
    }

    static String of(String raw) {
        PlainText plain = new PlainText(raw.length());
        for (int k = 0; k < raw.length(); k++) {
            plain.add(raw.charAt(k));
        }
        return plain.finish();
    }

    /** A pipe has no size beforehand, so the limit is also checked on the way. */
    static String decode(String name, InputStream source, int expectedBytes) throws IOException {
        PushbackInputStream in = new PushbackInputStream(source, SIGNATURE_BYTES);
        byte[] first = in.readNBytes(SIGNATURE_BYTES);
        in.unread(first);
        for (Map.Entry<Pattern, String> format : BINARY_FORMATS.entrySet()) {
            if (format.getKey()
                    .matcher(new String(first, StandardCharsets.ISO_8859_1))
                    .lookingAt()) {
                throw new FileFormatException(name + " is not text but " + format.getValue());
            }
        }
        Reader reader = new InputStreamReader(in, charset(first));
        PlainText plain = new PlainText(expectedBytes);
        char[] buffer = new char[8192];
        long total = 0;
        for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
            total += count;
            if (total > TextFile.MOST_BYTES) {
                throw new FileFormatException(
                        name + " is larger than 256 MiB, the limit; build such an operator in code");
            }
            for (int k = 0; k < count; k++) {
                plain.add(buffer[k]);
            }
        }
        return plain.finish();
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

    private void add(char character) {
        if (character == '\r') {
            pendingReturns++;
            return;
        }
        if (pendingReturns > 0) {
            // \r\r\n is one line end, converted twice.
            text.append("\n".repeat(character == '\n' ? Math.max(0, pendingReturns - 2) : pendingReturns));
            pendingReturns = 0;
        }
        text.append(character >= ' ' && character <= '~' ? character : plain(character));
    }

    private static char plain(char character) {
        return switch (character) {
            case '\t', '\f', 0x0B, 0x1A, '\uFEFF', '\u200B' -> ' ';
            case 0x2028, 0x2029 -> '\n';
            case '\u2212' -> '-';
            case '\uFFFD' -> UNREADABLE;
            default ->
                Character.getType(character) == Character.SPACE_SEPARATOR ? ' ' : character > 0xFF ? '?' : character;
        };
    }

    private String finish() {
        return text.append("\n".repeat(pendingReturns)).toString();
    }
}
