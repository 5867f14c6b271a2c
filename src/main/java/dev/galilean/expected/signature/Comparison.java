package dev.galilean.expected.signature;

import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.reflect.LibraryObject;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;

/** Finds the values that a test has compared, in the words of JUnit, AssertJ, Hamcrest and Mockito. */
final class Comparison {
    // AssertJ starts a new line, after the description if there is one.
    private static final Pattern START = Pattern.compile(
            "\\A(?:\\[[^\\n]*] ?)?\\n|\\b[Ee]xpected(?::| <| (?:line|null|same|not same)\\b)|(?m:^Expecting\\b)|\\bActual: ");
    // What follows is an exception with its stack trace, and no value.
    private static final Pattern END = Pattern.compile(
            "Throwable that failed the check:|Expecting code not to raise a throwable|Expecting actual throwable to be");
    private static final String ITEM_OF_JSON = "(?:-?[\\d.]++|true|false|null|\\\\?\"[^\"]*+\")";
    private static final String ARRAY_OF_JSON = "\\[\\s*+" + ITEM_OF_JSON + ",\\s++" + ITEM_OF_JSON;
    private static final Pattern ACTUAL_JSON = Pattern.compile("but was: ?<" + ARRAY_OF_JSON);
    private static final Pattern QUOTED_JSON = Pattern.compile("\"" + ARRAY_OF_JSON);
    private static final Pattern FIRST_VALUE =
            Pattern.compile("(?i)(?:expect(?:ed|ing)(?: actual)?|Wanted):\\s*+(?:is )?");
    private static final Pattern SECOND_VALUE = Pattern.compile(
            "(?i)\\s(?=[bta-])(?:but:? was|to be equal to|to contain exactly \\(and in same order\\)|(?:-> at [^\\n]{1,500}?\\s)?Actual invocations? ha(?:s|ve) different arguments[^:\\n]{0,60}):?\\s*+");
    private static final Pattern FRAME_OF_CALL = Pattern.compile("\\n?-> at [^\\n]{1,1000}+(?<=\\))");
    // No argument has a line end of its own.
    private static final Pattern LONG_CALL =
            Pattern.compile("\\(\\n((?: {4}\\S[^\\n]*+(?<=,)\\n)*+ {4}\\S[^\\n]*+)\\n\\);");
    private static final Pattern LIST_ON_ITS_OWN_LINE = Pattern.compile(": ?\\n {2}\\[");
    private static final Pattern LAYOUT_OF_LIST =
            Pattern.compile("(\"[^\"]*+\")|(?<=,)\\n {4,}+|(?<=expected:|but was:) \\n {2}(?=\\[)");
    private static final Pattern LIST =
            Pattern.compile("^assertThat\\((?:\\[|Ljava/util/List;)|\\)(?:\\[|Ljava/util/List;)|^[A-Z]\\w*List\\(");
    private static final Pattern UNORDERED = Pattern.compile("(?:Set|Map|Collection|Iterable)[;(]");

    /**
     * Where two values stand in a text. The second goes on to its end.
     *
     * @param between where the words start that part the first from the second
     */
    record Values(int first, int between, int second) {}

    private Comparison() {}

    /** Where the values start in a symptom's message, or in what has become of it; its length if there are none. */
    static int start(ThrowableText symptom, String message) {
        if (isOfMockito(symptom)) {
            return 0;
        }
        Matcher start = START.matcher(message);
        return symptom.isA(AssertionError.class) && start.find() ? start.start() : message.length();
    }

    /** Where they end, at the earliest where they start. */
    static int end(String message, int start) {
        Matcher end = END.matcher(message);
        return message.contains("hrowable") && end.find(start) ? end.start() : message.length();
    }

    static Optional<Values> values(String text) {
        Matcher first = FIRST_VALUE.matcher(text);
        Matcher second = SECOND_VALUE.matcher(text);
        return first.find() && second.find(first.end())
                ? Optional.of(new Values(first.end(), second.start(), second.end()))
                : Optional.empty();
    }

