package dev.galilean.expected.match;

import dev.galilean.internal.text.PlainText;

/** Why a test is marked, as the user wrote it. Both parts may be empty. */
public record Reason(String text, String issue) {
    public static Reason of(String text) {
        return new Reason(text.strip(), "");
    }

    /** With its issue, and safe for a log. */
    String line() {
        return PlainText.line(issue.isEmpty() ? text : (text + " [" + issue + "]").strip());
    }
}
