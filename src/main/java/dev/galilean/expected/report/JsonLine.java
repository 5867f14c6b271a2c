package dev.galilean.expected.report;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a line of the JSON report: one object whose values are strings, numbers, booleans or null. */
final class JsonLine {
    private static final Pattern WORD = Pattern.compile("null|true|false|-?\\d++(?:\\.\\d++)?");

    private final String text;
    private int at;

    private JsonLine(String text) {
        this.text = text;
    }

    /** The values as text, in which null is empty. Throws an {@code IllegalArgumentException} for a broken line. */
    static Map<String, String> parse(String text) {
        JsonLine line = new JsonLine(text);
        Map<String, String> fields = new HashMap<>();
        line.expect('{');
        do {
            String key = line.string();
            line.expect(':');
            fields.put(key, line.value());
        } while (line.take(','));
        line.expect('}');
        if (!text.substring(line.at).isBlank()) {
            throw line.lacks("the line's end");
        }
        return fields;
    }

    private String value() {
        if (sees('"')) {
            return string();
        }
        Matcher word = WORD.matcher(text).region(at, text.length());
        if (!word.lookingAt()) {
            throw lacks("a string, a number, a boolean or null");
        }
        at = word.end();
        return word.group().equals("null") ? "" : word.group();
    }

    private String string() {
        expect('"');
        StringBuilder out = new StringBuilder();
        while (at < text.length() && text.charAt(at) != '"') {
            char c = text.charAt(at++);
            out.append(c == '\\' && at < text.length() ? escaped() : c);
        }
        expect('"');
        return out.toString();
    }

    private char escaped() {
        int known = "\"\\/bfnrt".indexOf(text.charAt(at));
        if (known >= 0) {
            at++;
            return "\"\\/\b\f\n\r\t".charAt(known);
        } else if (!text.substring(at, Math.min(at + 5, text.length())).matches("u\\p{XDigit}{4}")) {
            throw lacks("an escape");
        }
        at += 5;
        return (char) HexFormat.fromHexDigits(text, at - 4, at);
    }

    private boolean sees(char wanted) {
        while (at < text.length() && text.charAt(at) <= ' ' && text.charAt(at) > 0) {
            at++;
        }
        return at < text.length() && text.charAt(at) == wanted;
    }

    private boolean take(char wanted) {
        boolean isThere = sees(wanted);
        at += isThere ? 1 : 0;
        return isThere;
    }

    private void expect(char wanted) {
        if (!take(wanted)) {
            throw lacks(String.valueOf(wanted));
        }
    }

    private IllegalArgumentException lacks(String wanted) {
        return new IllegalArgumentException(
                "it is no line of a JSON report, as " + wanted + " is missing in column " + (at + 1));
    }
}
