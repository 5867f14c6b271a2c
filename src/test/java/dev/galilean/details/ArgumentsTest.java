package dev.galilean.details;

import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.setup.FromTest;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.Results;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.converter.ConvertWith;
import org.junit.jupiter.params.converter.SimpleArgumentConverter;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsProvider;
import org.junit.jupiter.params.provider.ArgumentsSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** An argument that the display name does not show is taken for a named one only where it can be one. */
class ArgumentsTest {
    static class Length extends SimpleArgumentConverter {
        @Override
        protected Object convert(Object source, Class<?> type) {
            return source.toString().length();
        }
    }

    static class Logins implements ArgumentsProvider {
        @Override
        @SuppressWarnings("deprecation")
        public Stream<Arguments> provideArguments(ExtensionContext context) {
            return Stream.of(Arguments.of(Named.of("admin", "hunter2")));
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @interface Remark {}

    static class Mute {
        @Override
        public String toString() {
            throw new IllegalStateException("mute");
        }
    }

    @FailureDetails
    static class Rows {
        static Stream<String> words() {
            return Stream.of("word");
        }

        static Stream<Object> mutes() {
            return Stream.of(Named.of("quiet", new Mute()));
        }

        @ParameterizedTest
        @CsvSource("0x10")
        void implicitly(int number) {
            fail("x");
        }

        @ParameterizedTest
        @MethodSource("words")
        void converted(@ConvertWith(Length.class) int length) {
            fail("x");
        }

        @ParameterizedTest(name = "a row")
        @MethodSource("words")
        void ownName(String text) {
            fail("x");
        }

        @ParameterizedTest
        @ArgumentsSource(Logins.class)
        void provided(@Remark String login) {
            fail("x");
        }

        @ParameterizedTest
        @MethodSource("mutes")
        void mute(Mute mute) {
            fail("x");
        }

        @Test
        void noRow(@FromTest Optional<Remark> remark, @TempDir Path folder) {
            fail("x");
        }
    }

    @Test
    void showsWhatTheTestWasGivenUnlessItHasAName() {
        Results results = run(Rows.class);
        assertThat(Stream.of("implicitly", "converted", "ownName", "provided", "mute")
                        .flatMap(test -> results.details(test + "[1]").stream()))
                .containsExactly(
                        "arguments : [16]",
                        "arguments : [4]",
                        "arguments : [(not in the test's name)]",
                        "arguments : [(named admin)]",
                        "arguments : [(threw IllegalStateException: mute)]");
        assertThat(results.details("noRow")).isEmpty();
    }

    @FailureDetails
    static class FailingSetup {
        @BeforeEach
        void setUp() {
            fail("x");
        }

        @ParameterizedTest
        @CsvSource("ann, hunter2, more")
        void test(String user, String password, ArgumentsAccessor all) {}
    }

    @Test
    void masksByNameBeforeTheTestIsCalled() {
        JUnitLine.assumeNewerThanOldest("ParameterInfo");
        assertThat(run(FailingSetup.class).details("test[1]")).contains("arguments : [\"ann\", ***, \"more\"]");
    }
}
