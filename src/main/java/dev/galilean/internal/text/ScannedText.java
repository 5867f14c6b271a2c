package dev.galilean.internal.text;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A text in which secrets are looked for, and the characters of it that are to be hidden. */
final class ScannedText {
    private static final int LONGEST_MASKED = 100;
    private static final Pattern MASKED = Pattern.compile("[\\w-]{0,8}+\\*{3,}+\\w{0,4}+");

    /** What a value without quotes stands in, which tells where it ends. */
    enum Setting {
        /** It ends with its line. */
        HEADER,
        /** It has no space in it. */
        QUERY,
        /** It ends before the next field, or with its brackets. */
        FIELDS,
        /** Its key starts a line, so it may be several words. */
        LINE,
        /** It ends before the next plain word. */
        SENTENCE
    }

    final String text;
    final boolean isCut;
    final BitSet hidden = new BitSet();

    ScannedText(String text, boolean isCut) {
        this.text = text;
        this.isCut = isCut;
    }

    /** Returns the end. A word that the code under test has masked stays as it is. */
    int hide(int start, int end) {
        int last = Math.min(end, text.length());
        if (last > start
                && !(last - start < LONGEST_MASKED
                        && MASKED.matcher(text).region(start, last).matches())) {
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

    /** The first index from here on that has no ASCII letter or digit before it. */
    int endOfAsciiWord(int from) {
        int i = from;
        while (i < text.length() && isAsciiLetterOrDigit(text.charAt(i - 1))) {
            i++;
        }
        return i;
    }

    /** The end of the run of key characters, and perhaps of spaces, that starts here. */
    int endOfKey(int from, boolean withSpaces) {
        int i = from;
        while (i < text.length() && (isKeyCharacter(text.charAt(i)) || (withSpaces && text.charAt(i) == ' '))) {
            i++;
        }
        return i;
    }

    private static boolean isAsciiLetterOrDigit(int c) {
        return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z');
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

    int endOfString(int from, char quote, int escapes) {
        return Quotes.endOfString(text, from, quote, escapes);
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

    /** Any value ends with its line and before the next words of an assertion, and a parameter's before the next parameter. */
    int endOfBare(int from, Setting setting, boolean isParameter, boolean inString) {
        int i = from;
        int word = from;
        int depth = 0;
        while (i < text.length()) {
            char c = text.charAt(i);
            if (c == '\n'
                    || c == '\r'
                    || (inString && c == '"')
                    || (isParameter && (c == '&' || startsNextField(i)))
                    || ((c == ' ' || c == '>') && startsWordsOfAnAssertion(i))
                    || (i > from && setting != Setting.HEADER && depth == 0 && closesBrackets(i))
                    || (c == ' ' && endsAtSpace(setting, word, i))) {
                return i;
            }
            depth += "([{<".indexOf(c) >= 0 ? 1 : depth > 0 && ")]}>".indexOf(c) >= 0 ? -1 : 0;
            word = c == ' ' ? i + 1 : word;
            i += inString && c == '\\' ? 2 : 1;
        }
        return text.length();
    }

    private boolean startsWordsOfAnAssertion(int i) {
        return Stream.of("> but was:", " but was:", " ==> ", " expected:<")
                .anyMatch(words -> text.startsWith(words, i));
    }

    private boolean closesBrackets(int i) {
        int end = i;
        while (end < i + 10 && ")]}>".indexOf(charAt(end)) >= 0) {
            end++;
        }
        return end > i && (end == text.length() ? !isCut : " ,\r\n".indexOf(charAt(end)) >= 0);
    }

    private boolean endsAtSpace(Setting setting, int word, int space) {
        boolean proseFollows = charAt(space + 1) == '(' || endOfPlainWord(space + 1) > space + 1;
        return switch (setting) {
            case HEADER, FIELDS -> false;
            case QUERY -> true;
            case LINE -> proseFollows && endOfPlainWord(word) == word;
            case SENTENCE -> proseFollows;
        };
    }

    private boolean startsNextField(int i) {
        int name = text.startsWith(", ", i) ? i + 2 : charAt(i) == ';' ? i + 1 : -1;
        return name > 0 && Character.isLetter(charAt(name)) && charAt(skip(name, Character::isLetterOrDigit)) == '=';
    }

    static boolean isKeyCharacter(int c) {
        return isAsciiLetterOrDigit(c)
                || c == '_'
                || c == '-'
                || c == '.'
                || c == '%'
                || (c > 127 && Character.isLetterOrDigit(c));
    }

    static boolean isQuote(int c) {
        return c == '"' || c == '\'';
    }
}
