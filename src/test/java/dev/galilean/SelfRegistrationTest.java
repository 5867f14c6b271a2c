package dev.galilean;

import static dev.galilean.testkit.Calls.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.details.Details;
import dev.galilean.expected.KnownIssues;
import dev.galilean.expected.report.BuildSummary;
import dev.galilean.internal.junit.Settings;
import dev.galilean.setup.ConditionalSetupExtension;
import dev.galilean.setup.NotFor;
import dev.galilean.setup.OnFailure;
import dev.galilean.setup.OnlyFor;
import dev.galilean.testkit.Calls;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.WayIn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.suite.api.ConfigurationParameter;
import org.junit.platform.suite.api.SelectClasses;
import org.junit.platform.suite.api.Suite;

/** The dependency is enough: a feature is on if a run asks for it, and nothing else is. */
class SelfRegistrationTest {
    private static final String ENABLED = "junit.jupiter.extensions.autodetection.enabled";
    private static final String INCLUDE = "junit.jupiter.extensions.autodetection.include";

    @TempDir
    Path folder;

    private ListFile file;

    @BeforeEach
    void newFile() {
        file = new ListFile(folder, SelfRegistrationTest.class);
    }

    static class Conditional {
        @BeforeEach
        @OnlyFor(tests = "first")
        void setUp() {
            log("set up");
        }

        @Test
        void first() {}

        @Test
        void second() {}
    }

    static class Negated {
        @BeforeEach
        @NotFor(tests = "second")
        void setUp() {
            log("set up");
        }

        @Test
        void first() {}

        @Test
        void second() {}
    }

    static class InANestedClass {
        @Nested
        class Inner extends Conditional {}
    }

    @ParameterizedTest
    @ValueSource(classes = {Conditional.class, Negated.class, InANestedClass.class})
    void aConditionRegistersItsFeature(Class<?> fixture) {
        assertThat(Engine.withOnlyTheDependency()
                        .throughLauncher(fixture)
                        .assertCalls("set up")
                        .output())
                .isEmpty();
    }

    static class Hooked {
        @OnFailure
        void hook() {
            log("hook");
        }

        @Test
        void described(Details details) {
            details.add("key", 1);
            fail("x");
        }

        @Test
        void known(KnownIssues known) {
            known.expectFailure("x");
            fail("x");
        }
    }

    @Test
    void aHookAndParametersRegisterTheirFeatures() {
        Results results = Engine.withOnlyTheDependency()
                .throughLauncher(Hooked.class)
                .assertOutcomes("described failed", "known aborted")
                .assertCalls("hook");
        assertThat(results.details("described")).contains("key : 1");
    }

    static class Plain {
        static Plain latest;
        Object value = new Object();

        @Test
        void fails() throws SQLException {
            latest = this;
            Stream.of(ENABLED, INCLUDE)
                    .map(System::getProperty)
                    .filter(Objects::nonNull)
                    .forEach(Calls::log);
            throw new SQLException("x", "42");
        }
    }

    @Test
    void aRunThatAsksForNothingGetsNothing() {
        Results results =
                Engine.withOnlyTheDependency().throughLauncher(Plain.class).assertCalls();
        assertThat(results.thrown()).hasNoSuppressedExceptions();
        assertThat(results.output()).isEmpty();
    }

    @Test
    void aSettingRegistersItsFeatureAlone() {
        JUnitLine.assumeNewerThanOldest("filters on auto-detection");
        Results released = Engine.withOnlyTheDependency()
                .with("galilean.fields.release", true)
                .throughLauncher(Plain.class);
        assertThat(Plain.latest.value).isNull();
        assertThat(released.thrown()).hasNoSuppressedExceptions();
        assertThat(Engine.withOnlyTheDependency()
                        .with("galilean.details.enabled", true)
                        .throughLauncher(Plain.class)
                        .details("fails"))
                .contains("SQL state : 42");
    }

    public static class Four {
        @org.junit.Test
        public void looks() {
            Stream.of(ENABLED, INCLUDE)
                    .map(System::getProperty)
                    .filter(Objects::nonNull)
                    .forEach(Calls::log);
        }
    }

    @Suite
    @SelectClasses({Plain.class, Four.class})
    static class All {}

    @Suite
    @SelectClasses(Conditional.class)
    static class Others {}

