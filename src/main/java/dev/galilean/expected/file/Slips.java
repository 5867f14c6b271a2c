package dev.galilean.expected.file;

import dev.galilean.internal.text.PlainText;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Knows what people write by mistake, and what they meant. */
final class Slips {
    // a.T.m() from an IDE or Surefire, a.T::m, T > m() from Gradle, and m(a.T) from JUnit 4
    private static final Pattern PASTED = Pattern.compile(
            "\\s*+(?:(?<class>[\\w.$]{1,1000})(?:\\.|::| > )(?<method>[a-z_][\\w$]*+)(?<types>\\([\\w.$,\\[\\] ]*+\\))?(?<case>\\[\\d++])?(?::\\d++)?"
                    + "|(?<first>\\w++)\\((?<last>\\w++\\.[\\w.$]++)\\))(?=\\s|$)");
    private static final Pattern OPTION = Pattern.compile(
            "(?i)(?:^|\\s)((?:until=\\d|on=|throws=|message=|cause=|cause-message=|at=)\\S*)|^\\S*\\d\\S* (flaky|skip|passes|exact|verbatim)$");

    private Slips() {}

    /** The selector for the test that a line starts with in another tool's notation. */
    static Optional<String> pastedSelector(String line) {
        Matcher pasted = PASTED.matcher(line);
        if (!pasted.lookingAt()) {
            return Optional.empty();
        }
        String types = Objects.toString(pasted.group("types"), "");
        return Optional.of(
                pasted.group("first") != null
                        ? pasted.group("last") + "#" + pasted.group("first")
                        : withNestedClasses(pasted.group("class")) + "#" + pasted.group("method")
                                + (types.equals("()") ? "" : types) + Objects.toString(pasted.group("case"), ""));
    }

    /** What a line can be read as, but hardly means. */
    static Optional<String> doubtAbout(Entry line) {
        if (!line.on().isEmpty() && !Environment.canMeet(line.on())) {
            return Optional.of(
                    "on=" + String.join(",", line.on())
                            + " never holds: a run must have all of the tags, and has one system, one processor and one JDK, 17 or later. For either of two tags, write a line for each.");
        }
        String reason = line.reason();
        Matcher option = reason.contains("=") || reason.indexOf(' ') == reason.lastIndexOf(' ')
                ? OPTION.matcher(PlainText.start(reason, 1000))
                : null;
        return option != null && option.find()
                ? Optional.of(Objects.toString(option.group(1), option.group(2))
                        + " has no effect, since all after -- is the reason. Put it before the --.")
                : Optional.empty();
    }

    private static String withNestedClasses(String name) {
        Matcher outermost = Pattern.compile("(?:^|\\.)\\p{Lu}").matcher(name);
        return outermost.find()
                ? name.substring(0, outermost.end())
                        + name.substring(outermost.end()).replace('.', '$')
                : name;
    }
}
