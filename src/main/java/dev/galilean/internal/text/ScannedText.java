package dev.galilean.internal.text;

import java.util.BitSet;
import java.util.function.IntPredicate;

/** A text in which secrets are looked for, and the characters of it that are to be hidden. */
final class ScannedText {
    final String text;
    final boolean isCut;
    final BitSet hidden = new BitSet();

    ScannedText(String text, boolean isCut) {
        this.text = text;
        this.isCut = isCut;
    }

    /** Returns the end. */
    int hide(int start, int end) {
        int last = Math.min(end, text.length());
        if (last > start) {
            hidden.set(start, last);
        }
        return Math.max(start, end);
    }

    /** Whether what ends here may go on in the part that was cut off. */
    boolean mayGoOn(int end) {
        return isCut && end >= text.length();
    }

    int skip(int from, IntPredicate test) {
        int i = from;
        while (i < text.length() && test.test(text.charAt(i))) {
            i++;
        }
        return i;
    }

    char charAt(int index) {
        return index >= 0 && index < text.length() ? text.charAt(index) : '\0';
    }

    /** Where the mark starts; the end of the text if it does not come. */
    int startOf(String mark, int from) {
        int found = text.indexOf(mark, from);
        return found < 0 ? text.length() : found;
    }

    /** The end of an ordinary word, such as "must" or "Invalid", that starts here; else the start. */
    int endOfPlainWord(int start) {
        int end = skip(Character.isLetter(charAt(start)) ? start + 1 : start, Character::isLowerCase);
        boolean ends = end == text.length()
                ? !isCut
                : " \t\r\n\"',)".indexOf(charAt(end)) >= 0
                        || (".:;!".indexOf(charAt(end)) >= 0 && !isKeyCharacter(charAt(end + 1)) && !mayGoOn(end + 1));
        return ends && end - start <= 20 ? end : start;
    }

    /** Takes the number of backslashes before the opening quote, as JSON inside a JSON string has them. */
    int endOfString(int from, char quote, int escapes) {
        int backslashes = 0;
        for (int i = from; i < text.length(); i++) {
            if (text.charAt(i) == quote && backslashes % (2 * escapes + 2) == escapes) {
                return i - escapes;
            }
            backslashes = text.charAt(i) == '\\' ? backslashes + 1 : 0;
        }
        return text.length();
    }

    int endOfBrackets(int from) {
        int depth = 0;
        int i = from;
        while (i < text.length()) {
            int quote = skip(i, c -> c == '\\');
            char c = charAt(quote);
            i = c == '"' ? endOfString(quote + 1, c, quote - i) + quote - i + 1 : quote + 1;
            depth += c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
            if (depth == 0) {
                return i;
            }
        }
        return text.length();
    }

    /**
     * A header's value ends with its line; a parameter's also before the next parameter. One in an expected value ends
     * before the actual value, but one that holds a whole comparison goes on.
     */
    int endOfBare(int from, boolean isParameter, boolean inString) {
        int i = from;
        boolean holdsAComparison = false;
        while (i < text.length()) {
            char c = text.charAt(i);
            holdsAComparison |= text.regionMatches(true, i, "expected", 0, 8);
            if (c == '\n'
                    || c == '\r'
                    || (inString && c == '"')
                    || (isParameter && (c == '&' || startsNextField(i)))
                    || (!holdsAComparison && (text.startsWith("> but was:", i) || text.startsWith(" but was:", i)))) {
                return i;
            }
            i += inString && c == '\\' ? 2 : 1;
        }
        return text.length();
    }

    private boolean startsNextField(int i) {
        int name = text.startsWith(", ", i) ? i + 2 : charAt(i) == ';' ? i + 1 : -1;
        return name > 0 && Character.isLetter(charAt(name)) && charAt(skip(name, Character::isLetterOrDigit)) == '=';
    }

    static boolean isKeyCharacter(int c) {
        return Character.isLetterOrDigit(c) || c == '_' || c == '-' || c == '.' || c == '%';
    }

    static boolean isQuote(int c) {
        return c == '"' || c == '\'';
    }
}
