package dev.galilean.setup;

import static dev.galilean.testkit.Calls.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.Phase;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.Results;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.converter.ConvertWith;
import org.junit.jupiter.params.converter.JavaTimeConversionPattern;
import org.junit.jupiter.params.converter.SimpleArgumentConverter;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

class FromRowTest {
    @Retention(RetentionPolicy.RUNTIME)
    @FromRow(0)
    @interface Dialect {}

    static class Everywhere {
        @BeforeEach
        void before(@Dialect String dialect) {
            log("before " + dialect);
        }

        @BeforeEach
        @OnlyFor(when = "isPostgres")
        void extension() {
            log("only for pg");
        }

        boolean isPostgres(TestInfo test, @FromRow(0) String dialect) {
            return dialect.equals("pg");
        }

        boolean isOld(@FromRow(1) int version) {
            return version < 2;
        }

        void step(@FromRow(1) int version, TestReporter ofJupiter) {
            log("step " + (version + 1));
        }

        @OnFailure
        void hook(@FromRow(1) Optional<Long> version) {
            log("hook " + version);
        }

        @AfterEach
        void after(@FromRow(1) String version) {
            log("after " + version);
        }

        @ParameterizedTest
        @CsvSource({"h2, 1", "pg, 16"})
        @WithSetup("step")
        @ExpectedFailure(when = "isOld")
        void test(String dialect, int version) {
            fail();
        }
    }

    @Test
    void reachesLifecycleMethodsStepsHooksAndConditions() {
        assumeRows();

        assertThat(Engine.run(Everywhere.class)
                        .assertOutcomes("test[1] aborted", "test[2] failed")
                        .calls())
                .containsExactlyInAnyOrder(
                        "before h2",
                        "step 2",
                        "after 1",
                        "before pg",
                        "only for pg",
                        "step 17",
                        "hook Optional[16]",
                        "after 16");
    }

    static class MarkedInSetup {
        @BeforeEach
        void before() {
            fail();
        }

        boolean isOld(@FromRow(0) int version) {
            return version < 2;
        }

        @ParameterizedTest
        @ValueSource(ints = {1, 2})
        @ExpectedFailure(when = "isOld", phases = Phase.SETUP)
        void test(int version) {}
    }

    @Test
    void letsAMarkOnSetupDependOnTheRow() {
        assumeRows();

        Engine.run(MarkedInSetup.class).assertOutcomes("test[1] aborted", "test[2] failed");
    }

    static final class Doubling extends SimpleArgumentConverter {
        @Override
        protected Object convert(Object source, Class<?> targetType) {
            return targetType.getSimpleName() + " " + source + source;
        }
    }

    static class Converted {
        static Stream<Arguments> rows() {
            return Stream.of(Arguments.of(Named.of("a name", 5), "SECONDS", null, "24.12.2026", "x"));
        }

        @BeforeEach
        void before(
                @FromRow(0) long widened,
                @FromRow(0) Number named,
                @FromRow(1) TimeUnit implicit,
                @FromRow(2) String isNull,
                @FromRow(2) Optional<String> empty) {
            log(Arrays.asList(widened, named, implicit, isNull, empty));
        }

        @AfterEach
        void after(
                @FromRow(3) Optional<LocalDate> asForTheTest,
                @FromRow(3) String raw,
                @FromRow(4) @ConvertWith(Doubling.class) CharSequence own,
                @FromRow(5) Optional<String> beyond) {
            log(List.of(asForTheTest, raw, own, beyond));
        }

        @ParameterizedTest
        @MethodSource("rows")
        void test(
                int number,
                TimeUnit unit,
                String none,
                @JavaTimeConversionPattern("dd.MM.yyyy") LocalDate date,
                String letter) {}
    }

    @Test
    void convertsAsJUnitDoes() {
        assumeRows();

        Engine.run(Converted.class)
                .assertCalls(
                        "[5, 5, SECONDS, null, Optional.empty]",
                        "[Optional[2026-12-24], 24.12.2026, CharSequence xx, Optional.empty]");
    }

    static class Aggregated {
        @BeforeEach
        void before(@FromRow(1) int second) {
            log(second);
        }

        @ParameterizedTest
        @CsvSource("1, 2")
        void test(ArgumentsAccessor all) {}
    }

    @Test
    void hasTheArgumentsOfAnAggregator() {
        assumeRows();

        Engine.run(Aggregated.class).assertCalls("2");
    }

    @ParameterizedClass
    @ValueSource(strings = "01.02.2026")
    static class OfClass {
        @RegisterExtension
        static final ConditionalSetupExtension AGAIN = new ConditionalSetupExtension();

        @RegisterExtension
        static final ConditionalSetupExtension ONCE_MORE = new ConditionalSetupExtension();

        @Parameter
        @JavaTimeConversionPattern("dd.MM.yyyy")
        LocalDate day;

        @BeforeEach
        void before(@FromRow(0) LocalDate date) {
            log(date);
        }

        @Test
        void plain(@FromRow(0) String raw) {
            log(raw);
        }

        @ParameterizedTest
        @ValueSource(strings = "1999-09-09")
        void row(LocalDate own) {}

