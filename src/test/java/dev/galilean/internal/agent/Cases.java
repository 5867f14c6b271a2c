package dev.galilean.internal.agent;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.galilean.testkit.Sources;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Checks a table in which each row has some code that fails and, after {@code =>}, all that the agent is to know of it. A slash parts
 * the statements of several methods, the innermost first.
 */
record Cases(Path folder, String members, String table) {
    private static final String START = """
            import static org.assertj.core.api.Assertions.assertThat;
            import java.util.function.*;
            class Box { static int made = 4; static final Box ANY = new Box(0); int size; Box(int size) { this.size = size; }
                int getSize() { return size; } static int twice(int n) { return 2 * n; } public String toString() { return "box"; }
                static class Lid { static int count = 5; } }
            class Suite {
                static boolean no(Object... any) { return false; }
                static int id(int value) { return value; }
                public String toString() { return "suite"; }
            """;

    static void check(Path folder, String members, String table) throws Exception {
        new Cases(folder, members, table).check(Sources.Compiler.JAVAC, "-g", "p.java");
    }

    /** The name of the source file must keep its length. */
    void check(Sources.Compiler compiler, String debug, String sourceFile) throws Exception {
        List<String> code = table.lines().map(row -> row.split(" =>", -1)[0]).toList();
        String source = START + members
                + IntStream.range(0, code.size())
                        .mapToObj(i -> "\n@Test void t" + i + "() throws Exception { " + code.get(i) + " }")
                        .collect(joining())
                + "}";
        Sources.compile(folder, Map.of("p", source), compiler, debug).close();
        Path file = folder.resolve("p/Suite.class");
        Files.writeString(
                file,
                Files.readString(file, StandardCharsets.ISO_8859_1).replace("p.java", sourceFile),
                StandardCharsets.ISO_8859_1);

        List<String> found = new ArrayList<>();
        try (ChangingLoader loader = new ChangingLoader(folder)) {
            for (int i = 0; i < code.size(); i++) {
                found.add((code.get(i) + " => " + known(failure(loader, "t" + i))).strip());
            }
        } finally {
            Recorder.forget();
        }
        assertThat(found)
                .as(
                        "the rows that differ: %s",
                        found.stream()
                                .filter(row -> !table.contains(row + "\n"))
                                .toList())
                .containsExactlyElementsOf(table.lines().toList());
    }

    static Throwable failure(ClassLoader loader, String name) throws Exception {
        Method method = loader.loadClass("p.Suite").getDeclaredMethod(name);
        Throwable thrown = catchThrowable(() ->
                ReflectionSupport.invokeMethod(method, ReflectionSupport.newInstance(method.getDeclaringClass())));
        assertThat(thrown).as(name).isNotNull();
        return thrown;
    }

    static String known(Throwable thrown) {
        return FailedStatement.of(thrown).stream()
                .map(each -> (text(each.values())
                                + (each.compared().isEmpty() ? "" : " compares " + text(each.compared())))
                        .strip())
                .collect(joining(" / "));
    }

    private static String text(List<FailedStatement.Value> values) {
        return values.stream()
                .map(each -> each.expression() + " = "
                        + Arrays.deepToString(new Object[] {each.value()}).replaceAll("^.|.$", ""))
                .collect(joining("; "));
    }
}
