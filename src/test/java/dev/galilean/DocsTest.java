package dev.galilean;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.internal.junit.Settings;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs every Java example of the manual. A comment above each gives its result, such as
 * {@code <!-- 1 passed, 1 aborted -->}. An example without a class of its own is put into one.
 */
@Tag("structure")
class DocsTest {
    private static final Pattern EXAMPLE = Pattern.compile("(?:<!-- ([^\n]*) -->\n)?```java\n(.*?)```", Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\(([^)#:]*)(?:#([^)]+))?\\)");
    private static final Pattern TEST_CLASS = Pattern.compile("^class (\\w+Test)\\b", Pattern.MULTILINE);

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(Stream.of(Path.of("README.md")), docs.sorted()).toList();
        }
    }

    @TestFactory
    List<DynamicTest> everyExampleGivesTheResultThatItClaims(@TempDir Path folder) throws IOException {
        Map<String, String> sources = new LinkedHashMap<>();
        Map<String, String> claims = new HashMap<>();
        for (Path page : pages()) {
            Matcher example = EXAMPLE.matcher(Files.readString(page));
            while (example.find()) {
                String name = page.getFileName().toString().replaceAll("\\W", "_") + sources.size();
                String code = example.group(2).replaceAll("(?m)^import .*", "");
                String imports = example.group(2)
                        .lines()
                        .filter(line -> line.startsWith("import "))
                        .collect(joining("\n", "", "\n"));
                sources.put(
                        name,
                        imports + (TEST_CLASS.matcher(code).find() ? code : "class ExampleTest {\n" + code + "}"));
                claims.put(name, example.group(1));
            }
        }
        assertThat(sources).hasSizeGreaterThan(15);
        ClassLoader loader = Sources.compile(folder, sources);
        return sources.keySet().stream()
                .map(name -> dynamicTest(name, () -> {
                    Results results = Engine.withOnlyTheDependency()
                            .throughLauncher(loader.loadClass(name + "."
                                    + TEST_CLASS
                                            .matcher(sources.get(name))
                                            .results()
                                            .findFirst()
                                            .orElseThrow()
                                            .group(1)));
                    assertThat(Stream.of("passed", "aborted", "failed")
                                    .filter(status -> results.count(status) > 0)
                                    .map(status -> results.count(status) + " " + status)
                                    .collect(joining(", ")))
                            .as(results::toString)
                            .isEqualTo(claims.get(name));
                    assertThat(results.toString()).doesNotContain("MisuseException");
                }))
                .toList();
    }

    @Test
    void everyPageImportsWhatItsExamplesUse() throws IOException {
        List<String> types = Files.readAllLines(Path.of("src/test/resources/dev/galilean/public-surface.txt")).stream()
                .map(line -> line.substring(0, line.indexOf(':')))
                .distinct()
                .toList();
        for (Path page : pages()) {
            String code = EXAMPLE.matcher(Files.readString(page))
                    .results()
                    .map(example -> example.group(2))
                    .collect(joining());
            assertThat(types)
                    .as(page.toString())
                    .filteredOn(type -> code.matches("(?s).*[^.\\w]" + type.replaceFirst(".*\\.", "") + "\\b.*"))
                    .allMatch(type -> code.contains("import " + type + ";"));
        }
    }

    @Test
    void everyLinkLeadsToAFileOrAHeading() throws IOException {
        for (Path page : pages()) {
            Matcher link = LINK.matcher(Files.readString(page));
            while (link.find()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).exists();
                if (link.group(2) != null) {
                    assertThat(anchors(target))
                            .as("%s in %s", link.group(), page)
                            .contains(link.group(2));
                }
            }
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("^#+ |[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    @Test
    void everySettingIsInTheTable() throws IOException {
        assertThat(Files.readString(Path.of("docs/settings.md")))
                .contains(Settings.KEYS.stream().map(key -> "`" + key + "`").toList());
    }

    @Test
    void everyPageIsInTheReadme() throws IOException {
        assertThat(Files.readString(Path.of("README.md")))
                .contains(pages().stream()
                        .skip(1)
                        .map(page -> "(docs/" + page.getFileName() + ")")
                        .toList());
    }

    /** PowerShell splits an option at a dot unless it is quoted, and cmd knows neither single quotes nor comments. */
    @Test
    void everyCommandWorksInBashPowerShellAndCmd() throws IOException {
        List<String> commands = new ArrayList<>();
        for (Path page : pages()) {
            Pattern.compile("(?m)(?:^|`)((?:mvn|gradle) [^`\\n]*)")
                    .matcher(Files.readString(page))
                    .results()
                    .forEach(command -> commands.add(command.group(1)));
        }
        assertThat(commands)
                .isNotEmpty()
                .allSatisfy(command -> assertThat(command.replaceAll("\"[^\"$%]*\"", ""))
                        .doesNotContainPattern("['\"$%#,]| -\\S*\\."));
    }
}
