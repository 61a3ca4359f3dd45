package org.fermiontwa.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayoutTest {
    private static final Path MAIN = Path.of("src/main/java/org/fermiontwa/examples");
    private static final List<String> ORDER = List.of("plot", "cli", "commands", "paper", "accuracy");

    private static List<Path> sources(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(file -> file.toString().endsWith(".java")).toList();
        }
    }

    @Test
    void noFolderHoldsMoreThanFifteenSources() throws IOException {
        assertThat(sources(Path.of("src")).stream().collect(Collectors.groupingBy(Path::getParent)))
                .isNotEmpty()
                .allSatisfy((folder, files) -> assertThat(files).hasSizeLessThanOrEqualTo(15));
    }

    @Test
    void eachPackageUsesOnlyThoseBeforeItAndThePublicApi() throws IOException {
        for (int k = 0; k < ORDER.size(); k++) {
            for (Path source : sources(MAIN.resolve(ORDER.get(k)))) {
                String text = Files.readString(source);
                assertThat(text).as("%s", source).doesNotContainPattern("import org.fermiontwa[\\w.]*\\.internal\\.");
                for (String later : ORDER.subList(k + 1, ORDER.size())) {
                    assertThat(text).as("%s", source).doesNotContain("org.fermiontwa.examples." + later);
                }
            }
        }
    }
}
