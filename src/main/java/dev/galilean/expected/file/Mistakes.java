package dev.galilean.expected.file;

import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.PlainText;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Knows what people write by mistake, and what they meant. */
public final class Mistakes {
    // a.T.m() from an IDE or Surefire, a.T::m, T > m() from Gradle, and m(a.T) from JUnit 4
    private static final Pattern PASTED = Pattern.compile(
            "\\s*+(?:(?<class>[\\w.$]{1,1000})(?:\\.|::| > )(?<method>[a-z_][\\w$]*+)(?<types>\\([\\w.$,\\[\\] ]*+\\))?(?<case>\\[\\d++])?(?::\\d++)?"
                    + "|(?<first>\\w++)\\((?<last>\\w++\\.[\\w.$]++)\\))(?=\\s|$)");
    // Surefire's a.T#one+two
    private static final Pattern SEVERAL =
            Pattern.compile("\\s*+([\\w.$*]{1,1000}#)([\\w$*]++(?:\\+[\\w$*]++){1,100}+)(?=\\s|$)");
    // A pattern of Surefire's for files: **/org/acme/SlowTest.java, or **/slow/**
    private static final Pattern FILES = Pattern.compile(
            "\\s*+(?=[\\w$*]*+[/\\\\])(?<anywhere>\\*\\*[/\\\\])?(?<path>[\\w$*/\\\\]{1,1000}+)(?:\\.(?:java|class|kt|\\*))?(?<method>#[\\w$*]++)?(?=\\s|$)");
    private static final Pattern OPTION = Pattern.compile(
            "(?i)(?:^|\\s)(?=(until=\\d{4}-|on=[\\w!]|(?:throws|cause|server)=(?:\\w+\\.)*(?-i:[A-Z])|(?:cause-|server-)?message=\"|at=\\p{L}|times=\\d|from=[\\w.$]*?(?-i:[A-Z])[\\w$]*+\\.\\w))((\\S+?)=\\S*)");
    private static final Pattern SKIP = Pattern.compile("(?i)(?:(?!--).)*\\sskip\\b.*");

    private Mistakes() {}

    /** The selectors for the tests that a line starts with in another tool's notation; none if it does not. */
    static List<String> pastedSelectors(String line) {
        Matcher several = SEVERAL.matcher(line);
        Matcher pasted = PASTED.matcher(line);
        Matcher files = FILES.matcher(line);
        if (files.lookingAt()) {
            return List.of(classesIn(files.group("path"), files.group("anywhere") != null)
                    + Objects.toString(files.group("method"), ""));
        } else if (several.lookingAt()) {
            return Stream.of(several.group(2).split("\\+", -1))
                    .map(method -> several.group(1) + method)
                    .toList();
        } else if (!pasted.lookingAt()) {
            return List.of();
        }
        String types = Objects.toString(pasted.group("types"), "");
        return List.of(
                pasted.group("first") != null
                        ? pasted.group("last") + "#" + pasted.group("first")
                        : withNestedClasses(pasted.group("class")) + "#" + pasted.group("method")
                                + (types.equals("()") ? "" : types) + Objects.toString(pasted.group("case"), ""));
    }

    /** The fault of such a line. */
    static UnreadableFileException pasted(int line, List<String> meant) {
        return new UnreadableFileException(
                line,
                "the test is named as another tool prints it",
                (meant.size() == 1 ? "Write it as " : "Write a line for each of ") + String.join(" and ", meant)
                        + (meant.get(0).matches(".*[.*].*") ? "" : ", with the class's package in front") + ".");
    }

    /** What a broken line with the option {@code skip} is meant to keep from running, as far as that can be told. */
    static List<Line> skipsMeantBy(SavedText.SavedLine line) {
        List<String> pasted = pastedSelectors(line.text());
        List<String> meant = pasted.isEmpty() ? List.of(line.text().strip()) : pasted;
        try {
            return meant.stream()
                    .filter(unused ->
                            SKIP.matcher(PlainText.start(line.text(), 1000)).matches())
                    .flatMap(text -> selectorAtStart(new Cursor(text, line.number())).stream())
                    .map(selector -> Line.skipping(line.number(), selector))
                    .toList();
        } catch (UnreadableFileException noSelector) {
            return List.of();
        }
    }

    /** One that breaks off after a wildcard would name far more tests than were meant. */
    private static Optional<Selector> selectorAtStart(Cursor cursor) {
        Selector selector = SelectorParser.parse(cursor, false);
        return cursor.atEnd() || cursor.skipSpaces() || !selector.hasWildcard()
                ? Optional.of(selector)
                : Optional.empty();
    }

    /** A path that may stand in any folder needs a wildcard for that, unless it is there as it is. */
    private static String classesIn(String path, boolean isAnywhere) {
        String name = path.replaceAll("[/\\\\]", ".").replaceAll("\\*\\*\\.?\\*?", "*");
        String known = name.contains("*") ? Names.packageOf(name.substring(0, name.indexOf('*'))) : name;
        boolean exists = !known.isEmpty()
                && Settings.classLoader().getResource(known.replace('.', '/') + (known.equals(name) ? ".class" : ""))
                        != null;
        return isAnywhere && !exists && !name.startsWith("*") ? "*." + name : name;
    }

    /** What a line can be read as, but hardly means. */
    public static Optional<String> mistakeIn(Line line) {
        if (!line.on().isEmpty() && !Environment.canMeet(line.on())) {
            return Optional.of(
                    "on=" + String.join(",", line.on())
                            + " never holds: a run must have all of the tags, and has one system, one processor and one JDK, 17 or later. For either of two tags, write a line for each");
        }
        return misplacedOption(line)
                .map(option -> option
                        + " stands after --, where all is the reason. Put it before the --, or reword the reason");
    }

    /** An option in the reason that the line does not have, and that would make it cover less. */
    static Optional<String> misplacedOption(Line line) {
        if (!line.reason().contains("=")) {
            return Optional.empty();
        }
        FailurePattern expects = line.expects();
        return OPTION.matcher(PlainText.start(line.reason(), 1000))
                .results()
                .filter(option -> switch (option.group(3).toLowerCase(Locale.ROOT)) {
                    case "until" -> line.until() == null;
                    case "on" -> line.on().isEmpty();
                    case "times" -> !line.skip() && !line.passes() && expects.times() == 0;
                    default -> !line.skip() && !line.passes() && !expects.exact();
                })
                .map(option -> option.group(2))
                .findFirst();
    }

    private static String withNestedClasses(String name) {
        Matcher outermost = Pattern.compile("(?:^|\\.)\\p{Lu}").matcher(name);
        return outermost.find()
                ? name.substring(0, outermost.end())
                        + name.substring(outermost.end()).replace('.', '$')
                : name;
    }
}
