package dev.galilean.expected.modes;

import static dev.galilean.testkit.Calls.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;
import static org.mockito.Mockito.when;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.Fails;
import dev.galilean.expected.KnownIssues;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.WayIn;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.DisabledIf;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mock;
import org.mockito.junit.jupiter.MockitoExtension;

class DisabledTestsTest {
    private static final String DEACTIVATE = "junit.jupiter.conditions.deactivate";

    private ListFile file;

    @BeforeEach
    void newFile(@TempDir Path folder) {
        file = new ListFile(folder, DisabledTestsTest.class);
        file.write();
    }

    private static Engine trying(Engine engine) {
        return engine.with("galilean.expected.disabled", "try")
                .with(DEACTIVATE, "com.acme.*, org.junit.*DisabledCondition");
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Disabled("composed")
    @interface Parked {}

    static class Mixed {
        @Test
        @Disabled("was slow")
        void fixed() {}

        @Test
        @Parked
        void broken() {
            throw new NoSuchMethodError("total()");
        }

        @ParameterizedTest
        @ValueSource(ints = {1, 2})
        @Disabled("some rows")
        void rows(int row) {
            assertEquals(1, row);
        }

        @TestFactory
        @Disabled("factory")
        List<DynamicTest> made() {
            return List.of(dynamicTest("a", () -> {}), dynamicTest("b", () -> assertEquals(1, 2)));
        }

        @Test
        @Disabled("twice")
        @DisabledIf("always")
        void conditional() {}

        @Test
        void enabled() {
            fail("real");
        }

        boolean always() {
            return true;
        }
    }

    @ParameterizedTest
    @CsvSource({"true, false", "false, true", "true, true"})
    void disabledTestsRunWithoutAFileAndFailNothing(boolean detecting, boolean intercepting) {
        Engine engine = trying(detecting ? Engine.autoDetecting() : Engine.plain());
        Results results = (intercepting ? engine.intercepting() : engine)
                .throughLauncher(Mixed.class)
                .assertOutcomes(
                        "fixed passed",
                        "broken aborted",
                        "rows[1] passed",
                        "rows[2] aborted",
                        "made[1] passed",
                        "made[2] aborted",
                        "conditional skipped",
                        "enabled failed");
        assertThat(file.shortened(results.output()).replaceAll(" +(for example )?at .*\n", ""))
                .isEqualTo("""
                Galilean: 3 disabled tests that passed, 3 disabled tests that still fail
                  3 disabled tests that still fail, from 2 causes
                    2 x AssertionFailedError: expected: <1> but was: <2>
                    1 x NoSuchMethodError: total()
                  Disabled tests that passed, so that @Disabled can go
                    Mixed#fixed
                  Disabled tests that passed, but share their @Disabled with a failure
                    Mixed#made[1]
                    Mixed#rows[1]
                """);
    }

    @Disabled("all")
    static class Half {
        @Test
        void passes() {}

        @Test
        void fails() {
            fail("still");
        }

        @RepeatedTest(30)
        @Disabled("its own")
        void many() {}
    }

    @Disabled("cleans up badly")
    static class Untidy {
        @AfterAll
        static void stop() {
            fail("still");
        }

        @Test
        void passes() {}
    }

    static class Elsewhere {
        @Disabled("has the simple name of one that fails")
        static class Untidy {
            @Test
            void passes() {}
        }
    }

    @ParameterizedTest
    @EnumSource
    void anAnnotationCanGoOnlyIfNothingBelowItFails(WayIn way) {
        Results results =
                trying(way.engine(file, "strict")).throughLauncher(Half.class, Untidy.class, Elsewhere.Untidy.class);
        assertThat(file.shortened(results.output())).contains("""
                  Disabled tests that passed, so that @Disabled can go
                    Elsewhere$Untidy#passes
                    Half#many
                  Disabled tests that passed, but share their @Disabled with a failure
                    Half#passes
                    Untidy#passes
                """);
    }

    @Disabled("out of an extension's reach")
    @ExtendWith(MockitoExtension.class)
    static class Unreached {
        @Test
        void passes() {}

        @Test
        @SuppressWarnings("MockNotUsedInProduction")
        void stubsInVain(@Mock IntSupplier price) {
            when(price.getAsInt()).thenReturn(1);
        }

        @ParameterizedTest
        @MethodSource
        void rows(int row) {}

        static List<Integer> rows() {
            throw new IllegalStateException("no rows");
        }
    }

    @Test
    void whatNoExtensionReachesFailsNothingWithTheInterceptorSetting() {
        Results results = trying(Engine.autoDetecting().intercepting()).throughLauncher(Unreached.class);
        assertThat(results.count("failed")).isZero();
        assertThat(results.output())
                .contains("2 disabled tests that still fail, from 2 causes", "IllegalStateException: no rows")
                .doesNotContain("can go", "no extension can reach");
    }

    @ParameterizedTest
    @ValueSource(strings = {"no file", "strict", "record"})
    void withoutThatSettingTheSummaryGivesTheCauseAndTheSetting(String mode) {
        Results results = trying(mode.equals("no file") ? Engine.autoDetecting() : file.engine(mode))
                .throughLauncher(Unreached.class);
        assertThat(results.count("failed")).isEqualTo(2);
        assertThat(file.shortened(results.output()))
                .containsSubsequence(
                        "2 disabled tests that fail the build, from 2 causes",
                        "1 x IllegalStateException: no rows",
                        "no extension can reach them. To cover them, add junit.platform.launcher.interceptors.enabled=true",
                        "Unreached#rows[self]: ",
                        "Unreached#stubsInVain: ")
                .doesNotContain("can go", "cannot be recorded", "No @Disabled test");
    }

    @Test
    void aDisabledTestThatStaysRedIsNotCalledChangedOrExpired(@TempDir Path reports) {
        Path markdown = reports.resolve("report.md");
        Path json = reports.resolve("report.jsonl");
        Results results = trying(Engine.autoDetecting())
                .with("galilean.expected.report.markdown", markdown.toString())
                .with("galilean.expected.report.json", json.toString())
                .throughLauncher(Unreached.class);
        assertThat(results.output())
                .contains("Galilean: 1 disabled test that passed, 2 disabled tests that fail the build");
        assertThat(markdown)
                .content()
                .containsSubsequence("### Disabled tests that fail the build", "no rows")
                .doesNotContainIgnoringCase("expired");
        assertThat(json).content().containsOnlyOnce("\"passed\"").contains("\"not-covered\"");
    }

    @Test
    void aRunWhoseOnlyDisabledTestIsRedDoesNotSayThatItHadNone() {
        assertThat(trying(Engine.autoDetecting())
                        .selecting(selectMethod(Unreached.class, "rows", "int"))
                        .output())
                .contains("no rows")
                .doesNotContain("No @Disabled test");
    }

    @Disabled("no server")
    static class Unstarted {
        @BeforeAll
        static void start() {
            throw new IllegalStateException("no server");
        }

        @Test
        void test() {}
    }

    @Disabled("no licence")
    static class Unborn {
        Unborn() {
            throw new IllegalStateException("no licence");
        }

        @RepeatedTest(2)
        void test() {}
    }

    @Disabled("old")
    static class Outer {
        @AfterEach
        void tearDown() {
            throw new IllegalStateException("teardown");
        }

        @Nested
        class Inner {
            @Test
            void test() {}
        }
    }

    @ParameterizedTest
    @EnumSource
    void aDisabledClassMayFailAnywhereAndIsNotRecorded(WayIn way) {
        Results results = trying(way.engine(file, "record"))
                .throughLauncher(Unstarted.class, Unborn.class, Outer.class)
                .assertOutcomes(
                        "Unstarted aborted",
                        "Unborn.test[1] aborted",
                        "Unborn.test[2] aborted",
                        "Outer.Inner.test aborted");
        assertThat(results.output())
                .contains("4 disabled tests that still fail, from 3 causes", "2 x IllegalStateException: no licence");
        assertThat(file.lines()).isEmpty();
    }

    static class Listed {
        @Test
        @Disabled("listed")
        void listed() {}

        @Test
        @Disabled("hangs")
        void hangs() {
            log("ran");
        }

        @RepeatedTest(1)
        @Disabled("marked")
        @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
        void marked(KnownIssues issues) {
            issues.expectFailure("block", () -> {});
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"strict", "prune"})
    void onlyASkipLineHasASay(String mode) {
        file.write("Listed#hangs skip", "Listed#listed");
        trying(file.engine(mode))
                .throughLauncher(Listed.class)
                .assertOutcomes("listed passed", "hangs skipped", "marked[1] passed")
                .assertCalls();
        assertThat(file.lines()).containsExactly("Listed#hangs skip", "Listed#listed");
    }

    static class Enabled {
        @Test
        void test() {}
    }

    @Test
    void withoutJUnitsSettingItIsAnErrorThatGivesIt() {
        Engine engine = Engine.autoDetecting().with("galilean.expected.disabled", "try");
        String remedy = DEACTIVATE + "=org.junit.*DisabledCondition";
        engine.throughLauncher(Enabled.class).assertRefused("galilean.expected.disabled=try", remedy);
        assertThatThrownBy(() -> engine.throughLauncher(Outer.class)).hasMessageContaining(remedy);
    }

    @Test
    void aBadValueAndTheModeOffAreRefused() {
        Engine.autoDetecting()
                .with("galilean.expected.disabled", "true")
                .throughLauncher(Enabled.class)
                .assertRefused("skip, try");
        trying(file.engine("off")).throughLauncher(Enabled.class).assertRefused("mode off");
    }

    @Test
    void itNeverDoesNothingSilently() {
        assertThat(trying(Engine.autoDetecting())
                        .with("galilean.expected.summary", false)
                        .throughLauncher(Enabled.class)
                        .output())
                .contains("No @Disabled test");
        assertThat(trying(Engine.plain()).throughLauncher(Enabled.class).output())
                .contains("No @Disabled test");
    }

    @Test
    void theLineOfATestThatIsTriedIsNotStale() {
        file.write("Mixed#fix*", "Mixed#gon*");

        assertThat(file.shortened(trying(file.engine("strict"))
                        .throughLauncher(Mixed.class)
                        .output()))
                .contains("Mixed#gon*")
                .doesNotContain("Mixed#fix*");
    }
}
