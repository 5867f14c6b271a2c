package dev.galilean.expected.waysin;

import static dev.galilean.testkit.Calls.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.isolation.WatchThreads;
import dev.galilean.setup.ConditionalSetupExtension;
import dev.galilean.setup.OnFailure;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The fixtures of {@link ParityTest}. Each is recorded as it is, and then run again with {@link #changed} set, when
 * the tests whose names start with "red" fail in a new way.
 */
public final class ParityScenarios {
    public static volatile boolean changed;

    private ParityScenarios() {}

    static void breakIfChanged() {
        if (changed) {
            throw new IllegalStateException("connection was leaked");
        }
    }

    static class CountsDatesAndThrowingMethods {
        @Test
        void redAsItHasMoreParts() {
            assertAll(Collections.nCopies(changed ? 3 : 2, () -> fail("known")));
        }

        @Test
        void redAsItsDateIsAnother() {
            fail(changed ? "1970-01-01" : "2024-03-01");
        }

        @Test
        void redAsAnotherMethodThrows() {
            openOrClose();
        }

        @Test
        void greenOnThisMachine() {
            fail(System.getProperty("java.vm.name") + (changed ? " {\"a\":1,\"b\":2}" : " {\"b\":2,\"a\":1}"));
        }
    }

    static void openOrClose() {
        Runnable step = changed ? ParityScenarios::open : ParityScenarios::close;
        step.run();
    }

    private static void open() {
        throw new UnsupportedOperationException();
    }

    private static void close() {
        throw new UnsupportedOperationException();
    }

    static class TeardownBreaksLater {
        @Test
        void red() {
            fail("known");
        }

        @AfterEach
        void close() {
            breakIfChanged();
        }
    }

    abstract static class ClosesInALambda {
        @AfterEach
        void close() {
            Stream.of(1).forEach(each -> breakIfChanged());
        }
    }

    static class InheritedTeardownBreaksLater extends ClosesInALambda {
        @Nested
        class Inner {
            @Test
            void red() {
                fail("known");
            }
        }
    }

    static class TeardownBreaksAfterSetup {
        @BeforeEach
        void open() {
            throw new IllegalArgumentException("known");
        }

        @Test
        void red() {}

        @AfterEach
        void close() {
            breakIfChanged();
        }
    }

    static class TeardownTimesOutLater {
        @Test
        void red() {
            fail("known");
        }

        @AfterEach
        @Timeout(value = 200, unit = TimeUnit.MILLISECONDS)
        void close() throws InterruptedException {
            Thread.sleep(changed ? 60_000 : 0);
        }
    }

    static class Closer implements AfterEachCallback {
        @Override
        public void afterEach(ExtensionContext context) {
            breakIfChanged();
        }
    }

    @ExtendWith(Closer.class)
    static class ExtensionBreaksLater {
        @Test
        void red() {
            fail("known");
        }
    }

    static class ClassTeardownBreaksLater {
        @BeforeAll
        static void open() {
            throw new IllegalArgumentException("known");
        }

        @Test
        void test() {}

        @AfterAll
        static void close() {
            breakIfChanged();
        }
    }

    static class BodyAndTeardown {
        @Test
        void green() {
            fail("known");
        }

        @AfterEach
        void close() {
            throw new IllegalStateException("also known");
        }
    }

    static class SuppressedInTheBody {
        private boolean closed;

        @Test
        void redAsItsResourceFailsToo() throws Exception {
            closed = true;
            try (AutoCloseable resource = ParityScenarios::breakIfChanged) {
                fail("known, with " + (resource != null));
            }
        }

        @Test
        void greenThoughItCallsTeardown() {
            AssertionError known = new AssertionError("known");
            try {
                tearDown();
            } catch (IllegalStateException e) {
                known.addSuppressed(e);
            }
            throw known;
        }

        @AfterEach
        void tearDown() {
            if (!closed) {
                closed = true;
                breakIfChanged();
            }
        }
    }

    static class Constructor {
        Constructor() {
            throw new IllegalStateException("no licence");
        }

        @Test
        void green() {}

        @ParameterizedTest
        @ValueSource(ints = {1, 2})
        void greenCases(int n) {}

        @Nested
        class Inner {
            @Test
            void green() {}
        }
    }

    static class ConstructorChanges {
        ConstructorChanges() {
            throw new IllegalStateException(changed ? "disk full" : "no licence");
        }

        @Test
        void red() {}
    }

    static class NestedConstructor {
        @Test
        void green() {}

        @Nested
        class Inner {
            Inner() {
                throw new IllegalStateException("no licence");
            }

            @Test
            void green() {}
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class SharedConstructor {
        SharedConstructor() {
            throw new IllegalStateException("no licence");
        }

        @Test
        void green() {}
    }

    static class OneInstanceThrownTwice {
        static final IllegalStateException CACHED = new IllegalStateException("pool is closed");

        @Test
        void redFirst() {
            throw changed ? CACHED : new IllegalStateException("another");
        }

        @Test
        void stillGreen() {
            throw CACHED;
        }
    }

    static class Kinds {
        @Test
        void green() {
            fail("known");
        }

        @Test
        void greenAndPassing() {}

        @Test
        void redOnceFixed() {
            assertTrue(changed, "known");
        }

        @Test
        void redWithAnotherMessage() {
            fail(changed ? "disk full" : "known");
        }

        @Test
        void greenTwice() {
            assertAll(() -> fail("one"), () -> {
                throw new IOException("two");
            });
        }

        @RepeatedTest(2)
        void greenRepeated(RepetitionInfo repetition) {
            assertEquals(1, repetition.getCurrentRepetition());
        }

        @ParameterizedTest
        @ValueSource(strings = {"a", "b"})
        void greenCases(String text) {
            assertEquals("a", text);
        }

        @TestFactory
        DynamicNode greenTree() {
            return dynamicContainer("a", List.of(dynamicTest("b", () -> {}), dynamicTest("c", () -> fail("known"))));
        }

        @TestFactory
        DynamicNode greenBrokenFactory() {
            throw new IllegalStateException("known");
        }

        @Test
        @Timeout(value = 20, unit = TimeUnit.MILLISECONDS)
        void greenTimeout() throws InterruptedException {
            Thread.sleep(60_000);
        }

        @Test
        @Timeout(value = 20, unit = TimeUnit.MILLISECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void greenTimeoutOnItsOwnThread() throws InterruptedException {
            Thread.sleep(60_000);
        }

        @Test
        void greenAbort() {
            assumeTrue(false);
        }

        @Test
        @Disabled
        void greenDisabled() {
            fail("never run");
        }

        @Test
        @ExpectedFailure(message = "known")
        void redAnnotated() {
            fail(changed ? "disk full" : "known");
        }

        @Nested
        class Inner {
            @Test
            void green() {
                fail("known");
            }
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class InheritedKinds extends Kinds {}

    @Execution(ExecutionMode.CONCURRENT)
    static class Concurrent {
        @RepeatedTest(20)
        void green() {
            fail("known");
        }

        @Test
        void red() {
            fail(changed ? "disk full" : "known");
        }
    }

    @ParameterizedClass
    @ValueSource(ints = {1, 2})
    static class Rows {
        @Parameter
        int row;

        @Test
        void green() {
            assertEquals(1, row);
        }
    }

    @ExtendWith(ConditionalSetupExtension.class)
    static class WithHook {
        @Test
        void green() {
            fail("known");
        }

        @Test
        void red() {
            fail(changed ? "disk full" : "known");
        }

        @OnFailure
        void hook(TestInfo test) {
            log("hook of " + test.getDisplayName());
        }
    }

    static class FailureChanges {
        @Test
        void redAtAnEarlierAssertion() {
            assertTrue(!changed);
            assertTrue(Boolean.getBoolean("never"));
        }

        @Test
        void redWithALongerMessage() {
            fail(changed ? "wrong rows: 1500" : "wrong rows: 1");
        }

        @Test
        void redWithNullForADate() {
            fail("due " + (changed ? null : LocalDate.now(ZoneOffset.UTC)));
        }

        @Test
        void redWithASubtype() {
            throw changed ? new NumberFormatException("a") : new IllegalArgumentException("a");
        }

        @Test
        void redWithAnotherCause() {
            throw new IllegalStateException(
                    "failed", new Exception(changed ? new SecurityException("refused") : new IOException("refused")));
        }

        @Test
        void redWithAnotherMessageOfTheCause() {
            assertThrows(IOException.class, () -> {
                throw new IllegalStateException(changed ? "corrupt" : "to do");
            });
        }

        @Test
        void redAtTheEndOfALongMessage() {
            fail("column, ".repeat(100) + (changed ? "no such table" : "division by zero"));
        }

        @Test
        void withTheCauseWrappedOnceMore() {
            throw new IllegalStateException("failed", changed ? new Error(new IOException("a")) : new IOException("a"));
        }

        @Test
        void withASetInAnotherOrder() {
            assertEquals(Set.of(), new LinkedHashSet<>(changed ? List.of("a", "b", "c") : List.of("c", "a", "b")));
        }

        @Test
        void redWithAListInAnotherOrder() {
            assertEquals(List.of(), changed ? List.of("a", "b", "c") : List.of("c", "a", "b"));
        }

        @Test
        void redWithAnotherDate() {
            assertEquals("2024-02-29", changed ? "1970-01-01" : "2024-03-01");
        }

        @Test
        void redWithACause() {
            throw new IllegalStateException("failed", changed ? new IOException("a") : null);
        }

        @Test
        void redWithADeeperCause() {
            throw new IllegalStateException("failed", new IOException("a", changed ? new Error("b") : null));
        }

        @Test
        void redInTheMiddleOfALongMessage() {
            fail("column, ".repeat(100) + changed + ", column".repeat(100));
        }

        @Test
        void redAtAnotherAssertionOfAHelper() {
            verify();
        }

        private void verify() {
            assertTrue(!changed);
            assertTrue(Boolean.getBoolean("never"));
        }

        @Test
        void onAnotherSystem() {
            throw new UncheckedIOException(
                    new FileNotFoundException(changed ? "E:\\ci\\Our Shop\\rates.csv" : "/home/ci/shop/rates.csv"));
        }
    }

    static class FailureMovesIntoSetup {
        @BeforeEach
        void setUp() {
            assertTrue(!changed);
        }

        @Test
        void red() {
            assertTrue(changed);
        }
    }

    abstract static class Contract {
        @Test
        void redInherited() {
            assertTrue(!changed);
            assertNotNull(assertThrows(IOException.class, () -> {}));
        }
    }

    static class Implementation extends Contract {}

    @WatchThreads
    static class BackgroundFailures {
        static void inTheBackground(Runnable task) throws InterruptedException {
            Thread worker = new Thread(task, "worker");
            worker.start();
            worker.join();
        }

        @Test
        void onlyItsThreadFails() throws InterruptedException {
            inTheBackground(() -> fail("known"));
        }

        @Test
        void redBehindItsOwnFailure() throws InterruptedException {
            inTheBackground(ParityScenarios::breakIfChanged);
            fail("known");
        }
    }

    @ExtendWith(ConditionalSetupExtension.class)
    static class Repaired {
        @OnFailure(alsoExpected = true)
        void repair(Throwable failure) {
            log("repair " + failure.getMessage());
        }

        @Test
        void broken() {
            throw new IllegalStateException("session closed");
        }
    }

    /** Nothing in the stack trace of what its teardown throws says that it came out of teardown. */
    static class TeardownRethrows {
        private final CompletableFuture<RuntimeException> ofBackground = new CompletableFuture<>();

        @Test
        void red() {
            new Thread(() -> ofBackground.complete(new IllegalStateException("the background job died"))).start();
            fail("known");
        }

        @AfterEach
        void rethrow() {
            RuntimeException thrown = ofBackground.join();
            if (changed) {
                throw thrown;
            }
        }
    }

    /** Its line for the factory's own code also fits the container that the factory makes. */
    static class FactoryWithAContainer {
        @TestFactory
        DynamicNode rows() {
            return DynamicContainer.dynamicContainer("all", List.of(DynamicTest.dynamicTest("one", () -> {})));
        }

        @AfterEach
        void tearDown() {
            throw new IllegalStateException("still open");
        }
    }

    static class ListsThatAssertJBreaksIntoLines {
        private static String file(String name) {
            return (changed ? "/a/folder/with/a/long/name".repeat(3) : System.getProperty("java.io.tmpdir")) + "/"
                    + name;
        }

        @Test
        void inALongerFolder() {
            assertThat(List.of(file("a"), file("b"))).containsExactly("c");
        }

        @Test
        void redInAnotherOrder() {
            assertThat(changed ? List.of(file("b"), file("a")) : List.of(file("a"), file("b")))
                    .containsExactly("c");
        }
    }
}
