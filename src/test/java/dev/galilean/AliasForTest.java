package dev.galilean;

import static java.lang.annotation.RetentionPolicy.RUNTIME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.setup.FromSetup;
import dev.galilean.setup.WithSetup;
import dev.galilean.testkit.Calls;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import dev.galilean.thrown.ExpectedException;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A composed annotation passes its attributes on. */
class AliasForTest {
    @Retention(RUNTIME)
    @Repeatable(KnownBugs.class)
    @ExpectedFailure
    @interface KnownBug {
        @AliasFor(annotation = ExpectedFailure.class, attribute = "issue")
        String value() default "";

        @AliasFor(annotation = ExpectedFailure.class)
        String issue() default "";

        @AliasFor(annotation = ExpectedFailure.class)
        String until() default "";

        @AliasFor(annotation = ExpectedFailure.class, attribute = "exceptions")
        Class<? extends Throwable> type() default AssertionError.class;
    }

    @Retention(RUNTIME)
    @interface KnownBugs {
        KnownBug[] value();
    }

    @Retention(RUNTIME)
    @KnownBug("TAX")
    @interface TaxBug {
        @AliasFor(annotation = KnownBug.class, attribute = "until")
        String value();

        @AliasFor(annotation = ExpectedFailure.class)
        String message() default "";
    }

    @Retention(RUNTIME)
    @ExpectedFailure
    @interface SpringBug {
        @org.springframework.core.annotation.AliasFor(annotation = ExpectedFailure.class, value = "until")
        String value();

        @org.springframework.core.annotation.AliasFor(annotation = Tag.class, attribute = "value")
        String notOurs() default "";
    }

    @Retention(RUNTIME)
    @KnownBug(value = "A", type = ArithmeticException.class)
    @KnownBug(value = "B", type = IllegalStateException.class)
    @interface BothBugs {}

    static class Bugs {
        @Test
        @KnownBug("PET-77")
        void abortsWithItsIssue() {
            fail("x");
        }

        @Test
        @KnownBug(until = "2020-01-01")
        void failsAsExpired() {
            fail("x");
        }

        @Test
        @KnownBug("PET-78")
        void failsAsFixed() {}

        @Test
        @TaxBug("2020-01-01")
        void failsAsExpiredTwoLevelsDown() {
            fail("x");
        }

        @Test
        @TaxBug(value = "2999-01-01", message = "rate")
        void abortsForItsMessage() {
            fail("no rate");
        }

        @Test
        @TaxBug(value = "2999-01-01", message = "rate")
        void failsForAnotherMessage() {
            fail("no disk");
        }

        @Test
        @SpringBug("2020-01-01")
        void failsAsExpiredBySpring() {
            fail("x");
        }

        @Test
        @SpringBug("2999-01-01")
        void abortsBySpring() {
            fail("x");
        }

        @Test
        @KnownBug("A")
        @KnownBug(value = "B", type = IllegalStateException.class)
        void abortsByTheSecond() {
            throw new IllegalStateException();
        }

        @Test
        @BothBugs
        void abortsByTheSecondPart() {
            throw new IllegalStateException();
        }

        @Test
        @KnownBug(value = "A", issue = "B")
        void failsWithTwoValues() {
            fail("x");
        }
    }

    @Test
    void valuesReachTheAnnotationThroughAnyLevels() {
        Results results = Engine.launch(Bugs.class).assertAsNamed(11);

        assertThat(results.thrown("abortsWithItsIssue")).hasMessageContaining("PET-77");
        assertThat(results.thrown("abortsForItsMessage")).hasMessageContaining("TAX");
        assertThat(results.thrown("abortsByTheSecondPart")).hasMessageContaining("[B]");
        assertThat(results.thrown("failsWithTwoValues"))
                .hasMessageContaining("stands for the same attribute, and has another value");
    }

