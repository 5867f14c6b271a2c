package dev.galilean.internal.text;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.HexFormat;

/** Makes users' text safe for a log: it cannot move the cursor, start a line or give a CI server a command. */
public final class PlainText {
    private PlainText() {}

    public static boolean isAscii(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length == text.length();
    }

    /** With each accent composed. The normalizer loads forty classes, and ASCII does not need it. */
    public static String composed(String text) {
        return isAscii(text) ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** The text on one line, with control characters and the marks of CI commands escaped as in Java. */
    public static String line(String text) {

        StringBuilder out = new StringBuilder(text.length());
        boolean blankSoFar = true;
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            int c = text.codePointAt(i);
            if (isInvisible(c) || (blankSoFar && text.startsWith("::", i)) || opensServiceMessage(text, i)) {
                escape(c, out);
            } else {
                out.appendCodePoint(c);
            }
            blankSoFar &= Character.isSpaceChar(c);
        }
        return out.toString();
    }

    /** The first line of the text that is not blank, cut to the given length, as a {@link #line}. */
    public static String firstLine(String text, int maxLength) {
        int start = 0;
        while (start < text.length() && Character.isWhitespace(text.charAt(start))) {
            start++;
        }
        int end = start;
        while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            if (end++ - start == maxLength) {
                return line(text.substring(start, end - 1)) + "...";
            }
        }
        return line(text.substring(start, end));
    }

    /** The text with each run of white space as one space. */
    public static String collapsed(String text) {
        char[] chars = text.toCharArray();
        int length = 0;
        boolean inRun = false;
        for (char c : chars) {
            boolean space =
                    c == ' ' || ((c < ' ' || c > '~') && (Character.isWhitespace(c) || Character.isSpaceChar(c)));
            if (!space || !inRun) {
                chars[length++] = space ? ' ' : c;
            }
            inRun = space;
        }
        return new String(chars, 0, length);
    }

    /** The start of a long text, without half a character at its end. */
    public static String start(String text, int length) {
        return text.length() <= length
                ? text
                : text.substring(0, Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length);
    }

    /** Whether a terminal would act on this code point, or hide it, instead of showing it. */
    public static boolean isInvisible(int codePoint) {
        return switch (Character.getType(codePoint)) {
            case Character.CONTROL, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR, Character.SURROGATE ->
                true;
            // The two joiners are part of ordinary words and emoji; the rest can reorder or hide text.
            case Character.FORMAT -> codePoint != 0x200C && codePoint != 0x200D;
            default -> codePoint == 0xFFFE || codePoint == 0xFFFF;
        };
    }

    /** Appends the code point as a Java escape. */
    public static void escape(int codePoint, StringBuilder out) {
        for (char c : Character.toChars(codePoint)) {
            switch (c) {
                case '\n' -> out.append("\\n");
                case '\r' -> out.append("\\r");
                case '\t' -> out.append("\\t");
                default -> out.append("\\u").append(HexFormat.of().toHexDigits(c));
            }
        }
    }

    // TeamCity and Azure Pipelines find "##teamcity[", "##vso[" and "##[" anywhere in a line.
    private static boolean opensServiceMessage(String text, int at) {
        return text.startsWith("##", at)
                && (text.startsWith("[", at + 2)
                        || text.regionMatches(true, at + 2, "teamcity[", 0, 9)
                        || text.regionMatches(true, at + 2, "vso[", 0, 4));
    }
}
