package dev.galilean.isolation;

import static dev.galilean.testkit.Calls.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.Galilean;
import dev.galilean.testkit.Engine;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;

class ResetGlobalsTest {
    private static final List<List<Object>> SEEN = new ArrayList<>();

    private static List<Object> state() {
        return Arrays.asList(
                TimeZone.getDefault(),
                Map.copyOf(System.getProperties()),
                Locale.getDefault(),
                Locale.getDefault(Locale.Category.FORMAT),
                Locale.getDefault(Locale.Category.DISPLAY),
                System.in,
                System.out,
                System.err,
                Thread.getDefaultUncaughtExceptionHandler(),
                Thread.currentThread().getContextClassLoader(),
                Thread.currentThread().isInterrupted());
    }

    private static void changeAll() {
        System.setProperty("added", "1");
        System.clearProperty("user.name");
        System.setProperties((Properties) System.getProperties().clone());
        Locale.setDefault(Locale.JAPAN);
        TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kathmandu"));
        System.setIn(InputStream.nullInputStream());
        System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
        System.setErr(System.out);
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {});
        Thread.currentThread().setContextClassLoader(new ClassLoader() {});
        Thread.currentThread().interrupt();
    }

    static class Changing {
        @RepeatedTest(2)
        @ResetGlobals
        void repeated() {
            SEEN.add(state());
            changeAll();
            fail("all the same");
        }

        @TestFactory
        @ResetGlobals
        Stream<DynamicTest> made() {
            return Stream.of("a", "b")
                    .map(name -> dynamicTest(name, () -> {
                        SEEN.add(state());
                        changeAll();
                    }));
        }
    }

    @Test
    void eachTestStartsFromTheSameState() {
        SEEN.clear();
        List<Object> before = state();
        Engine.run(Changing.class)
                .assertOutcomes("repeated[1] failed", "repeated[2] failed", "made[1] passed", "made[2] passed");
        assertThat(SEEN).hasSize(4).containsOnly(before);
        assertThat(state()).isEqualTo(before);
    }

    static class Unfinished {
        @BeforeEach
        void setUp(TestInfo test) {
            SEEN.add(state());
            changeAll();
            assertNotEquals("failsInSetup()", test.getDisplayName());
        }

        @AfterEach
        void tearDown(TestInfo test) {
            assertNotEquals("failsInTeardown()", test.getDisplayName());
        }

        @Test
        @ResetGlobals
        void aborts() {
            Assumptions.abort();
        }

        @Test
        @ResetGlobals
        void failsInSetup() {}

        @Test
        @ResetGlobals
        void failsInTeardown() {}
    }

    @Test
    void allIsPutBackWhateverTheOutcome() {
        SEEN.clear();
        List<Object> before = state();

        Engine.run(Unfinished.class).assertOutcomes("aborts aborted", "failsInSetup failed", "failsInTeardown failed");

        assertThat(SEEN).hasSize(3).containsOnly(before);
        assertThat(state()).isEqualTo(before);
    }

    @ResetGlobals
    @WatchThreads
    static class ForTheClass {
        @BeforeAll
        static void start() {
            System.setProperty("level", "class");
            Locale.setDefault(Locale.Category.FORMAT, Locale.ITALY);
        }

        @AfterEach
        void tearDown() {
            System.setProperty("level", "teardown");
            Locale.setDefault(Locale.KOREA);
        }

        @RepeatedTest(2)
        void test() {
            log(System.getProperty("level") + " " + Locale.getDefault(Locale.Category.FORMAT));
        }

        @Nested
        class Inner {
            @RepeatedTest(2)
            void test() {
                log(System.getProperty("level"));
            }
        }
    }

    @Test
    void whatTheClassHasSetLastsUntilItEnds() {
        List<Object> before = state();
        Engine.autoDetecting().execute(ForTheClass.class).assertCalls("class it_IT", "class it_IT", "class", "class");
        assertThat(state()).isEqualTo(before);
    }

    @ResetGlobals
    static class Setting {
        @RepeatedTest(20)
        void passes(RepetitionInfo info) throws InterruptedException {
            assertNull(System.setProperty("owner", "test " + info.getCurrentRepetition()));
            Thread.sleep(2);
        }
    }

    static class Reading {
        @RepeatedTest(20)
        void passes() throws InterruptedException {
            Thread.sleep(2);
            assertNull(System.getProperty("owner"));
        }
    }

    @Test
    void inAParallelRunNoOtherTestSeesTheChange() {
        Engine.plain().parallel().execute(Setting.class, Reading.class).assertAsNamed(40);
    }

    @Galilean
    static class OnSetup {
        @BeforeEach
        @ResetGlobals
        void setUp() {}

        @Test
        void test() {}
    }

    @Test
    void onALifecycleMethodItIsRefused() {
        Engine.run(OnSetup.class).assertRefused("@ResetGlobals on OnSetup.setUp()", "not a test");
    }

    @ResetGlobals
    static class Displaying {
        @BeforeAll
        static void start() {
            Locale.setDefault(Locale.Category.DISPLAY, Locale.ITALY);
        }

        @RepeatedTest(2)
        void test() {
            log(Locale.getDefault(Locale.Category.DISPLAY));
            Locale.setDefault(Locale.KOREA);
        }
    }

    @Test
    void theLocaleForDisplayIsPutBackApartFromTheOthers() {
        Engine.run(Displaying.class).assertCalls("it_IT", "it_IT");
    }
}
