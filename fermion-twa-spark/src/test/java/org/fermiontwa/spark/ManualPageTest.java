package org.fermiontwa.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import javax.tools.ToolProvider;
import org.fermiontwa.io.ResultFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualPageTest {
    @Test
    void itsProgramRunsInLocalMode(@TempDir Path folder) throws IOException, InterruptedException {
        String program = Files.readString(Path.of("../docs/spark.md"))
                .split("```java")[1]
                .split("```")[0];
        Path source = Files.writeString(folder.resolve("Ramp.java"), program);
        String classPath = folder + File.pathSeparator + System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
                .isZero();
        Path log = folder.resolve("log");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dspark.master=local[2]",
                        "-Dspark.ui.enabled=false",
                        "-Dspark.driver.host=127.0.0.1",
                        "-Dspark.driver.bindAddress=127.0.0.1",
                        "-cp",
                        classPath,
                        "Ramp",
                        "ramp.npz")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(java.waitFor(3, TimeUnit.MINUTES)).isTrue();
            assertThat(java.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            java.destroyForcibly();
        }
        assertThat(ResultFiles.load(folder.resolve("ramp.npz")).trajectories()).isEqualTo(1000);
    }
}
