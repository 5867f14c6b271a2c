package dev.galilean.details;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FailedSourceTest {
    private static final String FILE = "dev/galilean/details/FailedSourceTest.java";

    @TempDir
    Path module;

    abstract static class Base {
        void assertSmall(int amount) {
            assertTrue(amount < 10);
        }
    }

    @FailureDetails
    static class Cart extends Base {
        private final List<String> cart = List.of("tea");

        @Test
        void plain() {
            assertTrue(cart.isEmpty());
        }

        @Test
        void helper() {
            assertSmall(12);
        }

        @Test
        void lambda() {
            cart.forEach(item -> {
                assertEquals("milk", item);
            });
        }

        @Test
        void parts() {
            assertAll(
                    () -> assertEquals(2, cart.size()),
                    () -> assertEquals("tea", cart.get(0), "the first item of the cart is the one that was added"),
                    () -> assertSmall(11));
        }

        @Test
        void secret() {
            assertTrue("password=hunter2".isEmpty());
        }
    }

    private static List<String> source(Results results, String test) {
        return Stream.of(results.thrown(test).getSuppressed())
                .map(Throwable::toString)
                .filter(text -> text.startsWith("Failure details"))
                .flatMap(text -> text.lines().skip(1))
                .map(line -> line.strip().replaceAll("FailedSourceTest.java:\\d+", "HERE"))
                .toList();
    }

    @Test
    void itShowsTheStatementOfTheTestAndThatOfItsHelper() {
        Results results = Engine.run(Cart.class);

        assertThat(source(results, "plain")).containsExactly("source : HERE  assertTrue(cart.isEmpty());");
        assertThat(source(results, "helper"))
                .containsExactly("source :", "HERE  assertSmall(12);", "HERE  assertTrue(amount < 10);");
        assertThat(source(results, "lambda")).containsExactly("source : HERE  assertEquals(\"milk\", item);");
        assertThat(source(results, "secret"))
                .singleElement()
                .asString()
                .contains("password=***")
                .doesNotContain("hunter2");
    }

    @Test
    void eachPartOfAnAssertAllHasItsOwn() {
        Results results = Engine.run(Cart.class);
        assumeTrue(
                results.trace("parts").contains("lambda$parts"),
                "JUnit 6.1 takes the lambdas out of the parts' stack traces");

        assertThat(source(results, "parts"))
                .containsExactly(
                        "failure 1: AssertionFailedError",
                        "source : HERE  () -> assertEquals(2, cart.size()),",
                        "failure 2: AssertionFailedError",
                        "source :",
                        "HERE  () -> assertSmall(11));",
                        "HERE  assertTrue(amount < 10);");
    }

    private Path copyTo(String folder) throws IOException {
        Path copy = module.resolve(folder).resolve(FILE);
        Files.createDirectories(copy.getParent());
        return Files.setLastModifiedTime(
                Files.copy(Path.of("src/test/java", FILE), copy), java.nio.file.attribute.FileTime.fromMillis(0));
    }

    private List<String> sourceInModule() {
        return source(Engine.plain().in(module).throughLauncher(Cart.class), "plain");
    }

    @ParameterizedTest
    @ValueSource(strings = {"src/integrationTest/java", "test", "src", "."})
    void itIsFoundInTheUsualFolders(String folder) throws IOException {
        assertThat(sourceInModule()).isEmpty();
        copyTo(folder);
        assertThat(sourceInModule()).hasSize(1);
    }

    @Test
    void aSourceThatMayBeWrongIsLeftOut() throws IOException {
        Path copy = copyTo("src/test/java");
        assertThat(copy.toFile().setLastModified(System.currentTimeMillis() + 60_000))
                .isTrue();
        assertThat(sourceInModule()).as("newer than its class").isEmpty();

        Files.writeString(copy, Files.readString(copy).replaceFirst("package dev", "package other"));
        assertThat(copy.toFile().setLastModified(1000)).isTrue();
        assertThat(sourceInModule()).as("of another package").isEmpty();

        Files.delete(copy);
        copyTo("src/test/java");
        copyTo("src/test/java21");
        assertThat(sourceInModule()).as("one of two").isEmpty();
    }

    @Test
    void itChangesNeitherWhatIsRecordedNorTheGroups() {
        ListFile file = new ListFile(module, getClass());
        List<Object> seen = new ArrayList<>();
        for (boolean enabled : List.of(true, false)) {
            file.write();
            String summary = file.engine("record")
                    .with("galilean.details.enabled", enabled)
                    .with("galilean.details.in-message", enabled)
                    .throughLauncher(Cart.class)
                    .output();
            seen.add(List.of(summary, file.exactLines()));
        }

        assertThat(file.exactLines()).hasSizeGreaterThan(4);
        assertThat(seen.get(0)).isEqualTo(seen.get(1));
    }

    @Test
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void theConsoleLauncherShowsItToo() {
        assertThat(new Fork()
                        .lean()
                        .onPlatform("6.1.3")
                        .main(
                                "org.junit.platform.console.ConsoleLauncher",
                                "execute",
                                "-m",
                                Cart.class.getName() + "#plain")
                        .output())
                .containsPattern("source : FailedSourceTest.java:\\d+  assertTrue\\(cart.isEmpty\\(\\)\\);");
    }

    @FailureDetails
    static class Green {
        @Test
        void passes() {}
    }

    @ParameterizedTest
    @ValueSource(classes = {Green.class, Cart.class})
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void aSourceFileIsReadOnlyAfterAFailure(Class<?> fixture) throws IOException {
        Path recording = module.resolve("reads.jfr");
        new Fork()
                .lean()
                .option(
                        "-XX:StartFlightRecording:settings=none,+jdk.FileRead#enabled=true,+jdk.FileRead#threshold=0ms,filename="
                                + recording)
                .suite(fixture);

        assertThat(RecordingFile.readAllEvents(recording).stream()
                        .map(read -> read.getString("path"))
                        .filter(path -> path != null && path.endsWith(".java"))
                        .map(path -> new File(path).getName())
                        .distinct())
                .isEqualTo(fixture == Green.class ? List.of() : List.of("FailedSourceTest.java"));
    }

    static class Wrapping extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Wrapping(SQLException cause) {
            super("could not run: select born from pet", cause);
        }

        public String getState() {
            return "42S22";
        }
    }

    @FailureDetails
    static class Repeats {
        @Test
        void test() {
            throw new Wrapping(new SQLException("no column", "42S22", 7));
        }
    }

    @Test
    void noValueIsShownTwice() {
        assertThat(Engine.run(Repeats.class).details("test"))
                .containsExactly("state : 42S22", "caused by SQLException", "vendor code : 7");
    }
}