    @Test
    void noTestOfAnyEngineOrSuiteSeesTheSettingsOfAutoDetection() {
        Results results = WayIn.ONLY_THE_DEPENDENCY
                .engine(file, "record")
                .throughLauncher(All.class, Others.class, Plain.class, Four.class)
                .assertCalls("set up");
        assertThat(results.count("aborted")).as(results::toString).isEqualTo(2);
        assertThat(file.selectors()).containsExactly("Plain#fails");
        assertThat(System.getProperties()).doesNotContainKeys(ENABLED, INCLUDE);
    }

    @Suite
    @SelectClasses(Plain.class)
    @ConfigurationParameter(key = "galilean.fields.release", value = "true")
    static class Releasing {}

    @Test
    void aSettingOfASuiteRegistersItsFeature() {
        Engine.withOnlyTheDependency().throughLauncher(Releasing.class);
        assertThat(Plain.latest.value).isNull();
    }

    @Suite
    @SelectClasses(Four.class)
    @ConfigurationParameter(key = "galilean", value = "off")
    static class WithoutTheFile {}

    @Test
    void theSettingsOfASuiteReachOtherEnginesToo() {
        file.write("Four#looks");
        WayIn.INTERCEPTOR
                .engine(file, "strict")
                .throughLauncher(WithoutTheFile.class)
                .assertOutcomes("looks passed");
    }

    @ParameterizedTest
    @CsvSource({"enabled, false, enabled is false", "include, com.acme.*, you have set"})
    void aValueThatTheUserHasGivenStandsAndTheRunIsRed(String key, String value, String why) {
        assertThat(Engine.withOnlyTheDependency()
                        .with("junit.jupiter.extensions.autodetection." + key, value)
                        .failingAtEnd()
                        .throughLauncher(Conditional.class)
                        .assertCalls()
                        .output())
                .contains("Galilean ERROR: @OnlyFor on Conditional.setUp(): its tests were left out", why);
    }

    static class PartlyRegistered extends Conditional {
        @Test
        @ExtendWith(ConditionalSetupExtension.class)
        void registers() {
            Calls.log("registers");
        }
    }

    static class RegisteredByAField extends Conditional {
        @RegisterExtension
        static Extension setup = new ConditionalSetupExtension();
    }

    @Test
    void aTestThatRegistersTheExtensionItselfIsNotLeftOut() {
        Engine.withOnlyTheDependency()
                .with(ENABLED, false)
                .failingAtEnd()
                .throughLauncher(PartlyRegistered.class)
                .assertOutcomes("registers passed")
                .assertCalls("registers");
        Engine.withOnlyTheDependency()
                .with(ENABLED, false)
                .throughLauncher(RegisteredByAField.class)
                .assertCalls("set up");
    }

    @Test
    void detailsThatCannotBeRegisteredAreAnErrorIfTheyWereAskedFor() {
        assertThat(Engine.withOnlyTheDependency()
                        .with(ENABLED, false)
                        .with("galilean.details.enabled", true)
                        .failingAtEnd()
                        .throughLauncher(Failing.class)
                        .output())
                .contains("Galilean ERROR: Setting galilean.details.enabled=true: it had no effect");
    }

    @Test
    void detailsThatABuildCannotRegisterAreAWarning(@TempDir Path results) throws IOException {
        Engine.withOnlyTheDependency()
                .with(ENABLED, false)
                .with(Settings.RESULTS_FOLDER, results)
                .throughLauncher(Failing.class);
        assertThat(BuildSummary.finish(results, List.of()))
                .contains("WARNING: A failure has no details", "enabled is false");
    }

    @Galilean
    static class FailingWithDetails extends Failing {}

    @Test
    void aFailureThatHasItsDetailsAllTheSameGetsNoWarning(@TempDir Path results) throws IOException {
        Engine.withOnlyTheDependency()
                .with(ENABLED, false)
                .with(Settings.RESULTS_FOLDER, results)
                .throughLauncher(FailingWithDetails.class);
        assertThat(BuildSummary.finish(results, List.of()))
                .contains("1 new failure")
                .doesNotContain("WARNING");
    }

    static class Failing {
        @Test
        void test() {
            fail("x");
        }
    }

    @Galilean
    static class Registered extends Conditional {}

