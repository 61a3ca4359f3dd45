package org.fermiontwa.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelChoiceTest {
    public static void main(String[] args) {
        System.out.println(Kernels.best());
    }

    @Test
    void withoutTheVectorModuleTheLogNamesItsFlag() throws IOException {
        assertThat(choice("-Xshare:auto", "--add-modules=java.base"))
                .contains("plain kernels", "--add-modules jdk.incubator.vector");
    }

    @ParameterizedTest
    @CsvSource({"-XX:TieredStopAtLevel=1,optimising compiler is off", "-XX:-UseFMA,no fused multiply-add"})
    void emulatedVectorsGiveWayToPlainKernels(String flag, String reason) throws IOException {
        assertThat(choice(flag, "--add-modules=jdk.incubator.vector")).contains("plain kernels", reason);
    }

    private static String choice(String flag, String modules) throws IOException {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        flag,
                        modules,
                        "-cp",
                        System.getProperty("java.class.path"),
                        KernelChoiceTest.class.getName())
                .redirectErrorStream(true)
                .start();
        return new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
}
