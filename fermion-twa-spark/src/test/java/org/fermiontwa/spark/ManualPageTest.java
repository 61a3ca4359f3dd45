package org.fermiontwa.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.tools.ToolProvider;
import org.fermiontwa.io.ResultFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualPageTest {
    @Test
    void itsProgramRunsInLocalMode(@TempDir Path folder) throws IOException, ReflectiveOperationException {
        String program = Files.readString(Path.of("../docs/spark.md"))
                .split("```java")[1]
                .split("```")[0];
        Path source = Files.writeString(folder.resolve("Ramp.java"), program);
        String classPath = folder + File.pathSeparator + System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
                .isZero();
        // These are what spark-submit would set. A JVM of its own would load all of Spark a second time.
        Map<String, String> settings = Map.of(
                "spark.master", "local[2]",
                "spark.ui.enabled", "false",
                "spark.driver.host", "127.0.0.1",
                "spark.driver.bindAddress", "127.0.0.1",
                "spark.log.level", "OFF");
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
            settings.forEach(System::setProperty);
            Thread.currentThread().setContextClassLoader(loader);
            Object arguments = new String[] {folder.resolve("ramp.npz").toString()};
            loader.loadClass("Ramp").getMethod("main", String[].class).invoke(null, arguments);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
            settings.keySet().forEach(System::clearProperty);
        }
        assertThat(ResultFiles.load(folder.resolve("ramp.npz")).trajectories()).isEqualTo(1000);
    }
}
