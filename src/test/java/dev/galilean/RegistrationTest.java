package dev.galilean;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.launch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.details.Details;
import dev.galilean.details.FailureDetailsExtension;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.ExpectedFailureExtension;
import dev.galilean.expected.Fails;
import dev.galilean.expected.KnownIssues;
import dev.galilean.expected.UnexpectedPassError;
import dev.galilean.fields.FieldCleanupExtension;
import dev.galilean.fields.ReleaseFields;
import dev.galilean.setup.ConditionalSetupExtension;
import dev.galilean.setup.OnFailure;
import dev.galilean.setup.OnlyFor;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.Results;
import dev.galilean.thrown.ExpectedException;
import dev.galilean.thrown.ExpectedExceptionExtension;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Three ways in, one behaviour. */
class RegistrationTest {
    /** Uses each feature in a way that cannot register it. */
    abstract static class Everything {
        static final List<Everything> HELD = new ArrayList<>();

        String field = "x";

        @BeforeEach
        @OnlyFor(when = "isWanted")
        void setUp() {
            log("setUp");
        }

        @OnFailure
        void hook(Throwable failure) {
            log("hook");
        }

        @Test
        void described(Details details) {
            HELD.add(this);
            details.add("key", 1);
            fail("x");
        }

        @TestFactory
        DynamicTest dynamic() {
            return dynamicTest("x", () -> {
                throw new SQLException("x", "42");
            });
        }

        @Test
        void fixed(KnownIssues known) {
            known.expectFailure("x");
        }

        @Test
        void known(KnownIssues known) {
            known.expectFailure("x");
            fail("x");
        }

        @Test
        @ExpectedException(IOException.class)
        void thrown() throws IOException {
            throw new IOException();
        }

        boolean isWanted(TestInfo test) {
            log("asked");
            return test.getDisplayName().startsWith("known");
        }
    }

    @ExtendWith({
        ExpectedExceptionExtension.class,
        FieldCleanupExtension.class,
        FailureDetailsExtension.class,
        ConditionalSetupExtension.class,
        ExpectedFailureExtension.class
    })
    static class ByExtendWith extends Everything {}

    @Retention(RetentionPolicy.RUNTIME)
    @Galilean
    @Team
    @interface Company {}

    @Retention(RetentionPolicy.RUNTIME)
    @Company
    @interface Team {}

    @Team
    static class ByComposedAnnotation extends Everything {}

    static class ByServiceLoader extends Everything {}

    @Team
    static class EveryWay extends ByExtendWith {
        @RegisterExtension
        static final Extension DETAILS = new FailureDetailsExtension();

        @RegisterExtension
        static final Extension FIELDS = new FieldCleanupExtension();

        @RegisterExtension
        final Extension expected = new ExpectedFailureExtension();

        @RegisterExtension
        final Extension setup = new ConditionalSetupExtension();

        @RegisterExtension
        final Extension thrown = new ExpectedExceptionExtension();
    }

    @ParameterizedTest
    @ValueSource(classes = {ByExtendWith.class, ByComposedAnnotation.class, ByServiceLoader.class, EveryWay.class})
    void eachFeatureWorksAndActsOnce(Class<?> fixture) {
        Everything.HELD.clear();
        Results results = (fixture == ByServiceLoader.class || fixture == EveryWay.class
                        ? Engine.autoDetecting()
                        : Engine.plain())
                .with("galilean.fields.release", true)
                .execute(fixture)
                .assertOutcomes(
                        "described failed", "dynamic[1] failed", "fixed failed", "known aborted", "thrown passed")
                .assertCalls("asked", "hook", "asked", "hook", "asked", "asked", "setUp", "asked");
        assertThat(results.details("described")).containsExactly("key : 1");
        assertThat(results.details("dynamic[1]")).containsExactly("SQL state : 42");
        assertThat(results.thrown("fixed"))
                .isInstanceOf(UnexpectedPassError.class)
                .hasNoSuppressedExceptions();
        assertThat(Everything.HELD.get(0).field).isNull();
    }

    static class Untouched {
        String field = "x";

        @AfterEach
        void tearDown() {
            log(field);
        }

        @Test
        void passes() {}

        @Test
        void fails() {
            throw new IllegalStateException("x");
        }

        @Test
        void aborts() {
            assumeTrue(false);
        }

        @ParameterizedTest
        @ValueSource(ints = 1)
        void failsWithArguments(int n) {
            assertEquals(2, n);
        }

        @Test
        @Disabled
        void disabled() {}

        @TestFactory
        DynamicTest dynamic() {
            return dynamicTest("x", () -> fail("x"));
        }
    }

    @Test
    void autoDetectionAloneChangesNoResultAndPrintsNothing() {
        Results without = launch(Untouched.class);
        Results with = Engine.autoDetecting().throughLauncher(Untouched.class);
        assertThat(with.outcomes()).isEqualTo(without.outcomes());
        assertThat(with.calls()).isEqualTo(without.calls());
        assertThat(with.output()).isEmpty();
        for (String test : List.of("fails", "aborts", "failsWithArguments[1]", "dynamic[1]")) {
            assertThat(with.thrown(test)).hasToString(without.thrown(test).toString());
        }
    }

    static class Traced {
        @Test
        void plain() {
            assertAll(() -> assertEquals(1, 2));
        }

        @TestFactory
        DynamicTest dynamic() {
            return dynamicTest("x", () -> {
                throw new IllegalStateException(new IOException());
            });
        }

        @TestFactory
        DynamicTest factory() {
            throw new IllegalStateException();
        }

        @AfterAll
        static void stop() {
            fail("x");
        }

        @Nested
        class Unborn {
            Unborn() {
                fail("x");
            }

            @Test
            void test() {}
        }
    }

    @Test
    void noStackTraceShowsThePacksFrames() {
        Results with = Engine.autoDetecting().throughLauncher(Traced.class);
        assertThat(with.trace("plain").replaceAll("\tSuppressed: Failure details(\\R\t  .*)+\\R", ""))
                .isEqualTo(launch(Traced.class).trace("plain"));
        assertThat(Stream.of("dynamic[1]", "factory", "class", "Unborn.test").map(with::trace))
                .allMatch(trace -> trace.contains("Traced") && !trace.matches("(?s).*dev\\.galilean\\.[a-z].*"));
        assertThat(launch(ByExtendWith.class).trace("fixed")).doesNotContainPattern("at dev\\.galilean\\.[a-z]");
    }

    @Galilean
    @ReleaseFields
    @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
    static class Storing {
        @RepeatedTest(2)
        void test() {
            fail("x");
        }
    }

    @Test
    @Tag(Fork.TAG)
    void junitHasNoWarningAboutUs() {
        assertThat(new Fork().autoDetecting().suite(Storing.class).output())
                .contains("test[2] aborted")
                .doesNotContainIgnoringCase("warn");
    }

    @Test
    void theTestsRunOnTheJUnitThatTheBuildAskedFor() {
        assertThat(JUnitLine.version()).isEqualTo(System.getProperty("junit.version", "5.14.5"));
    }
}
