package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the Java blocks of each page as one program, with nothing but a user's class path. A block that is a whole
 * program runs by itself. They share one JVM.
 */
class ManualTest {
    private static final Path ROOT = Path.of(System.getProperty("manual", "../../.."));
    private static final Pattern BLOCK = Pattern.compile("(?s)```java\n(.*?)```");
    private static final Pattern TEST_CLASS = Pattern.compile("(?m)^class (\\w+Test) ");
    private static final Pattern WHOLE_PROGRAM = Pattern.compile("(?m)^public class (\\w+) ");

    /** A first program must fit this many lines, imports included. */
    private static final int LONGEST_PROGRAM = 15;

    /** Each page finds an empty working folder. */
    private static final String RUNNER = """
            class Pages {
                public static void main(String[] args) throws Exception { %s }
                static void clear() { for (java.io.File file : new java.io.File(".").listFiles()) file.delete(); }
            }""";

    /** The Spark module runs its own page. */
    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs)
                    .filter(page -> page.toString().endsWith(".md") && !page.endsWith("spark.md"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void javaBlocksRun(@TempDir Path folder) throws IOException, InterruptedException {
        List<String> compile = new ArrayList<>(
                List.of("-encoding", "UTF-8", "-proc:none", "-cp", System.getProperty("java.class.path")));
        StringBuilder calls = new StringBuilder();
        for (Path page : pages()) {
            String name = page.getFileName().toString().replaceAll("\\W", "_");
            compile.add(Files.writeString(folder.resolve(name + ".java"), program(page, name))
                    .toString());
            calls.append(name).append(".main(args); Pages.clear();\n");
            for (String block : blocks(page)) {
                Matcher whole = WHOLE_PROGRAM.matcher(block);
                if (whole.find()) {
                    assertTrue(block.lines().count() <= LONGEST_PROGRAM, block);
                    compile.add(Files.writeString(folder.resolve(whole.group(1) + ".java"), block)
                            .toString());
                    calls.append(whole.group(1)).append(".main(args); Pages.clear();\n");
                }
            }
        }
        compile.add(Files.writeString(folder.resolve("Pages.java"), RUNNER.formatted(calls))
                .toString());
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, compile.toArray(String[]::new));
        assertEquals(0, status, errors.toString(StandardCharsets.UTF_8));
        run(folder);
    }

    private static List<String> blocks(Path page) throws IOException {
        return BLOCK.matcher(read(page)).results().map(found -> found.group(1)).toList();
    }

    private static String program(Path page, String name) throws IOException {
        StringBuilder imports = new StringBuilder();
        StringBuilder body = new StringBuilder();
        for (String block : blocks(page)) {
            Matcher test = TEST_CLASS.matcher(block);
            if (test.find()) {
                String source = read(Path.of("src/test/java/example", test.group(1) + ".java"));
                assertEquals(source, "package example;\n\n" + block, "A test in the manual must be one that runs here");
            } else if (!WHOLE_PROGRAM.matcher(block).find()) {
                block.lines()
                        .forEach(line -> (line.startsWith("import ") ? imports : body)
                                .append(line)
                                .append('\n'));
            }
        }
        return imports + "class " + name + " { public static void main(String[] args) throws Exception {\n" + body
                + "}}";
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        Pattern.compile("]\\(([^):#]+)[)#]")
                .matcher(read(page))
                .results()
                .forEach(link -> assertTrue(Files.exists(page.resolveSibling(link.group(1))), link.group(1)));
    }

    private static String read(Path path) throws IOException {
        return Files.readString(path).replace("\r\n", "\n");
    }

    private static void run(Path folder) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
            command.add("--add-modules=jdk.incubator.vector");
        }
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.startsWith("-XX:"))
                .forEach(command::add);
        String classPath = folder + File.pathSeparator + System.getProperty("java.class.path");
        command.addAll(List.of("-ea", "-Dfile.encoding=UTF-8", "-cp", classPath, "Pages"));
        Path log = folder.resolve("log");
        Process java = new ProcessBuilder(command)
                .directory(Files.createDirectory(folder.resolve("work")).toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertTrue(java.waitFor(3, TimeUnit.MINUTES), "The program does not end");
            assertEquals(0, java.exitValue(), read(log));
        } finally {
            java.destroyForcibly();
        }
    }
}
