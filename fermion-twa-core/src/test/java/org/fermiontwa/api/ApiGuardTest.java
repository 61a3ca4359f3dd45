package org.fermiontwa.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles a small type before and after each kind of change, and asks the guard about it. */
class ApiGuardTest {
    private static final List<Change> BREAKS = changes("""
            public class T {} | class T {}
            public class T {} | public class Renamed {}
            public class T {} | public final class T {}
            public class T {} | public abstract class T {}
            public class T {} | public class T { private T() {} }
            public class T {} | public class T { public T() throws Exception {} }
            public class T {} | public interface T {}
            public class T<A> {} | public class T<A extends Number> {}
            public class T { public void f() {} } | public class T {}
            public class T { public void f() {} } | public class T { protected void f() {} }
            public class T { public void f() {} } | public class T { public final void f() {} }
            public class T { public void f() {} } | public class T { public static void f() {} }
            public class T { public void f() {} } | public class T { public int f() { return 0; } }
            public class T { public void f() {} } | public class T { public void f() throws IOException {} }
            public class T { public void f() throws IOException {} } | public class T { public void f() {} }
            public class T { protected void f() {} } | public class T { void f() {} }
            public class T { public void f(int x) {} } | public class T { public void f(long x) {} }
            public class T { public void f(int... x) {} } | public class T { public void f(int[] x) {} }
            public interface T { List<Long> f(); } | public interface T { List<Double> f(); }
            public interface T { int N = 1; } | public interface T { int N = 2; }
            public interface T { String S = "a"; } | public interface T { String S = "b"; }
            public class T { public int x; } | public class T { public final int x = 0; }
            public class T { public int x; } | public class T { int x; }
            public enum T { A } | public enum T { A, B }
            public enum T { A, B } | public enum T { B, A }
            public record T(int a) {} | public record T(int a, int b) { public T(int a) { this(a, 0); } }
            public interface T { void f(); } | public interface T { void f(); void g(); }
            public interface T { void f(); } | public interface T { default void f() {} }
            public interface T { default void f() {} } | public interface T { void f(); }
            public interface T {} | public interface T extends Runnable {}
            public interface T {} | public sealed interface T {} final class U implements T {}
            public abstract class T {} | public abstract class T { protected abstract void f(); }
            public abstract class T {} | public abstract class T { abstract void f(); }
            public class T implements Serializable {} | public class T {}
            public class T extends RuntimeException {} | public class T extends Exception {}
            public class T extends Facade<Long> {} | public class T implements Serializable {}
            """);
    private static final List<Change> HARMLESS = changes("""
            public class T {} | public class T { public void f() {} public int x; } public class U {}
            public final class T {} | public class T implements Serializable {}
            public class T { int x; void f() {} } class U {} | public class T {}
            public class T { public void f() {} } | public class T extends U {} public class U { public void f() {} }
            public class T { public void f() {} } | public class T { public void f() throws ArithmeticException {} }
            public interface T { void f(); } | public interface T { void f(); default void g() {} }
            public record T(int a) {} | public record T(int a) { public int twice() { return 2 * a; } }
            public abstract class T { T() {} } | public abstract class T { T() {} abstract void f(); }
            public class T extends Facade<Long> {} | public class T extends Facade<Double> {}
            """);
    private static final List<Change> ALL =
            Stream.concat(BREAKS.stream(), HARMLESS.stream()).toList();

    private static SortedSet<String> before;
    private static SortedSet<String> after;

    @TempDir
    static Path folder;

    record Change(String before, String after) {
        String holder() {
            return "Case" + ALL.indexOf(this);
        }

        SortedSet<String> in(SortedSet<String> lines) {
            return lines.stream()
                    .filter(line -> line.startsWith("p.Cases$" + holder() + "$"))
                    .collect(Collectors.toCollection(TreeSet::new));
        }
    }

    private static List<Change> changes(String table) {
        return table.lines()
                .map(line -> line.split(" \\| "))
                .map(sides -> new Change(sides[0], sides[1]))
                .toList();
    }

    static List<Change> breaks() {
        return BREAKS;
    }

    static List<Change> harmless() {
        return HARMLESS;
    }

    @BeforeAll
    static void compileBothSides() throws IOException, ReflectiveOperationException {
        before = compile("before", Change::before);
        after = compile("after", Change::after);
    }

    private static SortedSet<String> compile(String name, Function<Change, String> side)
            throws IOException, ReflectiveOperationException {
        Path classes = Files.createDirectory(folder.resolve(name));
        String cases = ALL.stream()
                .map(change -> "public static class " + change.holder() + " {"
                        + side.apply(change).replaceAll("(abstract )?class ", "static $0") + "}")
                .collect(Collectors.joining("\n"));
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes.toString()));
        arguments.add(Files.writeString(
                        classes.resolve("Cases.java"),
                        "package p; import java.io.*; import java.util.*; import p.internal.*;"
                                + " public class Cases {" + cases + "}")
                .toString());
        arguments.add(Files.writeString(
                        classes.resolve("Facade.java"),
                        "package p.internal; public class Facade<R> implements java.io.Serializable {}")
                .toString());
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
            SortedSet<String> lines = Signatures.of(classes, loader);
            assertThat(lines).noneMatch(line -> line.startsWith("p.internal"));
            return lines;
        }
    }

    private static ApiFile recordedBefore(Change change) throws IOException {
        ApiFile file = new ApiFile(Files.createFile(folder.resolve(change.holder())));
        assertThat(change.in(before)).isNotEmpty();
        file.record(change.in(before));
        return file;
    }

    @ParameterizedTest
    @MethodSource("breaks")
    void aBreakFailsAndCannotBeRecordedAway(Change change) throws IOException {
        ApiFile file = recordedBefore(change);
        String recorded = Files.readString(file.path());
        assertThatThrownBy(() -> file.check(change.in(after))).hasMessageContaining("would break");
        assertThatThrownBy(() -> file.record(change.in(after))).hasMessageContaining("would break");
        assertThat(file.path()).hasContent(recorded);
    }

    @ParameterizedTest
    @MethodSource("harmless")
    void aHarmlessChangePassesAndCanBeRecorded(Change change) throws IOException {
        ApiFile file = recordedBefore(change);
        file.record(change.in(after));
        assertThat(file.check(change.in(after))).isEmpty();
        assertThat(Files.readAllLines(file.path())).containsAll(change.in(before));
    }
}
