package dev.galilean.thrown;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.Galilean;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.UnexpectedPassError;
import dev.galilean.testkit.Results;
import java.io.EOFException;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.Assume;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

class ExpectedExceptionTest {
    static ZipFailure missing() {
        return new ZipFailure("archive is missing", new IllegalStateException(new EOFException()));
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Test
    @ExpectedException(ZipFailure.class)
    @interface RejectionTest {}

    static class Matching {
        @Test
        @ExpectedException(
                value = ZipFailure.class,
                message = "missing",
                messagePattern = "^arch",
                cause = IOException.class,
                properties = {
                    "errorCode=FILE_NOT_FOUND",
                    "errorCode=not found",
                    "attempts = 3",
                    "offsets=[1, 2]",
                    "entry=null"
                })
        void everything() {
            throw missing();
        }

        @Test
        @ExpectedException(RuntimeException.class)
        void subtype() {
            throw missing();
        }

        @RejectionTest
        void composed() {
            throw missing();
        }

        @Test
        @ExpectedException(AssertionError.class)
        void assertion() {
            fail("asked for");
        }

        @RejectionTest
        void nothing() {}

        @Test
        @ExpectedException(
                value = ZipFailure.class,
                message = "corrupt",
                messagePattern = "\\d",
                cause = ArithmeticException.class,
                properties = {"attempts=4", "broken=true", "entry=x"})
        void mismatches() {
            throw missing();
        }

        @Test
        @ExpectedException(
                value = ZipFailure.class,
                message = "x",
                cause = IOException.class,
                properties = "attempts=3")
        void otherType() throws IOException {
            throw new IOException();
        }

        @Test
        @ExpectedException(value = Exception.class, cause = ZipFailure.class)
        void cyclic() throws IOException {
            IOException first = new IOException();
            first.initCause(new IllegalStateException(first));
            throw first;
        }
    }

    @Test
    void passesOnlyIfTheBodyThrowsThatAndListsEveryMismatch() {
        Results results = run(Matching.class)
                .assertOutcomes(
                        "everything passed",
                        "subtype passed",
                        "composed passed",
                        "assertion passed",
                        "nothing failed",
                        "mismatches failed",
                        "otherType failed",
                        "cyclic failed");
        assertThat(results.thrown("nothing"))
                .isInstanceOf(AssertionFailedError.class)
                .hasMessage("Expected ZipFailure to be thrown, but nothing was thrown");
        assertThat(results.thrown("mismatches"))
                .hasCauseInstanceOf(ZipFailure.class)
                .hasMessage("""
                Expected ZipFailure to be thrown, but what was thrown differs:
                  - message: "archive is missing" does not contain "corrupt"
                  - message: "archive is missing" has no match for /\\d/
                  - cause: expected java.lang.ArithmeticException, but found only java.io.EOFException, java.lang.IllegalStateException
                  - property attempts: expected "4", but was "3"
                  - property broken: expected "true", but reading it threw IllegalStateException: no state
                  - property entry: expected "x", but was null""");
        assertThat(results.thrown("otherType"))
                .hasMessageContainingAll(
                        "but was java.io.IOException", "message: null does not contain", "but there is none")
                .hasMessageNotContaining("property");
    }

    @ExpectedException(Throwable.class)
    static class Never {
        @BeforeEach
        void setUp(TestInfo test) {
            if (test.getDisplayName().startsWith("setup")) {
                throw missing();
            }
        }

        @AfterEach
        void tearDown(TestInfo test) {
            if (test.getDisplayName().startsWith("teardown")) {
                throw missing();
            }
        }

        @Test
        void setup() {}

        @Test
        void teardown() {
            throw missing();
        }

        @Test
        void assumption() {
            assumeTrue(false);
        }

        @Test
        void junit4Assumption() {
            Assume.assumeTrue(false);
        }

        @Test
        void assertion() {
            assertEquals(1, 2);
        }

        @Test
        void configuration() {
            throw new ExtensionConfigurationException("bad");
        }

        @Test
        void unresolved(Thread thread) {}

        @Test
        @Timeout(value = 20, unit = TimeUnit.MILLISECONDS)
        void timeout() throws InterruptedException {
            new CountDownLatch(1).await();
        }

        @Nested
        class Inner {
            @ParameterizedTest
            @ValueSource(ints = {0, 1})
            void template(int n) {
                log(1 / n);
            }

            @TestFactory
            @ExpectedException(ZipFailure.class)
            List<DynamicTest> dynamic() {
                return List.of(
                        dynamicTest("a", () -> {
                            throw missing();
                        }),
                        dynamicTest("b", () -> {
                            throw new IOException();
                        }));
            }

            @TestFactory
            List<DynamicTest> factory() {
                throw missing();
            }
        }
    }

    @Test
    void judgesOnlyTheBodyOfEachCaseAndNeverTakesAFaultOfTheTest() {
        Results results = run(Never.class)
                .assertOutcomes(
                        "setup failed",
                        "teardown failed",
                        "assumption aborted",
                        "junit4Assumption aborted",
                        "assertion failed",
                        "configuration failed",
                        "unresolved failed",
                        "timeout failed",
                        "Inner.template[1] passed",
                        "Inner.template[2] failed",
                        "Inner.dynamic[1] passed",
                        "Inner.dynamic[2] failed",
                        "Inner.factory failed");
        assertThat(results.thrown("assertion")).hasMessage("expected: <1> but was: <2>");
        assertThat(results.thrown("configuration")).hasMessage("bad");
    }

    static class WithMark {
        @Test
        @ExpectedFailure
        @ExpectedException(ZipFailure.class)
        void markFirst() {}

        @Test
        @ExpectedException(ZipFailure.class)
        @ExpectedFailure
        void markLast() {}

        @Test
        @ExpectedFailure
        @ExpectedException(ZipFailure.class)
        void fixedMarkFirst() {
            throw missing();
        }

        @TestFactory
        @ExpectedException(ZipFailure.class)
        @ExpectedFailure
        DynamicTest fixedMarkLast() {
            return dynamicTest("a", () -> {
                throw missing();
            });
        }
    }

    @Test
    void aMarkJudgesWhatComesOutOfItInEitherOrder() {
        Results results = run(WithMark.class)
                .assertOutcomes(
                        "markFirst aborted", "markLast aborted", "fixedMarkFirst failed", "fixedMarkLast[1] failed");
        assertThat(List.of(results.thrown("fixedMarkFirst"), results.thrown("fixedMarkLast[1]")))
                .hasOnlyElementsOfType(UnexpectedPassError.class);
    }

    static class Misused {
        @Test
        @ExpectedException(value = ZipFailure.class, properties = "errorcod=1")
        void unknown() {
            log("ran");
        }

        @Test
        @ExpectedException(value = ZipFailure.class, properties = "attempts")
        void noValue() {
            log("ran");
        }

        @Test
        @ExpectedException(value = ZipFailure.class, messagePattern = "[")
        void pattern() {
            log("ran");
        }

        @Test
        @ExpectedException(TestAbortedException.class)
        void abort() {
            log("ran");
        }
    }

    @Galilean
    static class OnSetup {
        @BeforeEach
        @ExpectedException(ZipFailure.class)
        void setUp() {
            log("ran");
        }

        @Test
        void test() {}
    }

    @Test
    void misuseIsRefusedBeforeTheBody() {
        Results results = run(Misused.class).assertCalls();
        assertThat(results.thrown("unknown"))
                .isInstanceOf(ExtensionConfigurationException.class)
                .hasMessageContainingAll(
                        "it has attempts, broken, entry, errorCode, offsets.", "Did you mean \"errorCode\"?");
        assertThat(results.thrown("noValue")).hasMessageContaining("name=value");
        assertThat(results.thrown("pattern")).hasMessageContaining("not a regular expression");
        assertThat(results.thrown("abort")).hasMessageContaining("never taken");
        run(OnSetup.class).assertRefused("not a test");
    }
}
