package dev.galilean.expected.covering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Sources;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.DiscoverySelector;

/** What is recorded of real failures holds in another JVM, on another JDK and JUnit, and for a test run alone. */
class RealFailuresTest {
    private ListFile file;

    @BeforeEach
    void newFile(@TempDir Path folder) {
        file = new ListFile(folder, RealFailuresTest.class);
    }

    @SuppressWarnings({
        "ReturnValueIgnored",
        "CheckReturnValue",
        "JavaUtilDate",
        "JavaTimeDefaultTimeZone",
        "AddressSelection"
    })
    static class Real {
        private static Object nothing() {
            return null;
        }

        @TestFactory
        Stream<DynamicTest> failures(@TempDir Path folder) {
            Runnable lambda = () -> {};
            return Stream.of(
                    dynamicTest("identity", () -> assertEquals(new Object(), new int[0])),
                    dynamicTest("lambda", () -> assertThat(lambda).isNull()),
                    dynamicTest(
                            "proxy",
                            () -> fail(Proxy.newProxyInstance(null, new Class<?>[] {Runnable.class}, (a, b, c) -> null)
                                    .getClass()
                                    .getName())),
                    dynamicTest(
                            "lines",
                            () -> assertThat(List.of(UUID.randomUUID(), Instant.now(), new Date(), LocalDateTime.now()))
                                    .contains("x")),
                    dynamicTest(
                            "soft",
                            () -> SoftAssertions.assertSoftly(softly -> {
                                softly.assertThat(1).isEqualTo(2);
                                softly.assertThat(Duration.ofNanos(System.nanoTime()))
                                        .isZero();
                            })),
                    dynamicTest("wanted", () -> verify(mock(Runnable.class)).run()),
                    dynamicTest("mock", () -> assertEquals(null, mock(Runnable.class))),
                    dynamicTest(
                            "slow",
                            () -> Assertions.assertTimeout(
                                    Duration.ofMillis(1), () -> Thread.sleep(5 + new Random().nextInt(30)))),
                    dynamicTest(
                            "thread",
                            () -> CompletableFuture.runAsync(() ->
                                            fail("on " + Thread.currentThread().getName()))
                                    .get()),
                    dynamicTest("file", () -> Files.readString(folder.resolve("missing.txt"))),
                    dynamicTest("port", () -> {
                        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                            fail("cannot use " + taken.getLocalSocketAddress());
                        }
                    }),
                    dynamicTest("null", () -> nothing().hashCode()),
                    dynamicTest("cast", () -> ((Runnable) (Object) folder.toString()).run()),
                    dynamicTest("charAt", () -> "abc".charAt(5)),
                    dynamicTest("substring", () -> "abc".substring(2, 1)),
                    dynamicTest("builder", () -> new StringBuilder("abc").charAt(5)),
                    dynamicTest("delete", () -> new StringBuilder("abc").substring(2, 9)),
                    dynamicTest("chars", () -> new String(new char[1], 1, 5)),
                    dynamicTest("list", () -> new ArrayList<>().get(1)),
                    dynamicTest(
                            "number",
                            () -> Integer.parseInt(
                                    folder.getFileName().toString().substring(0, 3))),
                    dynamicTest(
                            "date",
                            () -> LocalDate.parse(
                                    folder.getFileName().toString().substring(0, 3))),
                    dynamicTest("enum", () -> Thread.State.valueOf("GONE")),
                    dynamicTest(
                            "closed",
                            () -> String.class.getDeclaredField("value").setAccessible(true)));
        }

        @ParameterizedTest
        @CsvSource(
                quoteCharacter = '`',
                value = {"JPY, 5, x", "`it's \"a\\b\"`, 6, y", "`two\nlines`, 7, '", "``, 8, \u00e9"})
        void rate(String code, int cents, char sign) {
            assertEquals(0, cents);
        }
    }

    @Test
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void aFileRecordedOnTheOldestJUnitIsGreenAndStaysTheSameOnTheNewestJUnitAndJdk() {
        file.fork(new Fork().autoDetecting().onPlatform("1.10.5"), "record").suite(Real.class);
        List<String> recorded = file.lines();
        assertThat(recorded).hasSize(29).noneMatch(line -> line.matches(".*(message=any|\\[\\d+] throws).*"));
        Fork.Ended strict = file.fork(
                        new Fork().autoDetecting().onPlatform("6.1.3").onOtherJdk(), "strict")
                .suite(Real.class);
        assertThat(strict.outcomes())
                .as(String.join("\n", recorded))
                .hasSize(27)
                .allMatch(outcome -> outcome.endsWith("aborted"));
        file.fork(new Fork().autoDetecting(), "record").suite(Real.class);
        assertThat(file.lines()).isEqualTo(recorded);
    }

    private static final String INITIALIZERS = """
            class Broken { static int n = Integer.parseInt("x"); }
            class Outer { static int n = Broken.n; }
            class Linked { static int n = link(); static int link() { throw new UnsatisfiedLinkError("no lib"); } }
            class Suite {
                @Test void a() { assertEquals(0, Outer.n); }
                @Test void b() { assertEquals(0, Broken.n); }
                @Test void c() { assertEquals(0, Outer.n); }
                @Test void d() { assertEquals(0, Linked.n); }
                @Test void e() { assertEquals(0, Linked.n); }
            }
            """;

    @Test
    void aBrokenInitializerIsOneFailureWhicheverTestMeetsItFirst(@TempDir Path classes) throws Exception {
        try (URLClassLoader loader = Sources.compile(classes, Map.of("init", INITIALIZERS))) {
            file.engine("record").throughLauncher(loader.loadClass("init.Suite"));
        }
        assertThat(file.lines())
                .hasSize(5)
                .allMatch(line ->
                        line.contains("throws=NoClassDefFoundError message=\"Could not initialize class init."));
        for (List<String> order : List.of(List.of("e", "d"), List.of("c"), List.of("b", "c", "a"))) {
            try (URLClassLoader loader = new URLClassLoader(
                    new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
                Class<?> suite = loader.loadClass("init.Suite");
                assertThat(file.engine("strict")
                                .selecting(order.stream()
                                        .map(name -> selectMethod(suite, name))
                                        .toArray(DiscoverySelector[]::new))
                                .count("aborted"))
                        .isEqualTo(order.size());
            }
        }
    }

    static class Hot {
        static volatile boolean compiled;

        @Test
        void test() {
            NullPointerException thrown = new NullPointerException(compiled ? null : "cart is null");
            if (compiled) {
                thrown.setStackTrace(new StackTraceElement[0]);
            }
            throw thrown;
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anExceptionThatHotCodeThrowsBareIsTheSameFailure(boolean recordedBare) {
        Hot.compiled = recordedBare;
        file.engine("record").throughLauncher(Hot.class);
        Hot.compiled = !recordedBare;
        file.engine("strict").execute(Hot.class).assertOutcomes("test aborted");
    }
}
