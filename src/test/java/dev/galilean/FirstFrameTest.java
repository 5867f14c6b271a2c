package dev.galilean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.fields.ExpectCollected;
import dev.galilean.setup.WithSetup;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.WayIn;
import dev.galilean.thrown.ExpectedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Gradle's console and IDEs point at the first frame of an error, so that of our own errors is the user's test. */
class FirstFrameTest {
    abstract static class Inherited {
        @Test
        @ExpectedFailure
        void passes() {}
    }

    static class Errors extends Inherited {
        @Test
        @ExpectedException(IOException.class)
        void throwsNothing() {}

        @Test
        @WithSetup("missing")
        void misuses() {}

        @TestFactory
        @ExpectedFailure
        DynamicTest makes() {
            return dynamicTest("a", () -> {});
        }
    }

    static class Leaks {
        static Object kept;

        @ExpectCollected
        Object session = new Object();

        @Test
        void leaks() {
            kept = session;
        }
    }

    static class Listed {
        @Test
        void passes() {}
    }

    @Test
    void anErrorOfAnAnnotationStartsAtItsTest() {
        Results results = Engine.launch(Errors.class);
        assertStartsAt(results.thrown("passes"), Inherited.class, "passes");
        assertStartsAt(results.thrown("throwsNothing"), Errors.class, "throwsNothing");
        assertStartsAt(results.thrown("misuses"), Errors.class, "misuses");
        assertStartsAt(results.thrown("makes[1]"), Errors.class, "makes");
        assertStartsAt(
                Engine.plain()
                        .with("galilean.fields.max-dump", 0)
                        .throughLauncher(Leaks.class)
                        .thrown(),
                Leaks.class,
                "leaks");
    }

    @ParameterizedTest
    @EnumSource
    void anErrorOfTheFileStartsAtItsTest(WayIn way, @TempDir Path folder) {
        ListFile file = new ListFile(folder, FirstFrameTest.class);
        file.write("Listed#passes");
        assertStartsAt(way.engine(file, "strict").throughLauncher(Listed.class).thrown(), Listed.class, "passes");
        assertStartsAt(way.engine(file, "recrod").throughLauncher(Listed.class).thrown(), Listed.class, "passes");
    }

    private static void assertStartsAt(Throwable error, Class<?> type, String method) {
        assertThat(error.getStackTrace()[0].toString())
                .matches(Pattern.quote(type.getName() + "." + method) + "\\(FirstFrameTest\\.java:\\d+\\)");
    }
}
