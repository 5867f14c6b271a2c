package dev.galilean.expected.summary;

import dev.galilean.expected.message.Cause;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.time.Instant;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** JSON Lines, in ASCII: one object for each marked or listed test. */
record JsonReport(Secrets secrets) {
    private static final int VERSION = 1;

    String render(Summary summary, Instant start) {
        StringBuilder out = new StringBuilder();
        new TreeMap<>(summary.results).forEach((test, result) -> {
            Summary.Detail detail = result.detail();
            if (detail != null) {
                out.append("{\"version\":").append(VERSION);
                field("start", start.toString(), out);
                field("selector", test, out);
                field("displayName", secrets.mask(detail.displayName(), false), out);
                field("outcome", outcome(result.kind()), out);
                field("reason", detail.reason(), out);
                field("issue", detail.issue(), out);
                field("until", Objects.toString(detail.until(), ""), out);
                field("mark", detail.mark(), out);
                field("failureType", detail.failureType(), out);
                field("failureMessage", detail.failureLine(secrets), out);
                Cause cause = detail.cause();
                field("cause", cause == null ? null : summary.causes.real(cause).name(), out);
                field("place", cause == null ? null : cause.place(), out);
                out.append("}\n");
            }
        });
        return out.toString();
    }

    private static String outcome(Summary.Kind kind) {
        return switch (kind) {
            case EXPECTED, DISABLED_FAILED -> "expected-failure";
            case UNEXPECTED_PASS -> "unexpected-pass";
            case NOT_COVERED, DISABLED_NOT_COVERED -> "not-covered";
            case PASSED, DISABLED_PASSED -> "passed";
            case ABORTED -> "aborted";
            case SKIPPED -> "skipped";
        };
    }

    private static void field(String name, @Nullable String value, StringBuilder out) {
        out.append(",\"").append(name).append("\":");
        if (value == null || value.isEmpty()) {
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
