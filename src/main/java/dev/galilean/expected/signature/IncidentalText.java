package dev.galilean.expected.signature;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes out of a message what a harmless edit changes: stack traces, SQL statements, local names and repeats. */
final class IncidentalText {
    private static final String STAR = MarkedText.STAR;
    // These stand for a frame and for a count of frames until a whole trace is known.
    private static final String FRAME = "\ufdee";
    private static final String COUNT = "\ufdef";
    static final char LAST_MARKER = '\ufdef';
    private static final String MARKERS = "[" + FRAME + COUNT + "]";

    private static final Pattern FRAMES = Pattern.compile(
            "\\bat [\\w$@/-]++\\.[^()\\n]{1,300}+(?<! )\\((?:[^()\\n:.]++\\.\\w++(?::\\d++)?|Native Method|Unknown Source)\\)");
    private static final Pattern COUNTS = Pattern.compile(
            "\\.\\.\\. \\d++ (?:more|common frames omitted)|\\.\\.\\.\\(\\d++ remaining lines not displayed[^()\\n]*+\\)");
    private static final Pattern TRACE = Pattern.compile(FRAME + "(?:[\\s" + FRAME + COUNT + "]*" + MARKERS + ")?");
    private static final Pattern MIDDLE_CAUSE =
            Pattern.compile("(?<=" + STAR + ")\\s++Caused by: [^" + STAR + "]*+" + STAR + "(?=\\s++Caused by: )");

    private static final Pattern NAMES_SQL = Pattern.compile("SQL\\w{0,60}Exception");
    // As H2, PostgreSQL, HSQLDB, Hibernate and Spring show a statement.
    private static final Pattern STATEMENT = Pattern.compile(
            "(SQL statement:\\s++).*?(?= \\[\\d++-\\d++]|\\z)|(SQL statement \").*?(?=\"; |\\z)|(Batch entry \\d++ ).*?(?= was aborted|\\z)"
                    + "|(\\[)(?:/\\*|(?i:select|insert|update|delete|merge|with|call|create|alter|drop)\\s)[^\\]]*+",
            Pattern.DOTALL);
    private static final Pattern POSITION = Pattern.compile("(Position: |\\(conn=)\\d++");

    private static final Pattern NULL_REFERENCE = Pattern.compile("(?<= because \")[^\"\\n]++(?=\" is null)");
    private static final Pattern LOCAL =
            Pattern.compile("(?<=^|\\[)(?:<local\\d++>|(?!this\\b)[\\p{Ll}_$][\\p{L}\\p{N}_$]*+)");

    private IncidentalText() {}

    /**
     * Marks it.
     *
     * @param repeated the texts of the failure's cause, which the line has in any case
     * @param hasSqlException whether the failure or one of its causes is one
     */
    static String mark(String message, List<String> repeated, boolean hasSqlException) {
        String text = message;
        for (String each : repeated) {
            text = withoutRepeat(text, each);
        }
        text = COUNTS.matcher(FRAMES.matcher(text).replaceAll(FRAME)).replaceAll(COUNT);
        // The first word of a trace stays, or its wildcard would fit more of the text before it.
        text = TRACE.matcher(text).replaceAll("at " + STAR).replace(COUNT, STAR);
        text = MIDDLE_CAUSE.matcher(text).replaceAll("");
        if (hasSqlException || NAMES_SQL.matcher(message).find()) {
            text = STATEMENT.matcher(text).replaceAll("$1$2$3$4" + STAR);
            text = POSITION.matcher(text).replaceAll("$1" + Placeholder.NUMBER.marker());
        }
        return NULL_REFERENCE
                .matcher(text)
                .replaceAll(reference -> Matcher.quoteReplacement(
                        LOCAL.matcher(reference.group()).replaceAll(STAR)));
    }

    /** A short text may be there by chance, so it must come after a sign and end with a word. */
    private static String withoutRepeat(String text, String repeated) {
        StringBuilder out = new StringBuilder();
        int from = 0;
        for (int at = text.indexOf(repeated); at >= 0; at = text.indexOf(repeated, Math.max(from, at + 1))) {
            int end = at + repeated.length();
            String before = text.substring(Math.max(0, at - 20), at);
            if ((end == text.length() || !Character.isLetterOrDigit(text.charAt(end)))
                    && (before.isBlank() || before.matches("(?s).*(?:[:;,\\[(\"'-]\\s*|exception is )"))) {
                out.append(text, from, at).append(STAR);
                from = end;
            }
        }
        return out.append(text, from, text.length()).toString();
    }
}
