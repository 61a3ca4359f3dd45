package org.fermiontwa.dynamics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.testing.Randoms;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A JVM has one vector width, so {@link FastPathTest}'s comparison runs in others for the narrower ones. */
class VectorWidthTest {
    public static void main(String[] structures) {
        for (int k = 0; k < structures.length; k++) {
            FastPathTest.compare(Structure.valueOf(structures[k]), Randoms.from(k), Kernels.best(), k % 2 == 1);
        }
        System.out.println(Kernels.best());
    }

    @Test
    void eachPathHoldsOnTheNarrowestVectors() throws IOException, InterruptedException {
        compare(128, Structure.GRID, Structure.CONVERSION, Structure.DENSE, Structure.BOND_PHONONS, Structure.FREE);
    }

    @Tag("paper")
    @ParameterizedTest
    @ValueSource(ints = {128, 256})
    void everyStructureHoldsAtEveryWidth(int bits) throws IOException, InterruptedException {
        compare(bits, Structure.values());
    }

    private static void compare(int bits, Structure... structures) throws IOException, InterruptedException {
        Assumptions.assumeTrue(
                !Kernels.best().equals(Kernels.plain()) && Kernels.best().lanes() * Double.SIZE > bits,
                "This JVM has no wider vectors");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:MaxVectorSize=" + bits / Byte.SIZE,
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                VectorWidthTest.class.getName()));
        command.addAll(
                1,
                ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                        .filter(flag -> flag.startsWith("-XX:"))
                        .toList());
        Arrays.stream(structures).map(Structure::name).forEach(command::add);
        Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(java.waitFor()).as(output).isZero();
        assertThat(output).contains(bits + "-bit vector kernels");
    }
}
