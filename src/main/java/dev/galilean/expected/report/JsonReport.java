package dev.galilean.expected.report;

import dev.galilean.internal.text.PlainText;
import java.time.Instant;
import java.util.stream.Stream;

/** JSON Lines, in ASCII: one object for each test that is marked or listed, or has failed. */
final class JsonReport {
    static final int VERSION = 1;

    private JsonReport() {}

    static Stream<String> lines(Summary summary, Instant start) {
        return summary.results().stream().sorted(Result.ORDER).toList().stream().map(result -> line(result, start));
    }

    private static String line(Result result, Instant start) {
        StringBuilder out = new StringBuilder("{\"version\":").append(VERSION);
        field("start", start.toString(), out);
        field("module", result.module(), out);
        field("selector", result.test(), out);
        field("displayName", result.displayName(), out);
        field("outcome", result.outcome().inJson, out);
        field("reason", result.marks().reason(), out);
        field("issue", result.marks().issue(), out);
        field("until", result.marks().until(), out);
        field("mark", result.marks().source(), out);
        field("failureType", result.thrown().type(), out);
        field("failureMessage", result.thrown().message(), out);
        field("cause", result.thrown().cause(), out);
        field("place", result.thrown().place(), out);
        return out.append(",\"flaky\":")
                .append(result.marks().flaky())
                .append("}\n")
                .toString();
    }

    private static void field(String name, String value, StringBuilder out) {
        out.append(",\"").append(name).append("\":");
        if (value.isEmpty()) {
            out.append("null");
            return;
        }
        out.append('"');
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (c == '"' || c == '\\') {
                out.append('\\').append(c);
            } else if (Character.isSurrogate(c) && !isPaired(value, i)) {
                // Strict parsers refuse half a character, so it is spelled out as text.
                PlainText.escape(c, out.append('\\'));
            } else if (c < ' ' || c > '~' || value.startsWith("##", i)) {
                PlainText.escape(c, out);
            } else {
                out.append(c);
            }
        }
        out.append('"');
    }

    private static boolean isPaired(String text, int at) {
        return Character.isSupplementaryCodePoint(text.codePointAt(at))
                || (at > 0 && Character.isSupplementaryCodePoint(text.codePointAt(at - 1)));
    }
}
