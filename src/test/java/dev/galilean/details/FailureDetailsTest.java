package dev.galilean.details;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.Galilean;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.Results;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Assert;
import org.junit.Before;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FailureDetailsTest {
    record Position(int line, List<String> path) {}

    static class ApiException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final int status;

        ApiException(int status, Throwable cause) {
            super("request failed", cause);
            this.status = status;
        }

        public int getStatus() {
            return status;
        }
    }

    static class Rich extends Exception {
        private static final long serialVersionUID = 1L;

        private final String code = "E1";

        Rich() {
            super("E1 in a long sentence");
        }

        public String code() {
            return code;
        }

        public String retry() {
            log("retried");
            return "no";
        }

        public boolean isFinal() {
            return true;
        }

        public TimeUnit getUnit() {
            return TimeUnit.DAYS;
        }

        public LocalDate getDay() {
            return LocalDate.EPOCH;
        }

        public URI getURL() {
            return URI.create("https://me:pw@example.test/a?token=t&b=1");
        }

        public Optional<Path> getFile() {
            return Optional.of(Path.of("a.txt"));
        }

        public Position getPosition() {
            return new Position(3, List.of("a"));
        }

        public Map<String, long[]> getCounts() {
            return Map.of("a", new long[] {1});
        }

        public String getReason() {
            return "a long sentence";
        }

        public String getNothing() {
            return null;
        }

        public List<String> getNone() {
            return List.of();
        }

        public List<Object> getOpaque() {
            return List.of(new Object());
        }

        public byte[] getBytes() {
            return new byte[1];
        }

        public InputStream getStream() {
            log("stream asked for");
            return InputStream.nullInputStream();
        }

        public Future<String> getFuture() {
            log("future asked for");
            return null;
        }

        public String getAccessToken() {
            return "t";
        }

        public String getBroken() {
            throw new IllegalStateException("closed");
        }

        @SuppressWarnings("InfiniteRecursion")
        public int getEndless() {
            return getEndless() + 1;
        }
    }

    @ExtendWith(FailureDetailsExtension.class)
    static class Exceptions {
        static ApiException thrown;

        @Test
        void getters() throws Rich {
            throw new Rich();
        }

        @Test
        void chain() {
            thrown = new ApiException(400, new IllegalStateException(new ApiException(503, null)));
            throw thrown;
        }

        @Test
        void several() {
            assertAll(() -> assertEquals(1, 2), () -> {
                throw new ApiException(400, new ApiException(503, null));
            });
        }

        @Test
        void plain() {
            assertEquals(1, 2);
        }

        @Test
        void plainAssertJ() {
            assertThat("a").isEqualTo("b");
        }

        @Test
        void plainJUnit4() {
            Assert.assertEquals("a", "b");
        }

        @RepeatedTest(1)
        void plainRepeated(RepetitionInfo info) {
            assertAll(() -> assertEquals(1, 2));
        }
    }

    @Test
    void showsThePlainValuesOfGettersAndEachFaultCostsItsOwnLine() {
        assertThat(run(Exceptions.class).assertCalls().details("getters"))
                .containsExactly(
                        "URL : https://***@example.test/a?token=***&b=1",
                        "accessToken : ***",
                        "broken : (threw IllegalStateException: closed)",
                        "code : E1",
                        "counts : {\"a\"=[1]}",
                        "day : 1970-01-01",
                        "endless : (threw StackOverflowError)",
                        "file : a.txt",
                        "final : true",
                        "position : Position[line=3, path=[\"a\"]]",
                        "unit : DAYS");
    }

    @Test
    void describesEachCauseAndEachOfSeveralFailures() {
        Results results = run(Exceptions.class);
        assertThat(results.thrown("chain")).isSameAs(Exceptions.thrown);
        assertThat(results.trace("chain").replace("\r\n", "\n").replaceFirst("\t  source : .*\n", ""))
                .contains(
                        "\tSuppressed: Failure details\n\t  status : 400\n\t  caused by ApiException\n\t    status : 503\nCaused by:");
        assertThat(results.details("several"))
                .containsExactly(
                        "failure 2: ApiException", "status : 400", "failure 2, caused by ApiException", "status : 503");
    }

    @Test
    void addsNothingButItsSourceToAPlainAssertion() {
        Results results = run(Exceptions.class);
        assertThat(List.of("plain", "plainAssertJ", "plainJUnit4", "plainRepeated[1]"))
                .allSatisfy(test -> assertThat(results.details(test)).isEmpty());
    }

    @FailureDetails("of the class")
    static class Context {
        String state = "open";

        @BeforeEach
        void setUp(Details details) {
            details.add("user", "first").addLazily("state", () -> {
                log("rendered");
                return state;
            });
        }

        @AfterEach
        void tearDown(Details details) {
            state = "closed";
            details.add("log", "server.log");
        }

        @Test
        void passes() {}

        @Test
        void aborts() {
            assumeTrue(false);
        }

        @Test
        @ExpectedFailure
        void known() {
            fail("x");
        }

        @ParameterizedTest
        @CsvSource("42,EUR,hunter2")
        @FailureDetails("of the method")
        void fails(int amount, String currency, String password, TestInfo test, @TempDir Path folder, Details details) {
            details.add("user", null).add("lines", "a\r\nb");
            throw new ApiException(400, null);
        }
    }

    @Test
    void showsContextArgumentsAndValuesAsTheyWereBeforeTeardown() {
        assertThat(run(Context.class).assertCalls("rendered").notes("fails[1]")).isEqualTo("""
                Failure details
                \t  status    : 400
                \t  context   :
                \t      of the class
                \t      of the method
                \t  arguments : [42, "EUR", ***]
                \t  user      : null
                \t  state     : open
                \t  lines     :
                \t      a
                \t      b
                \t  log       : server.log""");
    }

    @Test
    void canBeTurnedOff() {
        assertThat(Engine.plain()
                        .with("galilean.details.enabled", "FALSE")
                        .execute(Context.class)
                        .assertCalls()
                        .thrown("fails[1]"))
                .hasNoSuppressedExceptions();
    }

    @Galilean
    static class Phases {
        @BeforeEach
        @FailureDetails("starting")
        void open(TestInfo test) {
            assertFalse(test.getTags().contains("setup"));
        }

        @AfterEach
        void close(TestInfo test, Details details) {
            if (test.getTags().contains("late")) {
                details.addLazily("late", () -> {
                    details.add("later", 2);
                    return 1;
                });
            }
            assertFalse(test.getTags().contains("teardown"));
        }

        @AfterAll
        static void stop() {
            fail("x");
        }

        @ParameterizedTest
        @ValueSource(ints = 7)
        @Tag("setup")
        void setup(int n) {}

        @Test
        @Tag("teardown")
        void teardown() {}

        @Test
        @Tag("late")
        void late() {
            fail("x");
        }

        @TestFactory
        DynamicTest factory() {
            throw new IllegalStateException();
        }

        @Nested
        @FailureDetails("nested")
        class Unborn {
            Unborn() {
                fail("x");
            }

            @Test
            void test() {}
        }

        @Nested
        @TestInstance(Lifecycle.PER_CLASS)
        class Slow {
            @BeforeAll
            @Timeout(value = 20, unit = TimeUnit.MILLISECONDS)
            void start() throws InterruptedException {
                new CountDownLatch(1).await();
            }

            @Test
            void test() {}
        }
    }

    @Test
    void namesThePhaseIfItIsNotTheTest() {
        Results results = run(Phases.class);
        assertThat(results.details("setup[1]"))
                .startsWith("phase : @BeforeEach Phases.open(TestInfo)", "context : starting");
        assertThat(results.details("setup[1]").contains("arguments : [7]")).isEqualTo(!JUnitLine.isOldest());
        assertThat(results.details("teardown")).containsExactly("phase : @AfterEach Phases.close(TestInfo, Details)");
        assertThat(results.details("late")).startsWith("late : 1");
        assertThat(results.details("factory")).containsExactly("phase : @TestFactory Phases.factory()");
        assertThat(results.details("Unborn.test"))
                .containsExactly("phase : the constructor Unborn(Phases)", "context : nested");
        assertThat(results.details("Slow")).startsWith("phase : @BeforeAll Slow.start()");
        assertThat(results.details("class")).containsExactly("phase : @AfterAll Phases.stop()");
    }

    @ParameterizedClass
    @ValueSource(strings = "H2")
    @Galilean
    static class OfClass {
        @Parameter
        String dialect;

        @ParameterizedTest
        @ValueSource(ints = 1)
        void test(int n) {
            fail("x");
        }
    }

    @Test
    void showsTheArgumentsOfAParameterizedClass() {
        JUnitLine.assumeNewerThanOldest("@ParameterizedClass");
        assertThat(run(OfClass.class).details("[1].test[1]"))
                .containsExactly("class arguments : [\"H2\"]", "arguments : [1]");
    }

    @Galilean
    static class Dynamic {
        @TestFactory
        Stream<DynamicTest> test(Details details) {
            details.add("corpus", "all");
            return IntStream.rangeClosed(1, 50)
                    .mapToObj(n -> dynamicTest("x", () -> {
                        details.add("case " + n, n);
                        fail("x");
                    }));
        }

        @Test
        void threads(Details details) {
            IntStream.range(0, 200).parallel().forEach(n -> details.add("key " + n, n));
            fail("x");
        }
    }

    @Test
    void isThreadSafeAndNoDynamicTestShowsAnothersValues() {
        Results results = Engine.plain().parallel().execute(Dynamic.class);
        IntStream.rangeClosed(1, 50)
                .forEach(n -> assertThat(results.details("test[" + n + "]"))
                        .containsExactly("corpus : all", "case " + n + " : " + n));
        assertThat(results.details("threads")).hasSize(200);
    }

    static class Migrated {
        String name;

        @Before
        public void setUp() {
            name = "x";
        }

        @Test
        void puzzling() {
            log(name.length());
        }

        @Test
        void other() {
            assertEquals("x", name);
        }
    }

    @Test
    void explainsANullThatAJUnit4BeforeWouldHaveFilled() {
        Results results = Engine.autoDetecting().execute(Migrated.class);
        assertThat(results.details("puzzling"))
                .containsExactly(
                        "note : Migrated.setUp() has JUnit 4's @Before, which Jupiter does not run. Use @BeforeEach.");
        assertThat(results.details("other")).isEmpty();
    }

    static class Uninitialized {
        static final int PORT = Integer.parseInt("no port");

        @RepeatedTest(2)
        void test() {}
    }

    @Test
    void theCauseOfAFailedInitializerIsVisibleInLaterTests() {
        Results results = Engine.autoDetecting().execute(Uninitialized.class);
        assertThat(results.thrown("test[2]")).isInstanceOf(NoClassDefFoundError.class);
        assertThat(results.trace("test[2]")).contains("NumberFormatException", "no port");
    }

    static class Rejecting implements BeforeEachCallback, AfterEachCallback {
        @Override
        public void beforeEach(ExtensionContext context) {
            if (context.getDisplayName().equals("before()")) {
                throw new ApiException(401, null);
            }
        }

        @Override
        public void afterEach(ExtensionContext context) {
            if (context.getDisplayName().equals("after()")) {
                throw new ApiException(402, null);
            }
        }
    }

    abstract static class Rejected {
        @Test
        void before() {}

        @Test
        void after() {}
    }

    @ExtendWith(Rejecting.class)
    @Galilean
    static class OursLast extends Rejected {}

    @Galilean
    @ExtendWith(Rejecting.class)
    static class OursFirst extends Rejected {}

    @ParameterizedTest
    @ValueSource(classes = {OursFirst.class, OursLast.class})
    void describesWhatAnotherExtensionThrows(Class<?> fixture) {
        Results results = run(fixture);
        assertThat(List.of(results.details("before"), results.details("after")))
                .containsExactly(List.of("status : 401"), List.of("status : 402"));
    }

    @Galilean
    static class Plain {
        @Test
        void test() {
            log("ran");
        }
    }

    static class OnHelper extends Plain {
        @FailureDetails("x")
        void helper() {}
    }

    @Test
    void misuseIsRefused() {
        run(OnHelper.class).assertRefused("@FailureDetails on OnHelper.helper()", "no effect");
        for (String length : List.of("0", "2k", "65537")) {
            Engine.plain()
                    .with("galilean.details.max-length", length)
                    .execute(Plain.class)
                    .assertRefused("max-length=" + length, "from 1 to 65536");
        }
        Engine.plain()
                .with("galilean.details.max-length", 65536)
                .execute(Plain.class)
                .assertCalls("ran");
        Engine.plain()
                .with("galilean.details.in-message", "on")
                .execute(Plain.class)
                .assertRefused("in-message=on");
    }

    record Holding(Object value) {}

    static class Nesting extends Exception {
        private static final long serialVersionUID = 1L;

        public Object getInOptional() {
            return Optional.of(new Object());
        }

        public Object getInMap() {
            return Map.of("a", new Object());
        }

        public Object getInRecord() {
            return new Holding(new Object());
        }

        public Object[] getInArray() {
            return new Object[] {new Object()};
        }

        public String[] getNames() {
            return new String[] {"a"};
        }

        public AutoCloseable getResource() {
            log("resource asked for");
            return null;
        }

        public InputStream[] getStreams() {
            log("streams asked for");
            return null;
        }
    }

    @Test
    void aValueIsPlainOnlyIfAllThatItHoldsIs() {
        assertThat(Thrown.by(() -> {
                            throw new Nesting();
                        })
                        .assertCalls()
                        .details("body"))
                .containsExactly("names : [\"a\"]");
    }
}
