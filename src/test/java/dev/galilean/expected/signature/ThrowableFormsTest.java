package dev.galilean.expected.signature;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Sources;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThrowableFormsTest {
    @TempDir
    Path folder;

    private static List<String> shapes(Throwable thrown) {
        return ThrowableForms.of(thrown).stream()
                .map(shape -> shape.type().replace("java.lang.", "") + ": " + shape.message())
                .toList();
    }

    @Test
    void aContextThatIsNotTriedAgainIsRecordedAsOneThatFailedToLoad() {
        String repeated =
                "ApplicationContext failure threshold (1) exceeded: skipping repeated attempt to load context for [B]";
        assertThat(shapes(new IllegalStateException(repeated)))
                .containsExactly(
                        "IllegalStateException: Failed to load ApplicationContext",
                        "IllegalStateException: Failed to load ApplicationContext for [B]",
                        "IllegalStateException: " + repeated);
        assertThat(shapes(new IllegalStateException("oops: Failed to load ApplicationContext for [A]")))
                .first()
                .isEqualTo("IllegalStateException: oops: Failed to load ApplicationContext");
        assertThat(shapes(new IllegalStateException("no ApplicationContext"))).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Index 5 out of bounds for length 3          | String index out of range: 5
            index -1, length 3                          | String index out of range: -1
            Range [2, 9) out of bounds for length 3     | begin 2, end 9, length 3
            start 2, end 9, length 3                    | begin 2, end 9, length 3
            Range [2, 2 + 9) out of bounds for length 3 | offset 2, count 9, length 3
            """)
    void aNewerJdksWordingOfAStringIndexIsRecordedAsThatOfJdk17(String newer, String older) {
        assertThat(shapes(new StringIndexOutOfBoundsException(newer)))
                .containsExactly(
                        "StringIndexOutOfBoundsException: " + older, "StringIndexOutOfBoundsException: " + newer);
        assertThat(shapes(new ArrayIndexOutOfBoundsException(newer))).hasSize(1);
    }

    @Test
    void onlyAClassThatCouldNotBeInitializedIsAlsoItsInitializersError() {
        assertThat(shapes(new NoClassDefFoundError("Could not initialize class a.B")))
                .contains("ExceptionInInitializerError: null");
        assertThat(List.of(
                        new NoClassDefFoundError("a/B"),
                        new NoClassDefFoundError(),
                        new LinkageError("Could not initialize class a.B")))
                .allMatch(thrown -> shapes(thrown).size() == 1);
    }

    @Test
    void aMockGoesByItsSuperclass() throws Exception {
        try (URLClassLoader loader =
                Sources.compile(folder, Map.of("p", "class Broken$MockitoMock$a1 extends Error {}"))) {
            assertThat(ThrowableText.lineage(loader.loadClass("p.Broken$MockitoMock$a1")))
                    .containsExactly("java.lang.Error", "java.lang.Throwable");
        }
    }

    @Test
    void aMessageMayStartWithTheRepeatOfItsCause() {
        assertThat(IncidentalText.mark("no file, so no price", List.of("no file"), false))
                .isEqualTo(MarkedText.STAR + ", so no price");
    }
}
