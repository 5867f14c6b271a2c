import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Ordinary failures with a path in them, as each system words them. */
class PathsTest {
    private static final boolean FIXED = Boolean.getBoolean("fixed");

    @Test
    void relative() throws IOException {
        Files.readString(Path.of("data", "new", "table.csv"));
    }

    @Test
    void absolute() throws IOException {
        Files.readString(Path.of("src", "utf8", "my rates.csv").toAbsolutePath());
    }

    @Test
    void inTheSystemsWords() throws IOException {
        new FileInputStream(new File("data", "rates.csv")).close();
    }

    @Test
    void temporaryFolder(@TempDir Path folder) throws IOException {
        Files.readString(folder.resolve("old orders").resolve("report.txt"));
    }

    @Test
    void temporaryFile() throws IOException {
        Path file = Files.createTempFile("cart", null);
        Files.delete(file);
        assertTrue(Files.exists(file), "no " + file);
    }

    @Test
    void share() {
        throw new IllegalStateException("cannot reach "
                + (File.separatorChar == '/'
                        ? "/mnt/shop/all rates/rates.csv"
                        : "\\\\nas\\shop\\all rates\\rates.csv"));
    }

    @Test
    void lineEnds() {
        assertEquals("a", "a" + System.lineSeparator() + "b");
    }

    static Stream<Object> paths() {
        return Stream.of(
                Path.of("new", "table"),
                Path.of("src", "utf8").toString(),
                Path.of("bin", "run.txt").toAbsolutePath(),
                "\u4ef7\u683c" + File.separator);
    }

    @ParameterizedTest
    @MethodSource("paths")
    void inAName(Object path) {
        assertTrue(FIXED && path.toString().endsWith(File.separator));
    }
}
