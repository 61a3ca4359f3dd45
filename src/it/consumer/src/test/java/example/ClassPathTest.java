package example;

import static org.junit.jupiter.api.Assertions.assertNull;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassPathTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "META-INF/services/org.slf4j.spi.SLF4JServiceProvider",
                "org/assertj/core/api/Assertions.class",
                "com/tngtech/archunit/ArchConfiguration.class",
                "com/fasterxml/jackson/databind/ObjectMapper.class",
                "picocli/CommandLine.class",
                "org/apache/spark/SparkConf.class"
            })
    void theLibraryBringsNoLoggingBackEndTestLibraryOrSpark(String resource) {
        assertNull(getClass().getClassLoader().getResource(resource));
    }
}
