package dev.galilean.expected.covering;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the JVM and the JDK throw is one failure on both JDKs, whichever of them has recorded it. */
@Tag(Fork.TAG)
@Tag(Fork.ONCE)
class JdkWordingTest {
    // The suite is compiled against the first, and runs against the second.
    private static final String LIBRARY = """
            class Lib {
                static String gone; String[] names; static int hidden; static int shared;
                Lib() {} Lib(int size) {}
                static void gone(int i) {} static void hidden() {} static void shared() {}
            }
            interface Api { void more(); }
            class Plain implements Api { public void more() {} }
            class Partial implements Api { public void more() {} }
            class Deleted {} class Whole {} class Base {} class Derived extends Base {}
            """;
    private static final String CHANGED_LIBRARY = """
            class Lib { private static int hidden; int shared; private static void hidden() {} void shared() {} }
            interface Api {}
            class Plain {}
            class Partial implements Api {}
            abstract class Whole {} final class Base {}
            """;

    private static final List<String> STATEMENTS = """
            Lib.gone.length()
            new Lib().names.clone()
            Lib.hidden++
            Lib.shared++
            new Lib(1)
            Lib.gone(1)
            Lib.hidden()
            Lib.shared()
            ((Api) new Plain()).more()
            new Partial().more()
            new Deleted()
            new Deleted().toString()
            new Whole()
            new Derived()
            nothing().hashCode()
            { String[] items = new String[1]; int i = 0; items[i].length(); }
            { int i = new HashMap<String, Integer>().get("a"); }
            "a".contains(null)
            Double.parseDouble(null)
            new TreeMap<String, String>().put(null, "")
            List.of((Object) null)
            ((Runnable) (Object) "").run()
            ((Suite) (Object) 1).toString()
            { Object[] items = new String[1]; items[0] = 1; }
            { int[] items = new int["".length() - 1]; }
            { int i = 1 / "".length(); }
            "a".split(",")[1].length()
            System.arraycopy(new int[1], 0, new int[1], 0, 2)
            "abc".charAt(5)
            "ab\\u20ac".charAt(5)
            "abc".codePointAt(7)
            "abc".substring(2, 1)
            "abc".substring(5)
            new String(new char[1], 1, 5)
            new StringBuilder("abc").charAt(5)
            new StringBuilder("abc").insert(5, "a")
            new StringBuilder("abc").delete(5, 6)
            new StringBuilder("abc").append("a", 2, 9)
            new ArrayList<>().get(1)
            List.of(1).get(3)
            List.of().add(null)
            Optional.empty().get()
            Set.of(1, 1)
            Integer.parseInt("x")
            Integer.parseInt(null)
            new java.math.BigDecimal("x")
            java.math.BigDecimal.ONE.divide(new java.math.BigDecimal(3))
            java.time.LocalDate.parse("x")
            Thread.State.valueOf("GONE")
            UUID.fromString("x")
            Currency.getInstance("xx")
            Currency.getInstance("QQQ")
            java.util.regex.Pattern.compile("\\\\")
            java.util.regex.Pattern.compile("a").matcher("b").start()
            String.format("%d", "a")
            java.nio.ByteBuffer.allocate(1).getInt()
            new FileInputStream("no/such")
            new ProcessBuilder("./no-such-program").start()
            Class.forName("no.Such")
            String.class.getDeclaredField("value").setAccessible(true)
            String.class.getMethod("length").invoke("a", 1)
            String.class.getMethod("length").invoke(1)
            new Object().notify()
            { var future = new java.util.concurrent.CompletableFuture<>(); future.cancel(true); future.get(); }
            { var pool = java.util.concurrent.Executors.newFixedThreadPool(1); pool.shutdown(); pool.submit(() -> {}); }
            assertDoesNotThrow(() -> Lib.gone)
            assertThrows(IOException.class, () -> "abc".charAt(5))
            org.assertj.core.api.Assertions.assertThatCode(() -> Lib.gone.length()).doesNotThrowAnyException()
            """.lines().toList();

    @TempDir
    static Path classes;

    @BeforeAll
    static void compile() throws IOException {
        assumeTrue(Fork.hasOtherJdk(), "The build was told of no second JDK");
        String tests = IntStream.range(0, STATEMENTS.size())
                .mapToObj(i -> "@Test void test" + i + "() throws Exception { " + STATEMENTS.get(i) + "; }\n")
                .collect(joining());
        Sources.compile(
                        classes,
                        Map.of("p", LIBRARY + "class Suite { Object nothing() { return null; }\n" + tests + "}"))
                .close();
        Files.delete(classes.resolve("p/Deleted.class"));
        Sources.compile(Files.createDirectory(classes.resolve("changed")), Map.of("p", CHANGED_LIBRARY))
                .close();
    }

    private static Fork.Ended run(ListFile file, String mode, boolean onOtherJdk) {
        Fork fork = new Fork()
                .lean()
                .autoDetecting()
                .classPath(entries -> Stream.concat(
                        entries, Stream.of(classes.resolve("changed").toString(), classes.toString())));
        return file.fork(onOtherJdk ? fork.onOtherJdk().elsewhere() : fork, mode)
                .main(ForkedSuite.class, "p.Suite");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFileFromOneJdkIsGreenOnTheOther(boolean recordedOnTheNewer, @TempDir Path folder) {
        ListFile file = new ListFile(folder.resolve("list.txt"), "p.Suite#");
        run(file, "record", recordedOnTheNewer);
        assertThat(file.lines()).hasSameSizeAs(STATEMENTS).noneMatch(line -> line.contains("=any"));
        Fork.Ended replay = run(file, "update", !recordedOnTheNewer);
        assertThat(replay.output()).contains("0 added, 0 removed, 0 changed");
        assertThat(replay.count("aborted")).isEqualTo(STATEMENTS.size());
    }
}
