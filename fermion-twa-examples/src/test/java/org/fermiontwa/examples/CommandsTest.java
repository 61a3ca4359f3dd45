package org.fermiontwa.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CommandsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "hubbard --u NaN|NaN",
                "hubbard --size 4 --up 4|out of range",
                "hubbard --times 2,1|increasing",
                "hubbard --size 3y3|not a size",
                "hubbard --times 0:1:0|positive step",
                "hubbard --methods exact|dimension",
                "hubbard --centre 2 --size 4 --up 1|give one",
                "hubbard --methods best|best",
                "hubbard --threads 0|at least 1",
                "syk --decoupling 1,1,1|sum to 1",
                "syk --filled 21|0 to 20",
                "fermi-quench --size 4 --filled 2|1 and 3. Choose one, or use --fractional",
                "feshbach-ramp --ramp 0|positive",
                "quench missing.txt|no such file",
                "quench pom.xml --occupied 0|line 1",
                "merge pom.xml|not a fermion-twa result",
                "hubbard --checkpoint missing/a.npz|Cannot write",
                "paper --only nothing|choose from"
            })
    void badInputExitsWithTwoAndNamesTheCause(String command, String cause) {
        Jar jar = Jar.run(command, folder);
        assertThat(jar.status()).isEqualTo(2);
        assertThat(jar.err()).contains(cause).doesNotContain("\tat ");
    }

    /** A small case of each, and the name of one of its pictures. */
    static Stream<Arguments> commands() {
        return Stream.of(
                arguments("hubbard --size 3x2", "n_up"),
                arguments("cloud --size 3 --times 0,1 --rank 1", "n"),
                arguments("hubbard --size 4 --times 0", "n_down"),
                arguments("syk --modes 6", "n_filled"),
                arguments("syk-echo --modes 6", "echo"),
                arguments("feshbach-quench --bosons 1 --times 0:1:0.1", "filling"),
                arguments("feshbach-ramp --size 3 --filled 1 --ramp 1", "n_k"),
                arguments("fermi-quench --size 2x2 --filled 1", "n_k"),
                arguments("disorder --size 2x2 --times 1,2", "imbalance"),
                arguments("honeycomb --radius 1.5 --times 0,1", "honeycomb"),
                arguments("quench src/test/resources/tables/syk8.txt --occupied 0,1", "n"));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandRunsFtwaMeanFieldAndExactAndDraws(String command, String picture) throws IOException {
        assertRunsAndDraws(command, picture, "ftwa", "mean-field", "exact");
    }

    @ParameterizedTest
    @MethodSource("commands")
    @Tag("paper")
    void everyCommandRunsEveryMethodAndDraws(String command, String picture) throws IOException {
        assertRunsAndDraws(command, picture, "ftwa", "mean-field", "fluctuations", "exact");
    }

    @Test
    void fluctuationsGoByTheirOwnNameAndGiveASecondOpinion() {
        Jar jar = Jar.run("cloud --size 2 --times 0.01 --methods ftwa,fluctuations --trajectories 8 --no-plot", folder);
        assertThat(jar.status()).as(jar.err()).isZero();
        assertThat(jar.out())
                .contains("fluctuations, t = 0.01: ", "from fluctuations")
                .doesNotContain("mean-field");
    }

    private void assertRunsAndDraws(String command, String picture, String... methods) throws IOException {
        String line = command + " --methods " + String.join(",", methods) + " --trajectories 8";
        assertThat(Jar.results(line, folder).keySet().stream()
                        .map(key -> key.get(0))
                        .distinct())
                .containsExactlyInAnyOrder(methods);
        Assumptions.assumeTrue(
                catchThrowable(() -> new Font(Font.SANS_SERIF, Font.PLAIN, 9)
                                .getStringBounds("x", new FontRenderContext(null, false, false)))
                        == null,
                "no fonts");
        assertThat(Jar.run(line, folder).status()).isZero();
        assertThat(ImageIO.read(folder.resolve(picture + ".png").toFile()).getWidth())
                .isGreaterThan(400);
    }

    @Test
    void jobsMergeToOneRunInAnyLocale() throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            Map<List<String>, double[]> whole =
                    Jar.results("hubbard --size 6 --times 0:0.3:0.1 --trajectories 50", folder);
            Jar.results("hubbard --size 6 --times 0:0.3:0.1 --range 0:20", folder.resolve("a"));
            Jar.results("hubbard --size 6 --times 0:0.3:0.1 --range 20:50", folder.resolve("b"));

            String[] merge = {
                "merge",
                folder.resolve("b/results.npz").toString(),
                folder.resolve("a/results.npz").toString(),
                "--out",
                folder.toString()
            };
            assertThat(Main.execute(new PrintWriter(new StringWriter()), new PrintWriter(System.err), merge))
                    .isZero();
            assertThat(Jar.table(folder.resolve("results.csv")))
                    .hasSameSizeAs(whole)
                    .containsKey(List.of("ftwa", "n_up", "5", "0.3"))
                    .allSatisfy((key, row) -> assertThat(row).containsExactly(whole.get(key), within(1e-12)));
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void theCloudIsSquareWhenFreeAndRounderAndSlowerWhenInteracting() throws IOException {
        double[] free = cloud("--u 0 --trajectories 2");
        double[] interacting = cloud("--u 3 --trajectories 600");
        // Free motion along x and y is independent, which gives the cloud the lattice's square symmetry.
        assertThat(free[at(8, 9)] * free[at(6, 6)]).isCloseTo(free[at(8, 6)] * free[at(6, 9)], within(1e-12));
        assertThat(diagonalOverAxis(free)).isLessThan(0.75);
        assertThat(diagonalOverAxis(interacting)).isCloseTo(1, within(0.1));
        assertThat(meanSquareRadius(interacting)).isLessThan(0.8 * meanSquareRadius(free));
    }

    private double[] cloud(String options) throws IOException {
        Map<List<String>, double[]> rows = Jar.results("hubbard --times 1.5 --antithetic " + options, folder);
        return IntStream.range(0, 144)
                .mapToDouble(site -> rows.get(List.of("ftwa", "n_up", Integer.toString(site), "1.5"))[0])
                .toArray();
    }

    private static int at(int x, int y) {
        return x + 12 * y;
    }

    /** The sites at (2.5, 2.5) and at (3.5, 0.5) from the middle are equally far from it. */
    private static double diagonalOverAxis(double[] n) {
        return (n[at(8, 8)] + n[at(3, 8)] + n[at(8, 3)] + n[at(3, 3)])
                / (n[at(9, 6)] + n[at(2, 5)] + n[at(5, 9)] + n[at(6, 2)]);
    }

    private static double meanSquareRadius(double[] n) {
        return IntStream.range(0, 144)
                        .mapToDouble(site -> n[site] * (Math.pow(site % 12 - 5.5, 2) + Math.pow(site / 12 - 5.5, 2)))
                        .sum()
                / 36;
    }
}
