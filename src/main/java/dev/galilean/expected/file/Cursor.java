package dev.galilean.expected.file;

import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.PlainText;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntPredicate;

/** Reads the words of one line: spaces of any kind, names, and quoted text. */
final class Cursor {
    private static final int MOST_ITEMS = 10_000;

    private final String text;
    private final int line;
    private int at;
    private int items;

    Cursor(String text, int line) {
        this.text = text;
        this.line = line;
    }

    int position() {
        return at;
    }

    boolean atEnd() {
        return at == text.length();
    }

    boolean sees(String word) {
        return text.regionMatches(true, at, word, 0, word.length());
    }

    boolean take(String word) {
        boolean seen = sees(word);
        at += seen ? word.length() : 0;
        return seen;
    }

    /** Takes a sign with any spaces around it, or nothing. */
    boolean takeSign(String sign) {
        int start = at;
        skipSpaces();
        if (take(sign)) {
            skipSpaces();
            return true;
        }
        at = start;
        return false;
    }

    boolean skipSpaces() {
        return !takeWhile(Cursor::isSpace).isEmpty();
    }

    String takeWhile(IntPredicate test) {
        int start = at;
        while (!atEnd() && test.test(text.codePointAt(at))) {
            at += Character.charCount(text.codePointAt(at));
        }
        return text.substring(start, at);
    }

    /** The rest of the line, without the spaces around it. */
    String takeRest() {
        skipSpaces();
        int end = text.length();
        while (end > at && isSpace(text.charAt(end - 1))) {
            end--;
        }
        String rest = text.substring(at, end);
        at = text.length();
        return rest;
    }

    /** Bare and quoted pieces, joined; it may be empty. */
    String takeName() {
        countItem();
        StringBuilder name = new StringBuilder(bare());
        while (sees("\"")) {
            name.append(takeQuoted()).append(bare());
        }
        return name.toString();
    }

    String takeQuoted() {
        at++;
        String quoted = takeInQuotes(false);
        at++;
        return quoted;
    }

    /** Quoted text in which a star is a wildcard, unless a backslash is before it. */
    Glob takePattern() {
        List<String> parts = new ArrayList<>(1);
        at++;
        do {
            countItem();
            parts.add(takeInQuotes(true));
        } while (text.charAt(at++) == '*');
        return new Glob(List.copyOf(parts));
    }

    /** Bounds the memory that one line can take. */
    void countItem() {
        if (++items > MOST_ITEMS) {
            throw error("it has more than 10,000 names, cases, tags and wildcards", "Split it into several lines.");
        }
    }

    UnreadableFileException error(String problem, String remedy) {
        return new UnreadableFileException(line, problem, remedy);
    }

    UnreadableFileException expected(String what, String remedy) {
        String found = atEnd() ? "the end of the line" : '"' + PlainText.firstLine(text.substring(at), 40) + '"';
        return error("expected " + what + " at column " + (at + 1) + ", but found " + found, remedy);
    }

    /** Also what editors and word processors put for a space, and the marks left where files were joined. */
    static boolean isSpace(int c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B || c == 0x1A;
    }

    /** Up to the closing quote or, in a pattern, the next wildcard. */
    private String takeInQuotes(boolean inPattern) {
        StringBuilder quoted = new StringBuilder();
        while (!atEnd() && text.charAt(at) != '"' && !(inPattern && text.charAt(at) == '*')) {
            char c = text.charAt(at++);
            quoted.append(c != '\\' ? c : inPattern && take("*") ? '*' : escaped());
        }
        if (atEnd()) {
            throw error("a quote is not closed", "Add the closing \". Inside quotes, write \\\" for a quote.");
        }
        return quoted.toString();
    }

    private String bare() {
        int start = at;
        while (!atEnd() && text.charAt(at) < 0x80 && Quoting.isBare(text.charAt(at))) {
            at++;
        }
        // Nearly all names end here, and the normalizer was half of the time of reading a file.
        return atEnd() || text.charAt(at) < 0x80
                ? text.substring(start, at)
                : Normalizer.normalize(text.substring(start, at) + takeWhile(Quoting::isBare), Normalizer.Form.NFC);
    }

    private char escaped() {
        int simple = atEnd() ? -1 : "\"\\nrt".indexOf(text.charAt(at));
        if (simple >= 0) {
            at++;
            return "\"\\\n\r\t".charAt(simple);
        }
        if (sees("u")
                && at + 5 <= text.length()
                && text.substring(at + 1, at + 5).chars().allMatch(HexFormat::isHexDigit)) {
            at += 5;
            return (char) HexFormat.fromHexDigits(text, at - 4, at);
        }
        throw expected("one of \" \\ n r t or u and four hex digits after the backslash", "Write a backslash as two.");
    }
}
