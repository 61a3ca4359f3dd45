package org.fermiontwa.io.internal.operators;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.fermiontwa.io.FileFormatException;
import org.fermiontwa.io.internal.AtomicFile;

/** A named text, as {@link PlainText} leaves it, and the refusals that point into it. */
public record TextFile(String name, String text) {
    public static final long MOST_BYTES = 256L << 20;

    /** The text, two copies while its comments are blanked, and room for the collector. */
    private static final int HEAP_PER_CHARACTER = 4;

    public static TextFile of(String name, String raw) {
        return new TextFile(name, PlainText.of(raw));
    }

    public static TextFile read(Path path) throws IOException {
        AtomicFile.requireFile(path);
        long size = Files.size(path);
        if (size > MOST_BYTES) {
            throw new FileFormatException(path + " has " + Math.round(Math.ceil(size / 0x1p20))
                    + " MiB, and the limit is 256 MiB; build such an operator in code");
        }
        double forText = HEAP_PER_CHARACTER * (double) size;
        requireHeap(path.toString(), "for its text alone", forText, forText);
        try (InputStream in = Files.newInputStream(path)) {
            return new TextFile(path.toString(), PlainText.decode(path.toString(), in, (int) size));
        }
    }

    /**
     * With spaces for all before {@code start}, and from any of the marks to the end of its line. Positions stay. Only
     * what is left must have been readable, so a comment may be in any code page.
     */
    TextFile withoutComments(int start, String marks) throws FileFormatException {
        TextFile code = this;
        if (start > 0 || marks.chars().anyMatch(mark -> text.indexOf(mark) >= 0)) {
            byte[] characters = text.getBytes(StandardCharsets.ISO_8859_1);
            boolean comment = false;
            for (int k = 0; k < characters.length; k++) {
                comment = characters[k] != '\n' && (comment || marks.indexOf(characters[k]) >= 0);
                if (comment || (k < start && characters[k] != '\n')) {
                    characters[k] = ' ';
                }
            }
            code = new TextFile(name, new String(characters, StandardCharsets.ISO_8859_1));
        }
        int unreadable = code.text.indexOf(PlainText.UNREADABLE);
        if (unreadable >= 0) {
            throw fault(unreadable, "this is not UTF-8 or UTF-16 text; save the file as UTF-8");
        }
        return code;
    }

    /** Refuses the file if the heap can never hold it with this many bytes of its terms. */
    void requireHeap(double bytes) throws FileFormatException {
        requireHeap(bytes, bytes);
    }

    /** As {@link #requireHeap(double)}, part of the way through, with an estimate for the whole file. */
    void requireHeap(double bytesSoFar, double bytesInAll) throws FileFormatException {
        double forText = 2.0 * text.length();
        requireHeap(name, "for its terms", forText + bytesSoFar, forText + Math.max(bytesSoFar, bytesInAll));
    }

    private static void requireHeap(String name, String purpose, double now, double inAll) throws FileFormatException {
        double usable = 0.9 * (double) Runtime.getRuntime().maxMemory();
        if (now > usable) {
            throw new FileFormatException(String.format(
                    Locale.ROOT,
                    "%s needs about %.0f MB %s, and the heap can give %.0f MB; raise -Xmx, or give a smaller operator",
                    name,
                    inAll / 1e6,
                    purpose,
                    usable / 1e6));
        }
    }

    long lineOf(int position) {
        return 1 + text.chars().limit(position).filter(c -> c == '\n').count();
    }

    FileFormatException fault(int position, String cause) {
        return new FileFormatException(name + ", line " + lineOf(position) + ": " + cause);
    }

    /** A piece of the text, made fit for a message. */
    static String quote(String piece) {
        String whole = piece.strip();
        return "'" + (whole.length() > 40 ? whole.substring(0, 40) + "..." : whole).replaceAll("\\p{Cntrl}", " ") + "'";
    }
}
