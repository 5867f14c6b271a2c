package dev.galilean.details.difference;

import static java.util.Objects.requireNonNull;

import dev.galilean.details.values.InertCopy;
import dev.galilean.details.values.ValueText;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.reflect.LibraryObject;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.MultipleFailuresError;

/**
 * The two values that a failed assertion has compared.
 *
 * @param arePrinted whether only their texts are known
 */
public record ComparedPair(
        @Nullable Object expected, @Nullable Object actual, boolean arePrinted) {
    private static final int MOST_OBJECTS = 200_000;
    private static final int LONGEST_PLAIN = 40;
    private static final Pattern IDENTITY_HASH = Pattern.compile("\\w@\\p{XDigit}{5,8}\\b");
    private static final int LONGEST_TEXT = 32_000_000;

    /** Nothing if the failure is of no comparison for equality. Takes the two that the agent has seen, if it has. */
    public static Optional<ComparedPair> of(Throwable thrown, List<@Nullable Object> seen) {
        String message = Objects.toString(Throwables.message(thrown), "");
        if (!(thrown instanceof AssertionError)
                || thrown instanceof MultipleFailuresError
                || message.length() > LONGEST_TEXT) {
            return Optional.empty();
        } else if (seen.size() == 2) {
            return Optional.of(new ComparedPair(seen.get(0), seen.get(1), false));
        } else if (thrown instanceof AssertionFailedError failed
                && failed.isExpectedDefined()
                && failed.isActualDefined()) {
            Object expected = failed.getExpected().getEphemeralValue();
            Object actual = failed.getActual().getEphemeralValue();
            boolean isOfJUnit = thrown.getClass() == AssertionFailedError.class && message.contains("but was: <");
            // The other libraries hand over what they print, and Mockito a call with its semicolon.
            return message.matches("(?s)(?:.*?==> )?expected: (?:same|not)\\b.*")
                    ? Optional.empty()
                    : Optional.of(
                            isOfJUnit || !(expected instanceof String one && actual instanceof String other)
                                    ? new ComparedPair(expected, actual, false)
                                    : new ComparedPair(
                                            one.replaceFirst("(?<=\\));$", ""),
                                            other.replaceFirst("(?<=\\));$", ""),
                                            true));
        } else if (Throwables.extendsNamed(thrown.getClass(), "org.junit.ComparisonFailure")) {
            LibraryObject failure = new LibraryObject(thrown);
            return Optional.of(new ComparedPair(
                    failure.call("getExpected").value(),
                    failure.call("getActual").value(),
                    false));
        }
        // JUnit 4 and Spring, and Hamcrest's two ways
        return between(message, "expected:<", "> but was:<", ">")
                .or(() -> between(message, "Expected: is ", "\n     but: was ", ""))
                .or(() -> between(message, "Expected: ", "\n     but: was ", ""));
    }

    /** The lines that say where they differ; empty if that is plain to see in the failure's message, or cannot be told. */
    public String difference(Secrets secrets, String message) {
        InertCopy copier = new InertCopy(MOST_OBJECTS);
        Object one = arePrinted ? read((String) requireNonNull(expected)) : copier.of(expected);
        Object other = arePrinted ? read((String) requireNonNull(actual)) : copier.of(actual);
        Differences found = new Differences(secrets);
        if (one == null || other == null) {
            return "";
        } else if (one.equals(other)) {
            return copier.isWhole()
                            && one instanceof InertCopy.Fields fields
                            && !arePrinted
                            && !hasEquals(requireNonNull(expected))
                    ? "none in their fields, but " + fields.type() + " has no equals method"
                    : "";
        }
        boolean areTexts = one instanceof String && other instanceof String;
        if (!areTexts
                && (!isComposite(one)
                        || !isComposite(other)
                        || one.getClass().isRecord() != other.getClass().isRecord())) {
            return "";
        }
        ValueText whole = new ValueText(secrets, 2 * LONGEST_PLAIN);
        if (!IDENTITY_HASH.matcher(PlainText.start(message, 1000)).find()
                && TextDifference.isPlainToSee(
                        areTexts ? (String) one : whole.render("", () -> one),
                        areTexts ? (String) other : whole.render("", () -> other))) {
            return "";
        }
        new ValueDifference(found, "", false, false).compare(one, other);
        return found
                + (copier.isWhole() || found.count() == 0 ? "" : "\nThey are too large to be compared to their ends.");
    }

    private static boolean isComposite(Object copy) {
        return copy instanceof Collection<?> || copy instanceof Map<?, ?> || copy instanceof InertCopy.Fields;
    }

    private static boolean hasEquals(Object value) {
        return Stream.of(value.getClass().getMethods())
                .anyMatch(method -> method.getName().equals("equals") && method.getDeclaringClass() != Object.class);
    }

    private static Object read(String printed) {
        return JsonValue.of(printed) instanceof Map<?, ?> ? printed : PrintedValue.of(printed);
    }

    private static Optional<ComparedPair> between(String message, String start, String middle, String end) {
        int first = message.indexOf(start);
        int second = first < 0 ? -1 : message.replace("\r\n", " \n").indexOf(middle, first + start.length());
        if (second < 0 || !message.substring(second + middle.length()).endsWith(end)) {
            return Optional.empty();
        }
        String expected = message.substring(first + start.length(), second);
        String actual = message.substring(second + middle.length(), message.length() - end.length());
        return !end.isEmpty()
                ? Optional.of(new ComparedPair(expected, actual, true))
                : Optional.of(new ComparedPair(ofHamcrest(expected.strip()), ofHamcrest(actual), true))
                        .filter(unused -> expected.matches("(?s)[\"<\\[].*"));
    }

    /** It escapes a text as Java does, and puts angle brackets around any other value. */
    private static String ofHamcrest(String described) {
        if (described.length() > 1 && described.startsWith("<") && described.endsWith(">")) {
            return described.substring(1, described.length() - 1);
        }
        return JsonValue.of("[" + described + "]") instanceof List<?> list
                        && list.size() == 1
                        && list.get(0) instanceof String text
                ? '"' + text + '"'
                : described;
    }
}
