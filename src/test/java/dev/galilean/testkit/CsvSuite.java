package dev.galilean.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The part of Apache Commons CSV 1.14.1's own tests that serves as a large red suite.
 *
 * @param folder its working directory, from which the tests read their resources
 */
public record CsvSuite(Path folder, List<String> classes) {
    private static final String TESTS = "commons-csv-1.14.1-tests";
    private static final String LEFT_OUT = ".*(Performance|Benchmark|JiraCsv198Test|JiraCsv318Test|CSVPrinterTest).*";
    private static final String NEEDED =
            "(galilean|junit-(jupiter|platform-(commons|engine|launcher))|opentest4j|assertj-core|asm|java-diff-utils|gson|commons-(codec|lang3)|h2|mockito-core|byte-buddy|objenesis).*";

    public static CsvSuite in(Path folder) throws IOException {
        List<String> classes = new ArrayList<>();
        try (ZipFile jar = new ZipFile(Fork.otherJar(TESTS).toFile())) {
            for (ZipEntry entry : jar.stream()
                    .filter(each -> each.getName().startsWith("org/") && !each.isDirectory())
                    .toList()) {
                String name = entry.getName();
                if (name.endsWith("Test.class") && !name.matches(LEFT_OUT)) {
                    classes.add(name.replace(".class", "").replace('/', '.'));
                } else if (!name.endsWith(".class")) {
                    Path file = folder.resolve("src/test/resources").resolve(name);
                    Files.createDirectories(file.getParent());
                    Files.copy(jar.getInputStream(entry), file);
                }
            }
        }
        return new CsvSuite(folder, classes);
    }

    /** With this release of the library. Against 1.11.0, 635 tests fail and 138 pass. */
    public Fork fork(String release) {
        return new Fork()
                .in(folder)
                .classPath(entries -> Stream.concat(
                        entries.filter(entry -> !entry.endsWith(".jar")
                                || Path.of(entry).getFileName().toString().matches(NEEDED)),
                        Stream.of(
                                Fork.otherJar(TESTS).toString(),
                                Fork.otherJar("commons-io-2.20.0").toString(),
                                Fork.otherJar("commons-csv-" + release).toString())));
    }

    public Fork.Ended run(Fork fork) {
        return fork.main(ForkedSuite.class, classes.toArray(String[]::new));
    }
}
