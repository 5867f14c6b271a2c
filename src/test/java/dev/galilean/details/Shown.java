package dev.galilean.details;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Checks a suite in which a comment above each test says what its details show, and what they hide. Bars part the texts, and a run of
 * spaces counts as one: {@code // shows: a = 1 | b = 2 ; hides: c}.
 */
final class Shown {
    private static final Pattern TEST =
            Pattern.compile("// (?:shows: (.*?))?(?: ; )?(?:hides: (.*))?\n.*?(\\w+)\\([^()]*\\) (?:throws \\w+ )?\\{");

    private Shown() {}

    static void assertAsCommented(String source, Results results) {
        List<String> wrong = new ArrayList<>();
        List<MatchResult> tests = TEST.matcher(source).results().toList();
        assertThat(tests).hasSize((int) source.lines()
                .filter(line -> line.matches(" *// (shows|hides):.*"))
                .count());
        for (MatchResult test : tests) {
            String name = results.outcomes().stream()
                    .filter(each -> each.matches(test.group(3) + "(\\[\\d])? failed"))
                    .findFirst()
                    .orElse(test.group(3))
                    .split(" ", -1)[0];
            String details = results.notes(name).replaceAll("\\s+", " ");
            if (!texts(test.group(1)).allMatch(details::contains)
                    || texts(test.group(2)).anyMatch(details::contains)) {
                wrong.add(
                        "\n" + name + " " + test.group().lines().findFirst().orElseThrow() + "\n  but has: " + details);
            }
        }
        assertThat(wrong).isEmpty();
    }

    private static Stream<String> texts(String listed) {
        return Stream.ofNullable(listed).flatMap(all -> Stream.of(all.split(" \\| ", -1)));
    }
}
