package dev.galilean.expected.signature;

import java.util.List;
import java.util.regex.Pattern;

/** Gives JDK 17's words for what a later JDK says in others. */
final class JdkWording {
    /** Each applies to a throwable's type and message, also where these stand in another message. */
    private record Rewording(String type, Pattern newer, String older) {
        Rewording(String type, String newer, String older) {
            this(
                    type.substring(type.indexOf(')') + 1),
                    Pattern.compile("(?<=" + type + ": )" + newer.replace("#", "(-?\\d+)")),
                    older);
        }
    }

    private static final String STRING_INDEX = "StringIndexOutOfBoundsException";
    private static final String INDEX = "(?:String|lang\\.)IndexOutOfBoundsException";
    private static final String ARGUMENT = "IllegalArgumentException";

    private static final List<Rewording> ALL = List.of(
            new Rewording(
                    STRING_INDEX, "[Ii]ndex #(?: out of bounds for|,) length \\d+", "String index out of range: $1"),
            new Rewording(STRING_INDEX, "offset #, length #", "begin $1, end $2, length $2"),
            new Rewording(INDEX, "Range \\[#, #\\) out of bounds for length #", "begin $1, end $2, length $3"),
            new Rewording(INDEX, "start #, end #, length #", "begin $1, end $2, length $3"),
            new Rewording(
                    STRING_INDEX,
                    "Range \\[#, -?\\d+ \\+ #\\) out of bounds for length #",
                    "offset $1, count $2, length $3"),
            new Rewording("NoSuchFieldError", "Class \\S+ does not have member field '\\S+ ([^'\\n]+)'", "$1"),
            new Rewording(
                    "NullPointerException", "(Cannot invoke \"String\\.)length(\\(\\)\" because \"in\")", "$1trim$2"),
            new Rewording(ARGUMENT, "(wrong number of arguments): \\d+ expected: \\d+", "$1"),
            new Rewording(
                    ARGUMENT,
                    "object of type \\S+ is not an instance of [\\w.$]+",
                    "object is not an instance of declaring class"),
            new Rewording(ARGUMENT, "The input currency code: .*", ""),
            new Rewording("IllegalStateException", "No match found", "No match available"),
            new Rewording("CancellationException", "(?:get|join)$", ""),
            new Rewording("PatternSyntaxException", "Unescaped trailing backslash", "Unexpected internal error"),
            new Rewording(
                    "IOException",
                    "(Cannot run program .*?: )?Exec failed, error: # \\(([^()\\n]*)\\) ?",
                    "$1error=$2, $3"));

    private JdkWording() {}

    /** The same message if there are no other words for it; empty if JDK 17 gives none. */
    static String ofJdk17(String type, String message) {
        if (!message.contains("Exception: ")
                && !message.contains("Error: ")
                && ALL.stream().noneMatch(each -> type.endsWith(each.type()))) {
            return message;
        }
        String text = type + ": " + message;
        for (Rewording rewording : ALL) {
            text = text.contains(rewording.type())
                    ? rewording.newer().matcher(text).replaceAll(rewording.older())
                    : text;
        }
        return text.substring(type.length() + 2);
    }
}
