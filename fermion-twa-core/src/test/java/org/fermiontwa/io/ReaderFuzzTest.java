package org.fermiontwa.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fermiontwa.io.internal.operators.TextFile;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.testing.Randoms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReaderFuzzTest {
    private static Operator read(byte[] bytes) throws IOException {
        Path path = Files.write(Files.createTempFile("operator", ".txt"), bytes);
        try {
            return OperatorFile.read(path).operator();
        } finally {
            Files.delete(path);
        }
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @Property(tries = 400, seed = "1")
    void filesAsPeopleSaveThemGiveTheCleanResult(@ForAll long seed, @ForAll boolean fcidump) throws IOException {
        Random random = Randoms.from(seed);
        String clean = fcidump ? FcidumpTest.SAMPLE : OpenFermionTextTest.SAMPLE;
        String text = pick(random, "", "\uFEFF")
                + pick(random, "", "\n \n")
                + pick(random, clean, clean.strip(), clean.toUpperCase(Locale.ROOT), clean.toLowerCase(Locale.ROOT))
                        .replace(" ", pick(random, " ", "\t", "   ", "\u00A0"))
                        .replace("\n", pick(random, "\n", "\r\n", "\r", " \n\n"));
        assertThat(read(text.getBytes(pick(random, "UTF-8", "UTF-16LE", "UTF-16BE"))))
                .isEqualTo(OperatorFile.parse(clean).operator());
    }

    @Property(tries = 4000, seed = "2")
    void damagedFilesAreReadOrRefusedWithALine(@ForAll long seed, @ForAll boolean fcidump) {
        Random random = Randoms.from(seed);
        StringBuilder text = new StringBuilder(fcidump ? FcidumpTest.SAMPLE : OpenFermionTextTest.SAMPLE);
        for (int edits = random.nextInt(4); edits >= 0 && text.length() > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    at + random.nextInt(random.nextInt(10) == 0 ? 200 : 3),
                    pick(
                            random,
                            "",
                            "[",
                            "]",
                            "^",
                            "(",
                            ")",
                            "j",
                            "-",
                            "+",
                            "\n",
                            " ",
                            "=",
                            "/",
                            ",",
                            "e",
                            ".",
                            "0",
                            "7",
                            "99999999999",
                            "#",
                            "\0",
                            "\u00ff"));
        }
        Throwable failure = catchThrowable(() -> read(text.toString().getBytes(StandardCharsets.ISO_8859_1)));
        if (failure != null) {
            assertThat(failure).isInstanceOf(FileFormatException.class).hasMessageFindingMatch(", line \\d+: .+;");
        }
    }

    @Test
    void aCommentMayBeInAnyCodePageButNothingElse() throws IOException {
        for (String clean : List.of(FcidumpTest.SAMPLE, OpenFermionTextTest.SAMPLE)) {
            assertThat(read(("# 0.74 \u00c5\n" + clean).getBytes(StandardCharsets.ISO_8859_1)))
                    .isEqualTo(OperatorFile.parse(clean).operator());
            assertThatThrownBy(() -> read(clean.replace(" ", "\u00a0").getBytes(StandardCharsets.ISO_8859_1)))
                    .hasMessageContaining("save the file as UTF-8");
        }
    }

    /** The first is Python's marshal.dumps(("FermionOperator", {(): 1j})), the form of OpenFermion's default save. */
    @ParameterizedTest
    @CsvSource({
        "2902da0f4665726d696f6e4f70657261746f727ba900f90000000000000000000000000000f03f30, plain_text=True",
        "894844460d0a1a0a00, HDF5",
        "1f8b080000000000, unpack",
        "504b03041400, unpack"
    })
    void binaryFormatsAreRefusedByName(String hex, String advice) {
        assertThatThrownBy(() -> read(HexFormat.of().parseHex(hex)))
                .isInstanceOf(FileFormatException.class)
                .hasMessageContaining(advice);
    }

    @Test
    void aFileTooLargeIsRefusedUnread(@TempDir Path folder) throws IOException {
        try (RandomAccessFile sparse = new RandomAccessFile(folder.resolve("h").toFile(), "rw")) {
            sparse.setLength(TextFile.MOST_BYTES + 1);
        }
        assertThatThrownBy(() -> OperatorFile.read(folder.resolve("h"))).hasMessageContaining("256 MiB");
    }
}
