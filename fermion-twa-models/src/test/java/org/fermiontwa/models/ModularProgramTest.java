package org.fermiontwa.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import org.fermiontwa.operator.Operator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A user's module, run once in a JVM of its own, with every jar on the module path and a heap of 256 MB. */
class ModularProgramTest {
    private static final Properties PRINTED = new Properties();

    @BeforeAll
    static void runProgram(@TempDir Path folder) throws Exception {
        List<String> jars = new ArrayList<>();
        jars.add(jarOf(Operator.class, "org.fermiontwa.core", folder));
        jars.add(jarOf(Lattice.class, "org.fermiontwa.models", folder));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            if (entry.endsWith(".jar") && !jars.contains(entry)) {
                jars.add(entry);
            }
        }
        String path = String.join(File.pathSeparator, jars);
        Path source = Path.of(
                ModularProgramTest.class.getResource("/program/Main.java").toURI());
        Path descriptor = Files.writeString(folder.resolve("module-info.java"), """
                module program {
                    requires org.fermiontwa.core;
                    requires org.fermiontwa.models;
                    requires org.apache.commons.rng.core;
                    requires org.apache.commons.rng.sampling;
                    requires org.slf4j;
                }
                """);
        Path classes = folder.resolve("classes");
        tool("javac", "-proc:none", "-p", path, "-d", classes, descriptor, source);
        Path output = folder.resolve("output");
        Path errors = folder.resolve("errors");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:TieredStopAtLevel=1",
                        "-p",
                        path + File.pathSeparator + classes,
                        "-m",
                        "program/program.Main")
                .redirectOutput(output.toFile())
                .redirectError(errors.toFile())
                .start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(process.exitValue())
                .as(Files.readString(output) + Files.readString(errors))
                .isZero();
        PRINTED.load(new StringReader(Files.readString(output)));
    }

    /** Before the package phase a module is a folder of classes. */
    private static String jarOf(Class<?> member, String module, Path folder) throws Exception {
        Path location = Path.of(
                member.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (!Files.isDirectory(location)) {
            return location.toString();
        }
        Path jar = folder.resolve(module + ".jar");
        tool("jar", "--create", "--file", jar, "-C", location, ".");
        return jar.toString();
    }

    private static void tool(String name, Object... arguments) {
        String[] words = List.of(arguments).stream().map(Object::toString).toArray(String[]::new);
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
                .isZero();
    }

    @Test
    void aMixedStateEvolves() {
        // On two sites the difference of the densities goes as cos 2t.
        assertThat(Double.parseDouble(PRINTED.getProperty("density"))).isCloseTo(0.5 + 0.3 * Math.cos(2), within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sea", "hopping", "matrix", "point", "product"})
    void whatOutgrowsTheHeapIsRefusedWithTheNeedAndTheLimit(String work) {
        assertThat(PRINTED.getProperty(work))
                .containsPattern("needs about [0-9.e+]+ GB, and the heap holds 0.2\\d+ GB");
    }

    @Test
    void spinCorrelationsTakeMemoryLinearInTheSites() {
        assertThat(PRINTED.getProperty("correlations")).isEqualTo("done");
    }
}
