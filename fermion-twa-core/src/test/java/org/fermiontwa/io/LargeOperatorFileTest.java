package org.fermiontwa.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads files of realistic sizes in a child JVM with a capped heap. */
class LargeOperatorFileTest {
    @TempDir
    Path folder;

    /** Prints the number of terms, or the refusal, of each file. */
    public static void main(String[] files) throws IOException {
        for (String file : files) {
            try {
                System.out.println(
                        OperatorAccess.unwrap(OperatorFile.read(Path.of(file)).operator())
                                .polynomial()
                                .size());
            } catch (FileFormatException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    @Test
    @Tag("paper")
    void aSmallHeapReadsThirtyOneOrbitalsAndRefusesWhatItCannotHold() throws Exception {
        Path longText = folder.resolve("long");
        try (RandomAccessFile sparse = new RandomAccessFile(longText.toFile(), "rw")) {
            sparse.setLength(200 << 20);
        }
        List<String> lines = read("256m", dense(31), dense(38), expandingTerms(), longText);
        assertThat(lines).hasSize(4).first().isEqualTo(terms(31));
        assertThat(lines.subList(1, 4))
                .allMatch(
                        line -> line.matches(".* needs about \\d+ MB .*, and the heap can give 2\\d\\d MB; .*-Xmx.*"));
    }

    @Test
    @Tag("paper")
    void twoGigabytesReadFiftyFiveOrbitals() throws Exception {
        Path file = dense(55);
        assertThat(read("2g", file)).containsExactly(terms(55));
        assertThat(read("256m", file)).singleElement().asString().containsPattern("needs about 1\\d{3} MB");
    }

    /** Of opposite spins, of equal spins, one-body and constant. */
    private static String terms(long orbitals) {
        long square = orbitals * orbitals;
        long pairs = orbitals * (orbitals - 1) / 2;
        return Long.toString(square * square + 2 * pairs * pairs + 2 * square + 1);
    }

    /** In lines of 41 characters, as programs write them. */
    private Path dense(int orbitals) throws IOException {
        Path path = folder.resolve(orbitals + ".fcidump");
        List<String> pairs = new ArrayList<>();
        for (int i = 1; i <= orbitals; i++) {
            for (int j = 1; j <= i; j++) {
                pairs.add(String.format("%4s%4s", i, j));
            }
        }
        Random random = new Random(1);
        try (Writer out = Files.newBufferedWriter(path)) {
            out.write("&FCI NORB=" + orbitals + ", NELEC=10, MS2=0 /\n");
            for (int first = 0; first < pairs.size(); first++) {
                for (int second = 0; second <= first; second++) {
                    out.write(value(random) + pairs.get(first) + pairs.get(second) + "\n");
                }
            }
            for (String pair : pairs) {
                out.write(value(random) + pair + "   0   0\n");
            }
            out.write("1.0 0 0 0 0\n");
        }
        return path;
    }

    private static String value(Random random) {
        return "  0." + random.nextLong(1_000_000_000_000_000L, 10_000_000_000_000_000L) + "E-02";
    }

    /** Normal ordering makes 64 terms of each of these. */
    private Path expandingTerms() throws IOException {
        Random random = new Random(1);
        return Files.write(
                folder.resolve("terms.data"),
                Stream.generate(() -> random.ints(0, 1000)
                                .distinct()
                                .limit(6)
                                .mapToObj(mode -> mode + " " + mode + "^")
                                .collect(Collectors.joining(" ", "[", "]")))
                        .limit(50_000)
                        .toList());
    }

    private List<String> read(String heap, Path... files) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=error",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName()));
        Stream.of(files).map(Path::toString).forEach(command::add);
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        Process java = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(java.waitFor(3, TimeUnit.MINUTES)).isTrue();
            assertThat(java.exitValue()).as(Files.readString(err)).isZero();
        } finally {
            java.destroyForcibly();
        }
        return Files.readAllLines(out);
    }
}