    /** Whether the two values differ in nothing but order, slashes and white space. */
    static boolean differsOnlyInForm(ThrowableText symptom) {
        String message = symptom.text() == null ? "" : symptom.text().verbatim;
        String compared = message.substring(start(symptom, message));
        return values(compared)
                .filter(at -> {
                    String first = compared.substring(at.first(), at.between()).strip();
                    String second = compared.substring(at.second());
                    return !second.startsWith(first) && formless(second).startsWith(formless(first));
                })
                .isPresent();
    }

    /**
     * Whether the actual value is a list or an array. Only JUnit hands that value over. With the other libraries, the
     * statement must have dealt with a list or an array, and with no other kind of collection. A text that is an array
     * of JSON counts too, since nothing else tells that from a set.
     */
    static boolean isOfAList(Throwable thrown, TestFrames frames) {
        Class<?> actual = thrown instanceof AssertionFailedError failed && failed.isActualDefined()
                ? failed.getActual().getType()
                : null;
        if (actual != null && actual != String.class) {
            return actual.isArray() || List.class.isAssignableFrom(actual);
        }
        SourceLine line = frames.inner() == null ? frames.outer() : frames.inner();
        String message = thrown instanceof AssertionError ? String.valueOf(Throwables.message(thrown)) : "";
        // JUnit puts no quotes around a text.
        Optional<String> texts = actual == null ? withWholeTexts(thrown, message) : Optional.of(message);
        if (texts.filter(ACTUAL_JSON.asPredicate()).isPresent()
                || (message.contains("\"[") && QUOTED_JSON.matcher(message).find())) {
            return true;
        }
        return line != null
                && message.contains("[")
                && START.matcher(message).find()
                && !message.contains("in any order")
                && line.statement().stream().anyMatch(LIST.asPredicate())
                && line.statement().stream().noneMatch(UNORDERED.asPredicate());
    }

    /** JUnit 4 puts brackets into two texts where they differ, which may be within a volatile value. */
    static Optional<String> withWholeTexts(Throwable thrown, @Nullable String message) {
        int start = message == null ? -1 : message.indexOf("expected:<");
        if (message == null
                || start < 0
                || !Throwables.extendsNamed(thrown.getClass(), "org.junit.ComparisonFailure")) {
            return Optional.empty();
        }
        LibraryObject failure = new LibraryObject(thrown);
        return Optional.of(message.substring(0, start) + "expected:<"
                + failure.call("getExpected").text() + "> but was:<"
                + failure.call("getActual").text() + ">");
    }

    /**
     * Mockito's message without the frame of each call, since a wildcard for that would also fit more calls. Each call is on one
     * line, since Mockito breaks it by its length, which a volatile value may decide.
     */
    static Optional<String> withPlainCalls(ThrowableText plain) {
        String message = plain.text() != null && isOfMockito(plain) ? plain.text().verbatim : "";
        String calls = LONG_CALL
                .matcher(FRAME_OF_CALL.matcher(message).replaceAll(""))
                .replaceAll(call ->
                        Matcher.quoteReplacement("(" + call.group(1).strip().replace("\n    ", " ") + ");"));
        return calls.equals(message) ? Optional.empty() : Optional.of(calls);
    }

    /** AssertJ's message with each list on one line, since AssertJ too breaks that by its length. Quoted text stays. */
    static Optional<String> withPlainLists(ThrowableText plain) {
        String message = plain.text() != null && plain.isA(AssertionError.class) ? plain.text().verbatim : "";
        String lists = message.indexOf('\n') >= 0
                        && LIST_ON_ITS_OWN_LINE.matcher(message).find()
                ? LAYOUT_OF_LIST.matcher(message).replaceAll(found -> found.group(1) == null ? " " : "$1")
                : message;
        return lists.equals(message) ? Optional.empty() : Optional.of(lists);
    }

    private static boolean isOfMockito(ThrowableText symptom) {
        return symptom.lineage().stream().anyMatch(type -> type.startsWith("org.mockito."));
    }

    private static String formless(String value) {
        return new Message(value).sorted(ItemOrder.Free.ALL_ITEMS).replace(" ", "");
    }
}
