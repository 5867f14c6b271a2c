package dev.galilean.fields;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import dev.galilean.testkit.Results;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("lengthy")
class ExpectCollectedTest {
    private static final Engine WITHOUT_DUMPS = Engine.plain().with("galilean.fields.max-dump", 0);
    private static final List<Object> LEAKS = new ArrayList<>();

    @AfterEach
    void forget() {
        LEAKS.clear();
    }

    static class Watched {
        @ExpectCollected
        final StringBuilder session = new StringBuilder();

        @ExpectCollected
        Object unused;

        @Test
        void clean() {}

        @Test
        void leaks() {
            LEAKS.add(session);
        }

        @Test
        void leaksAndFails() {
            LEAKS.add(session);
            fail("own");
        }

        @Test
        void leaksAndAborts() {
            LEAKS.add(session);
            assumeTrue(false);
        }

        @Test
        @ExpectedFailure
        void leaksUnderAMark() {
            LEAKS.add(session);
        }
    }

    @Test
    void failsATestWhoseObjectStaysReachableButReplacesNothing() {
        Results results = WITHOUT_DUMPS
                .execute(Watched.class)
                .assertOutcomes(
                        "clean passed",
                        "leaks failed",
                        "leaksAndFails failed",
                        "leaksAndAborts aborted",
                        "leaksUnderAMark failed");
        assertThat(results.thrown("leaks"))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("Watched.session: its java.lang.StringBuilder is still reachable");
        assertThat(results.thrown("leaksAndFails")).hasMessage("own");
        assertThat(results.notes("leaksAndFails")).contains("still reachable");
        assertThat(results.trace("leaksUnderAMark"))
                .contains("still reachable", "Not an expected failure")
                .doesNotContain("Unexpected pass");
    }

    static class Aliased {
        @ExpectCollected
        Object session = new Object();

        Object alias = session;

        @Test
        void test() {}

        @Test
        @Disabled
        void disabled() {}
    }

    @TestInstance(Lifecycle.PER_CLASS)
    static class Shared extends Aliased {}

    @ReleaseFields
    @ResetFields
    @TestInstance(Lifecycle.PER_CLASS)
    static class Released extends Aliased {}

    @Test
    void comesAfterAnAnnotationsReleaseAndBeforeTheSettings() {
        run(Released.class).assertOutcomes("test passed", "disabled skipped");
        Engine.autoDetecting()
                .with("galilean.fields.release", true)
                .with("galilean.fields.max-dump", 0)
                .execute(Aliased.class)
                .assertOutcomes("test failed", "disabled skipped");
    }

    @Test
    void failsTheClassOfASharedInstance() {
        WITHOUT_DUMPS.execute(Shared.class).assertOutcomes("test passed", "disabled skipped", "class failed");
    }

    static class Primitive {
        @ExpectCollected
        int number;

        @Test
        void test() {
            log("ran");
        }
    }

    static class Static {
        @ExpectCollected
        static Object shared;

        @Test
        void test() {
            log("ran");
        }
    }

    @Test
    void misuseIsRefused() {
        run(Primitive.class).assertRefused("@ExpectCollected on Primitive.number", "holds no object");
        run(Static.class).assertRefused("Static.shared", "instance field");
    }

    static class Thousand {
        @ExpectCollected
        byte[] buffer = new byte[100_000];

        @RepeatedTest(1000)
        void test() {
            buffer[0]++;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"G1", "Parallel", "Serial"})
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    @Tag(Fork.RELEASE)
    void raisesNoFalseAlarm(String collector) {
        assertThat(new Fork()
                        .lean()
                        .option("-XX:+Use" + collector + "GC")
                        .option("-Xmx128m")
                        .suite(Thousand.class)
                        .count("passed"))
                .isEqualTo(1000);
    }

    @Test
    @Tag(Fork.TAG)
    void aLeakIsFoundAlsoIfExplicitCollectionsAreTurnedOff() {
        Fork fork = new Fork().lean().option("-XX:+DisableExplicitGC");
        assertThat(fork.suite(Aliased.class).outcomes()).containsExactly("disabled skipped", "test failed");
        assertThat(fork.suite(SlowToLetGo.class).outcomes()).containsExactly("test passed");
    }

    @Test
    @Tag(Fork.TAG)
    void aJvmThatCollectsNothingFailsTheTest() {
        assertThat(new Fork()
                        .lean()
                        .option("-XX:+UnlockExperimentalVMOptions")
                        .option("-XX:+UseEpsilonGC")
                        .with(ForkedSuite.WITHOUT_TAG, "none")
                        .suite(SlowToLetGo.class)
                        .output())
                .contains("test failed", "it cannot be checked, because this JVM collects no garbage");
    }

    static class SlowToLetGo {
        @ExpectCollected
        Object session = new Object();

        @Test
        void test() {
            Object held = session;
            new Thread(() -> {
                        try {
                            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
                        } finally {
                            Reference.reachabilityFence(held);
                        }
                    })
                    .start();
        }
    }

    @Test
    void waitsForAThreadThatIsEnding() {
        run(SlowToLetGo.class).assertOutcomes("test passed");
    }
}
