package org.fermiontwa.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables from an independent NumPy program. fTWA may be five standard errors off, which is false once in 3000 runs. */
class ReferenceTablesTest {
    private static final Path TABLES = Path.of("src/test/resources/tables");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"syk8-pairing", "syk8-rho", "syk8-mixed"})
    void sykTablesHoldSampledAndExactly(String table) throws IOException {
        check(table, "ftwa", "exact");
    }

    @Test
    void theTwoSiteTableHoldsForEveryMethod() throws IOException {
        check("feshbach-two-site", "ftwa", "mean-field", "exact");
    }

    @ParameterizedTest
    @ValueSource(strings = {"chain-symmetric", "chain-response", "chain-otoc"})
    void twoTimeTablesHoldSampledAndExactly(String table) throws IOException {
        check(table, "ftwa", "exact");
    }

    @Test
    void aMethodThatATableLacksFailsTheCheck() {
        assertThatThrownBy(() -> check("syk8-rho", "mean-field"))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("mean-field rows of syk8-rho");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hubbard-16-u1", "hubbard-16-u3"})
    void largeTablesHoldSemiclassically(String table) throws IOException {
        check(table, "ftwa", "mean-field");
    }

    @Tag("paper")
    @ParameterizedTest
    @ValueSource(strings = {"hubbard-16-u3-alpha1", "feshbach-3x3-ramp10"})
    void theSlowestTablesHoldSemiclassically(String table) throws IOException {
        check(table, "ftwa", "mean-field");
    }

    @Tag("paper")
    @ParameterizedTest
    @ValueSource(strings = {"hubbard-16-u1", "hubbard-16-u3", "hubbard-16-u3-alpha1", "feshbach-3x3-ramp10"})
    void largeTablesHoldExactly(String table) throws IOException {
        check(table, "exact");
    }

    private void check(String name, String... methods) throws IOException {
        Path path = TABLES.resolve(name + ".csv");
        String command = Files.readAllLines(path)
                .get(0)
                .substring(2)
                .replace("syk8.txt", TABLES.resolve("syk8.txt").toString());
        Map<List<String>, double[]> table = Jar.table(path);
        for (String method : methods) {
            assertThat(table.keySet())
                    .as("the %s rows of %s", method, name)
                    .anyMatch(key -> key.get(0).equals(method));
            boolean sampled = method.equals("ftwa");
            Map<List<String>, double[]> found = Jar.results(
                    command + " --methods " + method
                            + (sampled ? " --trajectories 1500 --seed 11" : " --tolerance 1e-10"),
                    folder);
            table.forEach((key, expected) -> {
                if (key.get(0).equals(method)) {
                    // Index -1 is the average over all indices.
                    List<double[]> rows = found.keySet().stream()
                            .filter(row -> row.get(1).equals(key.get(1))
                                    && row.get(3).equals(key.get(3))
                                    && List.of("-1", row.get(2)).contains(key.get(2)))
                            .map(found::get)
                            .toList();
                    double error =
                            rows.stream().mapToDouble(row -> row[1]).average().orElseThrow();
                    assertThat(rows.stream()
                                    .mapToDouble(row -> row[0])
                                    .average()
                                    .orElseThrow())
                            .as("%s", key)
                            .isCloseTo(expected[0], within(5 * Math.hypot(error, expected[1]) + 1e-6));
                }
            });
        }
    }
}