        @Nested
        @TestInstance(TestInstance.Lifecycle.PER_CLASS)
        class Inner {
            @BeforeAll
            void once(@FromRow(0) LocalDate date) {
                log("once " + date);
            }

            @Test
            void nested() {}
        }
    }

    @Test
    void takesTheRunningCasesRowElseTheClasses() {
        assumeRows();

        Engine.run(OfClass.class)
                .assertCalls("2026-02-01", "01.02.2026", "1999-09-09", "once 2026-02-01", "2026-02-01");
    }

    @ParameterizedClass
    @ValueSource(ints = 7)
    static class RegisteredOnce {
        @Parameter
        int number;

        @Nested
        @TestInstance(TestInstance.Lifecycle.PER_CLASS)
        class Inner {
            @BeforeAll
            void once(@FromRow(0) int row) {
                log(row);
            }

            @Test
            void nested() {}
        }
    }

    @Test
    void theClassesRowNeedsNoOtherRegistration() {
        assumeRows();

        Engine.run(RegisteredOnce.class).assertCalls("7");
    }

    static class WithoutRows {
        @BeforeEach
        void before(@FromRow(0) Optional<String> dialect) {
            log(dialect);
        }

        @Test
        void optional() {}

        @Test
        void required(@FromRow(0) int number) {}

        @Test
        void negative(@FromRow(-1) Optional<String> value) {}
    }

    @Test
    void aTestWithoutARowGivesAnEmptyOptionalOrAnError() {
        Results results =
                Engine.run(WithoutRows.class).assertOutcomes("optional passed", "required failed", "negative failed");

        assertThat(results.calls()).containsOnly("Optional.empty");
        assertThat(results.thrown("required"))
                .isInstanceOf(ExtensionConfigurationException.class)
                .hasMessageContainingAll(
                        "@FromRow(0) on a parameter of WithoutRows.required(int)",
                        "does not run with a row",
                        "Optional<Integer>");
        assertThat(results.thrown("negative")).hasMessageContaining("Count the arguments from 0");
    }

    static class Misused {
        void second(@FromRow(1) String value) {}

        void number(@FromRow(0) int value) {}

        void optional(@FromRow(0) @ConvertWith(Doubling.class) Optional<String> value) {}

        boolean mixed(String leading, @FromRow(0) String value) {
            return true;
        }

        @ParameterizedTest
        @CsvSource("a, b")
        @WithSetup("second")
        void dropped(String first) {}

        @ParameterizedTest
        @ValueSource(strings = "a")
        @WithSetup("number")
        @ExpectedFailure(phases = Phase.SETUP)
        void text(String value) {}

        @ParameterizedTest
        @NullSource
        @WithSetup("number")
        void isNull(String value) {}

        @ParameterizedTest
        @ValueSource(strings = "a")
        @WithSetup("optional")
        void converter(String value) {}

        @ParameterizedTest
        @CsvSource("a, b")
        @ExpectedFailure(when = "mixed")
        void condition(String first, String second) {}
    }

    @Test
    void misuseSaysWhatIsWrong() {
        assumeRows();
        Results results = Engine.run(Misused.class);

        assertThat(results.count("failed")).isEqualTo(5);
        assertThat(results.thrown("dropped[1]"))
                .hasMessageContainingAll("has 1 argument, counted from 0", "JUnit drops", "Optional<String>");
        assertThat(results.thrown("text[1]"))
                .hasMessageContaining("cannot be converted to int")
                .hasStackTraceContaining("\"a\"");
        assertThat(results.thrown("isNull[1]"))
                .hasMessageContaining("cannot be converted to int")
                .hasRootCauseMessage("null is no int");
        assertThat(results.thrown("converter[1]")).hasMessageContaining("Put the converter on the test's parameter");
        assertThat(results.thrown("condition[1]")).hasMessageContaining("apart from @FromRow parameters");
    }

    static class Small {
        @BeforeEach
        void before(@FromRow(0) Optional<String> dialect) {
            log("ran");
        }

        @ParameterizedTest
        @ValueSource(strings = "h2")
        void test(String dialect) {}
    }

    @Test
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void failsOnAJUnitThatIsTooOld() {
        assertThat(new Fork()
                        .onPlatform("1.10.5")
                        .with(ForkedSuite.WITHOUT_TAG, "none")
                        .suite(Small.class)
                        .output())
                .contains("test[1] failed", "Upgrade to JUnit 5.13 or later");
    }

    static class OnlyOptional {
        @Test
        void test(@FromRow(0) Optional<String> dialect) {
            assertThat(dialect).isEmpty();
        }
    }

    @Test
    @Tag(Fork.TAG)
    void needsNoJarOfParameterizedTests() {
        assertThat(new Fork()
                        .classPath(entries -> entries.filter(entry -> !entry.contains("junit-jupiter-params")))
                        .suite(OnlyOptional.class)
                        .outcomes())
                .containsExactly("test passed");
    }

    private static void assumeRows() {
        JUnitLine.assumeNewerThanOldest("ParameterInfo");
    }
}