    @Test
    void withoutAutoDetectionAClassThatRegistersGalileanIsGreen() {
        Engine.withOnlyTheDependency()
                .with(ENABLED, false)
                .throughLauncher(Registered.class)
                .assertCalls("set up");
    }

    static class Parked {
        @Test
        @Disabled
        void fails() {
            fail("x");
        }

        @Test
        @DisabledIfSystemProperty(named = "java.version", matches = ".*")
        void conditional() {}
    }

    @Test
    void tryingDisabledTestsNeedsNoOtherSetting() {
        Engine.withOnlyTheDependency()
                .with("galilean.expected.disabled", "try")
                .throughLauncher(Parked.class)
                .assertOutcomes("fails aborted", "conditional skipped");
        assertThat(System.getProperties()).doesNotContainKey("junit.jupiter.conditions.deactivate");
    }

    @Test
    void tryingDisabledTestsKeepsTheConditionsThatTheUserHasTurnedOff() {
        String key = "junit.jupiter.conditions.deactivate";
        System.setProperty(key, "*SystemPropertyCondition");
        try {
            Engine.withOnlyTheDependency()
                    .with("galilean.expected.disabled", "try")
                    .throughLauncher(Parked.class)
                    .assertOutcomes("fails aborted", "conditional passed");
            assertThat(System.getProperty(key)).isEqualTo("*SystemPropertyCondition");
        } finally {
            System.clearProperty(key);
        }
    }

    @ParameterizedTest
    @CsvSource({"galilean, galilean.expected.mode", "galilean.expected.mode, galilean"})
    void theModeOfTheCommandLineWinsUnderEitherKey(String onCommandLine, String inFile) {
        file.write("Plain#fails");
        System.setProperty(onCommandLine, "off");
        try {
            Engine.withOnlyTheDependency()
                    .with(inFile, "strict")
                    .with("galilean.expected.file", file.path())
                    .throughLauncher(Plain.class)
                    .assertOutcomes("fails failed");
        } finally {
            System.clearProperty(onCommandLine);
        }
    }

    @Test
    void aBadModeIsRefusedUnderTheKeyThatWasTyped() {
        assertThat(Engine.withOnlyTheDependency()
                        .with("galilean", "recrod")
                        .throughLauncher(Plain.class)
                        .thrown())
                .hasMessageContainingAll("Setting galilean=recrod", "\"record\"");
    }

    public static class OtherLibrary implements BeforeEachCallback {
        @Override
        public void beforeEach(ExtensionContext context) {
            System.out.println("the other library is on");
        }
    }

    private Fork.Ended console(String platform, boolean besideAnother, Class<?> fixture) throws IOException {
        Path services = Files.createDirectories(folder.resolve("other/META-INF/services"));
        Files.writeString(
                services.resolve(Extension.class.getName()), besideAnother ? OtherLibrary.class.getName() : "");
        Files.createDirectories(folder.resolve("src/test"));
        Fork fork = new Fork()
                .lean()
                .alsoOnClassPath(folder.resolve("other"))
                .in(folder)
                .with("galilean", "record");
        return fork.onPlatform(platform)
                .main(
                        "org.junit.platform.console.ConsoleLauncher",
                        "execute",
                        "--details=summary",
                        "-c",
                        fixture.getName(),
                        "-c",
                        Others.class.getName());
    }

    @ParameterizedTest
    @CsvSource({"1.10.5, false", "1.14.5, true", "6.1.3, true"})
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void theConsoleRecordsWithOnlyTheDependency(String platform, boolean besideAnother) throws IOException {
        Fork.Ended run = console(platform, besideAnother, Plain.class);
        assertThat(run.exitCode()).as(run.output()).isZero();
        assertThat(run.output()).contains("1 added").doesNotContain("the other library is on");
        assertThat(folder.resolve("src/test/resources/galilean-expected-failures.txt"))
                .content()
                .contains("Plain#fails");
    }

    @Test
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void aJUnitThatCannotFilterLeavesAnotherLibraryOffAndTheRunRed() throws IOException {
        Fork.Ended run = console("1.10.5", true, Four.class);
        assertThat(run.exitCode()).isNotZero();
        assertThat(run.output())
                .contains("would also turn on " + OtherLibrary.class.getName())
                .doesNotContain("the other library is on");
    }
}
