package dev.galilean.expected;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.Results;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every kind of test gets its own verdict. */
class TestKindsTest {
    @ExpectedFailure
    static class Kinds {
        @ParameterizedTest
        @ValueSource(booleans = {false, true})
        void parameterized(boolean passes) {
            assertTrue(passes);
        }

        @RepeatedTest(2)
        void repeated(RepetitionInfo repetition) {
            assertEquals(2, repetition.getCurrentRepetition());
        }

        @TestFactory
        Stream<DynamicNode> dynamic() {
            return Stream.of(
                    dynamicTest("a", () -> fail("x")),
                    dynamicContainer(
                            "b", List.of(dynamicTest("c", () -> {}), dynamicTest("d", () -> assumeTrue(false)))),
                    dynamicTest("e", () -> {
                        throw new NoSuchMethodError();
                    }));
        }

        @Test
        @Timeout(value = 20, unit = TimeUnit.MILLISECONDS)
        @ExpectedFailure(exceptions = TimeoutException.class)
        void sameThread() throws InterruptedException {
            new CountDownLatch(1).await();
        }

        @Test
        @Timeout(value = 20, unit = TimeUnit.MILLISECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        @ExpectedFailure(exceptions = TimeoutException.class)
        void separateThread() throws InterruptedException {
            new CountDownLatch(1).await();
        }

        @Test
        @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void inTime() {}

        @Test
        @Disabled
        void disabled() {}
    }

    @ParameterizedTest
    @CsvSource({"per_method,false", "per_class,false", "per_method,true", "per_class,true"})
    void inBothLifecyclesAndInParallel(String lifecycle, boolean parallel) {
        Engine engine = (parallel ? Engine.plain().parallel() : Engine.plain())
                .with("junit.jupiter.testinstance.lifecycle.default", lifecycle);
        Results results = engine.execute(Kinds.class)
                .assertOutcomes(
                        "parameterized[1] aborted",
                        "parameterized[2] failed",
                        "repeated[1] aborted",
                        "repeated[2] failed",
                        "dynamic[1] aborted",
                        "dynamic[2][1] failed",
                        "dynamic[2][2] aborted",
                        "dynamic[3] failed",
                        "sameThread aborted",
                        "separateThread aborted",
                        "inTime failed",
                        "disabled skipped");
        for (String passing : List.of("parameterized[2]", "repeated[2]", "dynamic[2][1]", "inTime")) {
            assertThat(results.thrown(passing)).isInstanceOf(UnexpectedPassError.class);
        }
        assertThat(results.thrown("dynamic[2][2]")).hasMessageStartingWith("Assumption failed");
    }

    static class Factories {
        @TestFactory
        @ExpectedFailure
        Stream<DynamicTest> broken() {
            throw new IllegalStateException("no corpus");
        }

        @TestFactory
        @ExpectedFailure(phases = Phase.SETUP)
        Stream<DynamicTest> knownBroken() {
            throw new IllegalStateException("no corpus");
        }

        @TestFactory
        @ExpectedFailure(phases = Phase.SETUP)
        Stream<DynamicTest> fixed() {
            return Stream.of(dynamicTest("a", () -> {}));
        }

        @TestFactory
        @ExpectedFailure(when = "isB")
        Stream<DynamicTest> chosen() {
            return Stream.of(dynamicTest("a", () -> {}), dynamicTest("b", () -> fail("x")));
        }

        boolean isB(TestInfo test) {
            log(test.getDisplayName() + " of "
                    + test.getTestClass().orElseThrow().getSimpleName() + "."
                    + test.getTestMethod().orElseThrow().getName());
            return test.getDisplayName().equals("b");
        }
    }

    @Test
    void aFactoryIsTheSetupOfItsDynamicTests() {
        run(Factories.class)
                .assertCalls("a of Factories.chosen", "b of Factories.chosen")
                .assertOutcomes(
                        "broken failed",
                        "knownBroken aborted",
                        "fixed failed",
                        "fixed[1] passed",
                        "chosen[1] passed",
                        "chosen[2] aborted");
    }

    @ParameterizedClass
    @ValueSource(ints = {1, 2})
    static class OfClass {
        @Parameter
        int n;

        @Test
        @ExpectedFailure(when = "isTwo")
        void second() {
            assertEquals(1, n);
        }

        @Test
        @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
        void some() {
            assertEquals(1, n);
        }

        boolean isTwo() {
            return n == 2;
        }
    }

    @Test
    void eachInvocationOfAParameterizedClassIsACase() {
        JUnitLine.assumeNewerThanOldest("@ParameterizedClass");
        run(OfClass.class)
                .assertOutcomes("[1].second passed", "[2].second aborted", "[1].some passed", "[2].some aborted");
    }

    static class Thousands {
        static IntStream numbers() {
            return IntStream.rangeClosed(1, 2000);
        }

        @ParameterizedTest
        @MethodSource("numbers")
        @ExpectedFailure(fails = Fails.FOR_SOME_CASES, exceptions = AssertionError.class)
        void mixed(int n) {
            if (n % 500 == 0) {
                throw new IllegalStateException();
            }
            assertTrue(n % 2 == 1, "case " + n + ";");
        }

        @ParameterizedTest
        @MethodSource("numbers")
        @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
        void fixed(int n) {}
    }

    @Test
    @Tag("slow")
    void thousandsOfParallelCasesEachGetTheirOwnOutcome() {
        Results results = Engine.plain().parallel().execute(Thousands.class);
        assertThat(List.of(results.count("passed"), results.count("aborted"), results.count("failed")))
                .containsExactly(3000L, 996L, 5L);
        IntStream.rangeClosed(1, 1000)
                .map(n -> 2 * n)
                .filter(n -> n % 500 != 0)
                .forEach(n -> assertThat(results.thrown("mixed[" + n + "]")).hasMessageContaining("case " + n + ";"));
        assertThat(results.thrown("fixed"))
                .isInstanceOf(UnexpectedPassError.class)
                .hasMessageContaining("2000 cases passed and none failed");
    }
}