    @Test
    void messagesAndTheSummaryNameTheUsersAnnotation() {
        Results results = Engine.launch(Bugs.class);

        assertThat(results.thrown("failsAsFixed")).hasMessageContaining("remove @KnownBug on Bugs.failsAsFixed()");
        assertThat(results.notes("failsAsExpiredTwoLevelsDown"))
                .contains("@TaxBug on Bugs.failsAsExpiredTwoLevelsDown(): it expired after 2020-01-01");
        assertThat(results.output())
                .contains("(remove @KnownBug on Bugs.failsAsFixed())")
                .doesNotContain("@ExpectedFailure");
    }

    @Retention(RUNTIME)
    @WithSetup({})
    @interface Given {
        @AliasFor(annotation = WithSetup.class)
        String value();
    }

    @Retention(RUNTIME)
    @FromSetup
    @interface Made {
        @AliasFor(annotation = FromSetup.class, attribute = "value")
        String by();
    }

    @Retention(RUNTIME)
    @ExpectedException(Exception.class)
    @interface Throws {
        @AliasFor(annotation = ExpectedException.class)
        Class<? extends RuntimeException> value();
    }

    @Given("shop")
    static class OtherFeatures {
        void shop() {
            Calls.log("shop");
        }

        String name() {
            return "Ann";
        }

        @Test
        void passesWithAValue(@Made(by = "name") String value) {
            Calls.log(value);
        }

        @Test
        @Throws(ArithmeticException.class)
        void passesAsItThrows() {
            throw new ArithmeticException();
        }

        @Test
        @Throws(ArithmeticException.class)
        void failsAsItThrowsAnother() {
            throw new IllegalStateException();
        }
    }

    @Test
    void itWorksForAnyAnnotationOfOursOnClassesAndOnParameters() {
        Engine.run(OtherFeatures.class).assertAsNamed(3).assertCalls("shop", "shop", "shop", "Ann");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        @ExpectedFailure | ExpectedFailure.class) String untl() default ""                       | has no attribute untl | Did you mean "until"?
        @ExpectedFailure | ExpectedFailure.class) int until() default 0                          | its type is not that of until | Declare it as String
        @ExpectedFailure | ExpectedFailure.class) String[] until() default {}                    | its type is not that of until | Declare it as String
        @ExpectedFailure | ExpectedFailure.class) Class<?> cause() default String.class          | its type is not that of cause | Class<? extends Throwable>
        @Tag("x")        | ExpectedFailure.class) String until() default ""                      | @Mine does not have @ExpectedFailure | Put @ExpectedFailure on it
        @Tag("x")        | Tag.class) String value() default ""                                  | @Tag is no annotation of Galilean | only to its own
        """)
    void aWrongAliasFailsOnlyItsTestsEvenIfNothingElseRegistersGalilean(
            String parts, String alias, String cause, String remedy, @TempDir Path folder) throws Exception {
        try (URLClassLoader loader = Sources.compile(folder, Map.of("p", """
        @Retention(RetentionPolicy.RUNTIME) %s @interface Mine { @AliasFor(annotation = %s; }
        class Suite { @Test @Mine void fails() {} @Test void passes() {} }""".formatted(parts, alias)))) {
            assertThat(Engine.withOnlyTheDependency()
                            .throughLauncher(loader.loadClass("p.Suite"))
                            .assertAsNamed(2)
                            .thrown())
                    .hasMessageContainingAll("@AliasFor on Mine.", cause, remedy);
        }
    }

    @Retention(RUNTIME)
    @ExpectedFailure
    @interface Forgetful {
        String until();
    }

    static class WithoutAlias {
        @Test
        @Forgetful(until = "2020-01-01")
        void test() {
            fail("x");
        }
    }

    @Test
    void anAttributeThatLooksLikeAnAliasGetsAWarning() {
        assertThat(Engine.launch(WithoutAlias.class)
                        .assertOutcomes("test aborted")
                        .output())
                .contains(
                        "WARNING: The attribute until of @Forgetful does not reach @ExpectedFailure. To pass it on, put @AliasFor(annotation = ExpectedFailure.class) on it.");
    }
}
