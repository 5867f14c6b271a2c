package dev.galilean.details;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.galilean.Galilean;
import dev.galilean.details.FailureDetailsTest.ApiException;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.assertj.core.api.junit.jupiter.SoftAssertionsExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opentest4j.AssertionFailedError;

/** Details leave a failure usable, whatever it is. */
class NoHarmTest {
    static class Watching implements TestExecutionExceptionHandler {
        @Override
        public void handleTestExecutionException(ExtensionContext context, Throwable thrown) throws Throwable {
            log(thrown.getClass().getSimpleName());
            throw thrown;
        }
    }

    static class Closed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Closed() {
            super(null, null, false, true);
        }
    }

    @ExtendWith({Watching.class, SoftAssertionsExtension.class})
    @FailureDetails("context")
    static class Failing {
        @Test
        void comparison(Details details) {
            details.add("thread", new Object());
            assertEquals(List.of(1), List.of(2));
        }

        @Test
        void error() {
            throw new AssertionError("bare");
        }

        @Test
        void exception() {
            throw new ApiException(400, null);
        }

        @Test
        @ExpectedFailure(exceptions = ApiException.class, messagePattern = "^request failed$")
        void known() {
            throw new ApiException(400, null);
        }

        @Test
        void noSuppression() {
            throw new Closed();
        }

        @Test
        void soft(SoftAssertions softly) {
            softly.fail("soft");
        }
    }

    @Test
    void byDefaultTheOriginalIsThrownOnAndStillSerializes() throws Exception {
        Results results = run(Failing.class)
                .assertCalls(
                        "AssertionFailedError",
                        "AssertionError",
                        "ApiException",
                        "ExpectedFailureAbort",
                        "DetailedException");
        assertThat(results.thrown("comparison").getSuppressed())
                .singleElement()
                .satisfies(details -> assertThat(details.getStackTrace()).isEmpty());
        assertThat(copy(results.thrown("comparison")).getSuppressed()[0].toString())
                .contains("context", "thread");
        assertThat(results.details("soft")).containsExactly("context : context");
        assertThat(results.thrown("noSuppression"))
                .hasCauseInstanceOf(Closed.class)
                .hasMessageStartingWith(Closed.class.getName() + "\n\tFailure details\n")
                .hasMessageEndingWith("\n\t  context : context");
    }

    @Test
    void inMessageAWrapperKeepsWhatReportsNeed() throws Exception {
        Results results =
                Engine.plain().with("galilean.details.in-message", true).execute(Failing.class);
        AssertionFailedError comparison = (AssertionFailedError) copy(results.thrown("comparison"));
        assertThat(comparison)
                .hasMessageStartingWith("expected: <[1]> but was: <[2]>\n\tFailure details\n")
                .hasNoSuppressedExceptions();
        assertThat(List.<Object>of(
                        comparison.getExpected().getValue(),
                        comparison.getActual().getValue()))
                .containsExactly(List.of(1), List.of(2));
        assertThat(comparison.getStackTrace())
                .isNotEmpty()
                .isEqualTo(comparison.getCause().getStackTrace());
        assertThat(((AssertionFailedError) results.thrown("error")).isExpectedDefined())
                .isFalse();
        assertThat(results.thrown("exception"))
                .isNotInstanceOf(AssertionError.class)
                .hasCauseInstanceOf(ApiException.class)
                .hasMessageStartingWith(ApiException.class.getName() + ": request failed")
                .hasMessageContaining("status  : 400");
        assertThat(results.thrown("soft"))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("soft", "context : context");
        assertThat(results.outcomes()).contains("known aborted");
    }

    @Galilean
    static class Asking {
        @AfterEach
        void tearDown(Details details) {
            details.add("late", 1);
        }

        @Test
        @FailureDetails(inMessage = true)
        void exception() {
            throw new ApiException(400, null);
        }

        @Test
        @FailureDetails(inMessage = true)
        void assertion(Details details) {
            details.add("early", 1);
            fail("x");
        }
    }

    @Test
    void theAttributeAsksForAWrapperToo() {
        Results results = run(Asking.class);
        assertThat(results.thrown("exception")).hasMessageContainingAll("status : 400", "late   : 1");
        assertThat(results.thrown("assertion")).hasMessageContainingAll("early  : 1", "late   : 1");
    }

    private static Throwable copy(Throwable thrown) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(thrown);
        }
        return (Throwable) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    @Galilean
    static class OneInstance {
        static ApiException shared;

        @BeforeAll
        static void create() {
            shared = new ApiException(400, null);
        }

        @ParameterizedTest
        @ValueSource(strings = {"mine-1", "mine-2", "mine-3"})
        void own(String value) {
            throw shared;
        }

        @RepeatedTest(100)
        void plain() {
            throw shared;
        }

        @Test
        void wrapped() {
            throw new IllegalStateException(shared);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void oneInstanceThrownByManyTestsShowsNoTestAnothersDetails(boolean parallel) {
        Results results = (parallel ? Engine.plain().parallel() : Engine.plain()).execute(OneInstance.class);
        assertThat(OneInstance.shared.getSuppressed()).hasSize(1);
        assertThat(results.thrown("plain[100]")).isSameAs(OneInstance.shared);
        assertThat(List.of("plain[100]", "wrapped"))
                .allSatisfy(test ->
                        assertThat(results.trace(test)).contains("status : 400").doesNotContain("mine"));
        assertThat(results.trace("own[2]")).doesNotContain("mine-1", "mine-3");
        assertThat(parallel || results.trace("own[2]").contains("mine-2")).isTrue();
    }

    static class Hostile {
        @Override
        public String toString() {
            throw new IllegalStateException("password=hunter2");
        }
    }

    @Galilean
    static class Monsters {
        @Test
        void values(Details details) {
            List<Object> cycle = new ArrayList<>(List.of(1));
            cycle.add(cycle);
            Object deep = 1;
            for (int i = 0; i < 10_000; i++) {
                deep = new Object[] {deep};
            }
            details.add("hostile", List.of(1, new Hostile(), 2))
                    .addLazily("lazy", () -> {
                        throw new OutOfMemoryError();
                    })
                    .add("cycle", cycle)
                    .add("deep", deep)
                    .add("::key\n", "::error::a\u001b\n  ::b ##[c] ##teamcity[d]")
                    .add("map", Map.of("Api-Key", "k"))
                    .add("empty", "")
                    .add("nested", List.of("a\nb"));
            fail("x");
        }

        @Test
        void cyclicCauses() {
            Exception inner = new Exception();
            ApiException outer = new ApiException(400, inner);
            inner.initCause(outer);
            throw outer;
        }

        @Test
        void longChain() {
            ApiException thrown = null;
            for (int i = 0; i < 5000; i++) {
                thrown = new ApiException(i, thrown);
                thrown.setStackTrace(new StackTraceElement[0]);
            }
            throw thrown;
        }

        @Test
        void repeatingChain() {
            ApiException thrown = new ApiException(503, null);
            for (int i = 0; i < 5000; i++) {
                thrown = new ApiException(400, thrown);
                thrown.setStackTrace(new StackTraceElement[0]);
            }
            throw thrown;
        }

        @Test
        void large(Details details) {
            AtomicInteger rendered = new AtomicInteger();
            Object counting = new Object() {
                @Override
                public String toString() {
                    return "item" + rendered.incrementAndGet() % 1;
                }
            };
            details.add("text", "x".repeat(20_000_000))
                    .add("items", Collections.nCopies(1_000_000, counting))
                    .addLazily("rendered", rendered::get);
            fail("x");
        }

        @Test
        void many(Details details) {
            IntStream.range(0, 100).forEach(i -> details.add("key" + i, "\u65e5".repeat(1000)));
            fail("x");
        }
    }

    private static Results monster(String test) {
        return Engine.plain()
                .selecting(selectMethod(
                        Monsters.class,
                        Stream.of(Monsters.class.getDeclaredMethods())
                                .filter(method -> method.getName().equals(test))
                                .findFirst()
                                .orElseThrow()));
    }

    @Test
    void aBadValueCostsItsOwnLineAndTextStaysText() {
        assertThat(monster("values").details("values"))
                .containsExactly(
                        "hostile : [1, (threw IllegalStateException: password=***), 2]",
                        "lazy : (threw OutOfMemoryError)",
                        "cycle : [1, (cycle)]",
                        "deep : [[[[[[[[[[...]]]]]]]]]]",
                        "\\u003a:key\\n :",
                        "\\u003a:error::a\\u001b",
                        "\\u003a:b \\u0023#[c] \\u0023#teamcity[d]",
                        "map : {\"Api-Key\"=***}",
                        "empty : \"\"",
                        "nested : [\"a\\nb\"]");
    }

    @Test
    void cyclesAndLongChainsEnd() {
        assertThat(monster("cyclicCauses").details("cyclicCauses")).containsExactly("status : 400");
        assertThat(monster("repeatingChain").details("repeatingChain"))
                .containsExactly("status : 400", "caused by ApiException", "status : 503");
        assertThat(monster("longChain").details("longChain"))
                .last()
                .asString()
                .matches("\\.\\.\\. 4\\d+ values cut at the limit of 64 KiB");
    }

    @Test
    void largeValuesAreCutBeforeTheyAreRendered() {
        List<String> details = monster("large").details("large");
        assertThat(details.get(0))
                .isEqualTo("text : " + "x".repeat(1000) + "... (19998000 more characters) ..." + "x".repeat(1000));
        assertThat(details.get(1)).contains("item0, ... (999714 more), item0");
        assertThat(details.get(2)).isEqualTo("rendered : 572");
        assertThat(monster("many").notes("many").getBytes(StandardCharsets.UTF_8).length)
                .isBetween(60_000, 64 * 1024);
        assertThat(monster("many").details("many")).last().isEqualTo("... 79 values cut at the limit of 64 KiB");
    }

    @Galilean
    static class Tuned {
        @Test
        void test(Details details) {
            details.add("text", "abcdefgh").add("customer-IBAN", "x");
            fail("x");
        }
    }

    @Test
    void theSettingsChangeTheLengthAndAddSecretWords() {
        assertThat(Engine.plain()
                        .with("galilean.details.max-length", " 3 ")
                        .with("galilean.details.redact", "pin, Iban ,")
                        .execute(Tuned.class)
                        .details("test"))
                .containsExactly("text : ab... (5 more characters) ...h", "customer-IBAN : ***");
    }
}
